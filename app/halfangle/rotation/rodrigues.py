"""Rodrigues' formula, with its terms kept apart."""

import math
from dataclasses import dataclass

import numpy as np

from halfangle.rotation.components import Array
from halfangle.rotation.vector import cross


@dataclass(frozen=True, eq=False)
class Split:
    """One vector v, as a turn about the unit axis u sees it."""

    along: Array  # (u·v)u
    across: Array  # the rest of v
    sideways: Array  # u × v: `across` after a quarter turn

    def terms(self, angle: float) -> tuple[Array, Array, Array]:
        """They add up to the turned vector."""
        return self.along, self.across * math.cos(angle), self.sideways * math.sin(angle)

    def turned(self, angle: float) -> Array:
        along, across, sideways = self.terms(angle)
        return along + across + sideways


def split(unit_axis: Array, vector: Array) -> Split:
    along = unit_axis * float(unit_axis @ vector)
    return Split(along, vector - along, np.array(cross(unit_axis.tolist(), vector.tolist())))
