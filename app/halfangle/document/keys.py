"""One keyframe, and the ways of leaving it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from halfangle.document.parameters import Values
from halfangle.scene.camera import Camera

Easing = Literal["smooth", "linear", "ease-in", "ease-out", "hold"]
Route = Literal["slerp", "spline", "euler"]

EASINGS: dict[Easing, Callable[[float], float]] = {
    "smooth": lambda t: t * t * (3 - 2 * t),
    "linear": lambda t: t,
    "ease-in": lambda t: t * t,
    "ease-out": lambda t: t * (2 - t),
    "hold": lambda t: 0.0,
}

# Each far above real use, and low enough that no document can stall the window.
MOST_KEYS = 5000
LONGEST_TIMELINE = 3600.0  # seconds
LONGEST_CAPTION = 500  # characters


@dataclass(frozen=True)
class Key:
    """The caption, easing and path apply from this key until the next."""

    time: float
    values: Values = field(default_factory=dict)
    camera: Camera | None = None
    caption: str = ""
    easing: Easing = "smooth"
    path: Route = "slerp"  # of orientations
