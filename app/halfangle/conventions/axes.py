"""Which way a tool's X, Y and Z point."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from halfangle.rotation import Array, EulerOrder, Rotation
from halfangle.rotation.frames import reexpressed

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
        return np.column_stack([sign * np.eye(3)[axis] for axis, sign in places]) + 0.0

    @cached_property
    def handedness(self) -> int:
        return round(np.linalg.det(self.matrix))

    @cached_property
    def turning(self) -> Array:
        """Like `matrix`, for the axis of a turn, which a mirror reverses."""
        return self.handedness * self.matrix + 0.0

    def own_axis(self, standard_axis: int) -> tuple[int, int]:
        """Which of these lies along a standard axis, and the sign that a turn about that gets."""
        return self._own_axes[standard_axis]

    @cached_property
    def _own_axes(self) -> list[tuple[int, int]]:
        return [(int(np.abs(row).argmax()), round(row.sum())) for row in self.turning]

    def own_order(self, standard: EulerOrder) -> EulerOrder:
        return _relettered(standard, [self.own_axis(axis)[0] for axis in standard.axes])

    def standard_order(self, own: EulerOrder) -> EulerOrder:
        return _relettered(own, [_DIRECTIONS[(self.x, self.y, self.z)[axis]][0] for axis in own.axes])

    def own_rotation(self, standard: Rotation) -> Rotation:
        return reexpressed(standard, self.matrix.T)

    def standard_rotation(self, own: Rotation) -> Rotation:
        return reexpressed(own, self.matrix)


def _relettered(order: EulerOrder, axes: list[int]) -> EulerOrder:
    return EulerOrder.parse(f"{order.name.split()[0]} {''.join('XYZ'[axis] for axis in axes)}")


STANDARD_AXES = Axes("forward", "left", "up")
