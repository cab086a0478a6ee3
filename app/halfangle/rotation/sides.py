"""A vector multiplied on each side by a unit quaternion about one axis, with the two angles set apart."""

import math

import numpy as np

from halfangle.rotation import quaternion
from halfangle.rotation.components import Array


def factor(unit_axis: Array, angle: float) -> Array:
    """cos(angle) + u sin(angle), in wxyz order. The angle is not halved."""
    return np.array([math.cos(angle), *(math.sin(angle) * unit_axis).tolist()])


def two_sided(unit_axis: Array, vector: Array, left: float | Array, right: float | Array) -> Array:
    """factor(left) v factor(right)*, which is a rotation of every v when the two angles are equal."""
    # Multiplied out, so that a whole path of angles needs only three products.
    u, v = np.array([0.0, *unit_axis.tolist()]), np.array([0.0, *vector.tolist()])
    uv, vu = quaternion.multiply(u, v), quaternion.multiply(v, u)
    a, b = np.asarray(left)[..., np.newaxis], np.asarray(right)[..., np.newaxis]
    cosine, sine = np.cos(a), np.sin(a)
    from_left, then_u = cosine * v + sine * uv, cosine * vu + sine * quaternion.multiply(uv, u)
    product: Array = from_left * np.cos(b) - then_u * np.sin(b)
    return product
