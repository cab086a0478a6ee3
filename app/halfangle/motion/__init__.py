"""Recorded motion: an orientation log, and what can be found in it. Needs no OpenGL."""
