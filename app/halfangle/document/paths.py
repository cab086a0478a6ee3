"""The ways from one orientation key to the next."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Literal

import numpy as np

from halfangle.document.orientation import Orientation, axis_angle, euler, quaternion
from halfangle.rotation import Array, EulerOrder, Rotation
from halfangle.rotation.euler import continuous_angles

Path = Literal["slerp", "euler"]

_SAMPLES_PER_TURN = 96  # close enough for each sample's Euler angles to follow from the last
_NO_TURN = 1e-7  # radians; below this the axis of a difference is rounding noise


def between(start: Orientation, end: Orientation, t: float, path: Path, order: EulerOrder) -> Orientation:
    """Part of the way, with Euler angles in `order` that carry on smoothly from the start's."""
    if path == "euler":
        a, b = np.array(start.euler_degrees(order)), np.array(end.euler_degrees(order))
        return euler(a + t * (b - a), order)
    turn = whole_turn(start, end)
    if start.form == end.form == "axis-angle" and start.numbers[:3] == end.numbers[:3]:
        value = axis_angle(start.numbers[:3], start.numbers[3] + t * (end.numbers[3] - start.numbers[3]))
    else:
        value = quaternion((start.rotation @ Rotation.from_rotvec(t * turn)).wxyz)
    angles = _angles_on_the_way(start, end, order)
    return replace(value, order=order, near=tuple(angles[round(t * (len(angles) - 1))].tolist()))


@lru_cache(maxsize=256)
def whole_turn(start: Orientation, end: Orientation) -> Array:
    """The body-frame rotation vector from `start` to `end`, going round as often as their typed angles do.

    Yaw 0° to yaw 720° is two full turns. Quaternions cannot count turns, so with one it is the short way.
    """
    difference = (start.rotation.inverse() @ end.rotation).wxyz
    short: Array = Rotation.from_wxyz(difference if difference[0] >= 0 else -difference).as_rotvec()
    typed = _as_typed(start, end)
    if typed is None:
        return short
    travelled = (typed[:-1].inverse() @ typed[1:]).as_rotvec().sum(axis=0)
    size, distance = float(np.linalg.norm(short)), float(np.linalg.norm(travelled))
    if distance < math.pi - _NO_TURN:
        return short
    axis: Array = short / size if size > _NO_TURN else travelled / distance
    extra_turns = round((float(travelled @ axis) - size) / math.tau)
    return short + extra_turns * math.tau * axis


def _as_typed(start: Orientation, end: Orientation) -> Rotation | None:
    """Samples along the straight line between the typed numbers, where the two can be compared."""
    if start.form == end.form == "euler" and start.order == end.order:
        count = _sample_count(math.radians(np.abs(np.subtract(end.numbers, start.numbers)).sum()))
        return Rotation.from_euler(start.order, np.linspace(start.numbers, end.numbers, count), degrees=True)
    if "axis-angle" in (start.form, end.form) and "wxyz" not in (start.form, end.form):
        a, b = (axis * math.radians(degrees) for axis, degrees in (start.axis_and_degrees(), end.axis_and_degrees()))
        return Rotation.from_rotvec(np.linspace(a, b, _sample_count(float(np.linalg.norm(b - a)))))
    return None


def _sample_count(radians: float) -> int:
    return _SAMPLES_PER_TURN * (1 + int(radians / math.tau))


@lru_cache(maxsize=64)
def _angles_on_the_way(start: Orientation, end: Orientation, order: EulerOrder) -> Array:
    turn = whole_turn(start, end)
    steps = np.linspace(0, 1, _sample_count(float(np.linalg.norm(turn))))[:, None]
    rotations = start.rotation @ Rotation.from_rotvec(steps * turn)
    return np.degrees(continuous_angles(order, rotations.wxyz, start.euler_angles(order)))
