"""Other tools' conventions, and rotations as text. Needs no OpenGL."""
