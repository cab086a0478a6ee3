"""Finds the handle under the pointer, and turns a drag of it into new parameter values."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from halfangle.document.document import Document
from halfangle.document.kinds import Number
from halfangle.document.orientation_kind import LARGEST_DEGREES, Turn
from halfangle.document.parameters import Values
from halfangle.document.timeline import order_of
from halfangle.render.viewport import Viewport
from halfangle.rotation import Array, Rotation
from halfangle.scene.handles import BallHandle, Handle, RingHandle
from halfangle.scene.shapes import cross, length
from halfangle.scene.stage import Stage

# From the pointer's position, and whether to snap to round values.
Drag = Callable[[Array, bool], Values]

_AROUND = np.linspace(0, 2 * np.pi, 240, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_AROUND), np.sin(_AROUND)])
_FACING = 0.6  # from this cosine on, an axis points at the viewer enough for the pointer to circle it
_SNAP_DEGREES = 15
_SOLID_CORE = 0.4  # of a ball's radius: within it the object itself hides what is behind


@dataclass(frozen=True)
class Hit:
    handle: Handle
    view: Viewport
    point: Array  # where it was touched, in the world


def pick(views: list[tuple[Stage, Viewport]], pointer: Array, reach: float) -> Hit | None:
    """Thin things within `reach` pixels come before balls; among equals, the nearest to the viewer wins."""
    ranked: list[tuple[int, float, Hit]] = []
    for stage, view in views:
        for handle in stage.handles if view.rect.holds(*pointer) else ():
            if isinstance(handle, RingHandle):
                points = _CIRCLE @ handle.circle[:3, :2].T + handle.circle[:3, 3]
                gaps = np.linalg.norm(view.project(points) - pointer, axis=1)
                if gaps.min() < reach:
                    depths = points @ view.towards_viewer
                    best = np.argmax(np.where(gaps < reach, depths - gaps / view.pixels_per_unit, -np.inf))
                    ranked.append(
                        (1, depths[best] - gaps[best] / view.pixels_per_unit, Hit(handle, view, points[best]))
                    )
            elif (gap := length(view.project(handle.centre) - pointer) / view.pixels_per_unit) < handle.radius:
                rank = int(gap < _SOLID_CORE * handle.radius)
                ranked.append((rank, float(handle.centre @ view.towards_viewer), Hit(handle, view, handle.centre)))
    return max(ranked, key=lambda each: each[:2])[2] if ranked else None


def start_drag(hit: Hit, pointer: Array, document: Document) -> Drag:
    if isinstance(hit.handle, RingHandle):
        return _ring_drag(hit.handle, hit, pointer, document)
    return _ball_drag(hit.handle, hit.view, pointer, document)


def _ring_drag(handle: RingHandle, hit: Hit, pointer: Array, document: Document) -> Drag:
    name, index = handle.parameter, handle.angle_index
    kind, start = document.lesson.parameters[name].kind, document.values[name]
    turned = _turn_meter(handle, hit, pointer)

    def drag(now: Array, snap: bool) -> Values:
        def moved(degrees: float, low: float, high: float) -> float:
            degrees += math.degrees(turned(now))
            return min(max(_SNAP_DEGREES * round(degrees / _SNAP_DEGREES) if snap else round(degrees, 1), low), high)

        if isinstance(kind, Number):
            return {name: moved(start, kind.low, kind.high)}
        assert isinstance(kind, Turn) and index is not None
        order = order_of(kind, document.values)
        degrees = moved(start.euler_degrees(order)[index], -LARGEST_DEGREES, LARGEST_DEGREES)
        return {name: start.with_euler_angle(order, index, degrees)}

    return drag


def _turn_meter(handle: RingHandle, hit: Hit, pointer: Array) -> Callable[[Array], float]:
    """The angle about the handle's axis through which the pointer has carried the point that it grabbed."""
    view, axis, centre = hit.view, handle.axis, handle.circle[:3, 3]
    radius, facing = length(handle.circle[:3, 0]), float(axis @ view.towards_viewer)
    hub = centre + axis * ((hit.point - centre) @ axis)
    if abs(facing) < _FACING:
        # Seen from the side, the near half of anything turning moves one way across the screen, the far half the other.
        behind = (hit.point - hub) @ view.towards_viewer < -0.25 * radius
        along = (view.view[:2, :3] @ cross(axis, view.towards_viewer)) * (1, -1)
        per_pixel = along / length(along) / (radius * view.pixels_per_unit) * (-1 if behind else 1)
        return lambda now: float((now - pointer) @ per_pixel)

    pivot = view.project(hub if length(hit.point - hub) > 0.3 * radius else centre)
    total, last = 0.0, complex(*(pointer - pivot))

    def circled(now: Array) -> float:
        nonlocal total, last
        arm = complex(*(now - pivot))
        step = last * arm.conjugate()  # the screen's y runs downwards
        total, last = total + math.atan2(step.imag, step.real), arm
        return total if facing > 0 else -total

    return circled


def _ball_drag(handle: BallHandle, view: Viewport, pointer: Array, document: Document) -> Drag:
    """Rolls the ball under the pointer, so circling the pointer twists it about the line of sight."""
    kind, value, last = document.lesson.parameters[handle.parameter].kind, document.values[handle.parameter], pointer
    assert isinstance(kind, Turn)
    order = order_of(kind, document.values)

    def drag(now: Array, _: bool) -> Values:
        nonlocal value, last
        right, down = (now - last) / (max(handle.radius, 1.0) * view.pixels_per_unit)
        turn = Rotation.from_rotvec(right * view.view[1, :3] + down * view.view[0, :3])
        value, last = value.with_rotation(order, turn @ value.rotation), now
        return {handle.parameter: value}

    return drag
