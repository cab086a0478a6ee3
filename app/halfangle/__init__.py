"""Halfangle: see 3D rotation. `Rotation` is the public library; every other module is internal."""

from halfangle.rotation import Rotation

__all__ = ["Rotation", "__version__"]

__version__ = "0.1.0"
