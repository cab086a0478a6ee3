"""Draws a Scene. The only code that calls OpenGL."""
