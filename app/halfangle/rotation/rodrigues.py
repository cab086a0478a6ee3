"""Rodrigues' formula, with its terms kept apart."""

import math

import numpy as np

from halfangle.rotation.components import Array
from halfangle.rotation.vector import cross, dot


class Split:
    """One vector v, as a turn about the unit axis u sees it."""

    def __init__(self, parts: Array) -> None:
        self._parts = parts
        self.along: Array = parts[0]  # (u·v)u
        self.across: Array = parts[1]  # the rest of v
        self.sideways: Array = parts[2]  # u × v: `across` after a quarter turn

    def terms(self, angle: float) -> tuple[Array, Array, Array]:
        """They add up to the turned vector."""
        return self.along, self.across * math.cos(angle), self.sideways * math.sin(angle)

    def turned(self, angle: float) -> Array:
        along, across, sideways = self.terms(angle)
        return along + across + sideways

    def circling(self, angles: Array) -> Array:
        """(n, 3): the vector turned through each angle, several times as fast as by a batch of rotations."""
        points: Array = cosines_and_sines(angles).dot(self._parts[1:]) + self.along
        return points


def cosines_and_sines(angles: Array) -> Array:
    """(n, 2), so that a circle in any plane is one matrix product."""
    pairs: Array = np.exp(1j * angles).view(np.float64).reshape(-1, 2)
    return pairs


def split(axis: Array, vector: Array) -> Split:
    """The axis is not zero."""
    (x, y, z), v = axis.tolist(), vector.tolist()
    size = math.hypot(x, y, z)
    u = x, y, z = x / size, y / size, z / size
    height = dot(u, v)
    x, y, z = height * x, height * y, height * z
    return Split(np.array([(x, y, z), (v[0] - x, v[1] - y, v[2] - z), cross(u, v)]))
