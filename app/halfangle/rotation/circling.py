"""One vector turned about one axis through many angles, several times as fast as by a batch of rotations."""

import math

import numpy as np

from halfangle.rotation.components import Array


def circling(axis: Array, vector: Array, angles: Array) -> Array:
    """(n, 3), by Rodrigues' formula. The axis is not zero."""
    u = axis / math.hypot(*axis.tolist())
    (ux, uy, uz), (x, y, z) = u.tolist(), vector.tolist()
    along, sideways = u * (u @ vector), np.array([uy * z - uz * y, uz * x - ux * z, ux * y - uy * x])
    points: Array = along + np.cos(angles)[:, None] * (vector - along) + np.sin(angles)[:, None] * sideways
    return points
