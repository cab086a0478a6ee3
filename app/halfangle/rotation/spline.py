"""A smooth curve between two rotations, with a given angular velocity at each end."""

import math

import numpy as np

from halfangle.rotation import Array, Rotation

_NO_TURN = 1e-7  # radians; below this the axis of a turn is rounding noise


def wound_like(turn: Rotation, guide: Array) -> Array:
    """Of all the rotation vectors of `turn`, which differ by whole turns about its axis, the one nearest to `guide`."""
    wxyz = turn.wxyz
    short = Rotation.from_wxyz(wxyz if wxyz[0] >= 0 else -wxyz).as_rotvec()
    size, reach = float(np.linalg.norm(short)), float(np.linalg.norm(guide))
    if reach < _NO_TURN:
        return short
    axis: Array = short / size if size > _NO_TURN else guide / reach
    return short + round((float(guide @ axis) - size) / math.tau) * math.tau * axis


def control_turns(whole: Array, leaving: Array, arriving: Array) -> Array:
    """The three turns of a cubic that covers the rotation vector `whole`, as t runs from 0 to 1.

    `leaving` and `arriving` are its angular velocities at the ends, in the body's frame, per unit of t.
    """
    first, last = leaving / 3, arriving / 3
    rest = Rotation.from_rotvec(-first) @ Rotation.from_rotvec(whole) @ Rotation.from_rotvec(-last)
    return np.array([first, wound_like(rest, whole - first - last), last])


def cubic(start: Rotation, turns: Array, t: float | Array) -> Rotation:
    """The cumulative Bézier curve of Kim, Kim and Shin (1995)."""
    for turn, weight in zip(turns, (1 - (1 - t) ** 3, t * t * (3 - 2 * t), t**3), strict=True):
        start = start @ Rotation.from_rotvec(np.multiply.outer(weight, turn))
    return start
