"""What can be dragged in the view. A handle names the parameter that it edits; the window does the rest."""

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


@dataclass(eq=False, slots=True)
class BallHandle:
    """A ball which, dragged, turns an orientation parameter freely."""

    name: str
    parameter: str
    centre: Array
    radius: float


Handle = RingHandle | BallHandle
