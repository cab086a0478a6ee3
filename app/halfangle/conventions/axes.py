"""Which way a tool's X, Y and Z point."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from halfangle.rotation import Array

# In the standard frame: X forward, Y left, Z up. On a map, east counts as forward, as it does in ROS.
_DIRECTIONS = {
    **dict.fromkeys(("forward", "east"), (0, 1)),
    **dict.fromkeys(("back", "west"), (0, -1)),
    **dict.fromkeys(("left", "north"), (1, 1)),
    **dict.fromkeys(("right", "south"), (1, -1)),
    "up": (2, 1),
    "down": (2, -1),
}


@dataclass(frozen=True)
class Axes:
    """Left-handed axes use the same formulas on their own coordinates, so their turns run the other way."""

    x: str
    y: str
    z: str

    def __str__(self) -> str:
        return f"X {self.x}, Y {self.y}, Z {self.z}"

    @cached_property
    def matrix(self) -> Array:
        """Its columns are these axes in the standard frame."""
        places = [_DIRECTIONS[name] for name in (self.x, self.y, self.z)]
        matrix = np.zeros((3, 3))
        for column, (axis, sign) in enumerate(places):
            matrix[axis, column] = sign
        return matrix

    @cached_property
    def handedness(self) -> int:
        return round(float(np.linalg.det(self.matrix)))

    @cached_property
    def along(self) -> tuple[tuple[int, int], ...]:
        """For each standard axis: which of these lies along it, and the sign that a turn about it gets."""
        return tuple((int(np.abs(row).argmax()), round(row.sum())) for row in self.handedness * self.matrix)


STANDARD_AXES = Axes("forward", "left", "up")
