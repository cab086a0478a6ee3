"""Turns a Document into video and image files."""
