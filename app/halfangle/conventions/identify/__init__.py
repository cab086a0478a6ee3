"""Finds the conventions that link two tools' numbers for the same poses. docs/identify.md has the method."""

from halfangle.conventions.identify.matches import BETTER_POSE, MOST_MATCHES, Findings, identify

__all__ = ["BETTER_POSE", "MOST_MATCHES", "Findings", "identify"]
