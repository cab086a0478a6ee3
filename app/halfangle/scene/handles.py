"""What can be dragged in the view. A handle names the parameter that it edits; the window does the rest."""

import math
from dataclasses import dataclass

from halfangle.rotation import Array


@dataclass(eq=False, slots=True)
class RingHandle:
    """A circle which, dragged, turns about `axis`: an angle parameter, or one Euler angle of an orientation."""

    name: str
    parameter: str
    circle: Array  # 4×4; takes the unit circle of the XY plane onto the ring
    axis: Array
    text: str  # shown while it is under the pointer
    angle_index: int | None = None
    filled: bool = False  # all of the ball within the circle can be grabbed, as if by its near side

    @property
    def centre(self) -> Array:
        return self.circle[:3, 3]

    @property
    def radius(self) -> float:
        return math.hypot(*self.circle[:3, 0])


@dataclass(eq=False, slots=True)
class BallHandle:
    """A ball which, dragged, turns an orientation parameter freely."""

    name: str
    parameter: str
    centre: Array
    radius: float
    pivot: Array | None = None  # with one, the ball swings round it after the pointer; without, it rolls


Handle = RingHandle | BallHandle
