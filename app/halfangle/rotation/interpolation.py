"""The rivals of slerp, and the measure that tells them apart."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from halfangle.rotation import formulas, vector
from halfangle.rotation.components import Array, Components, Maths, as_column, as_floats, evaluate, require_finite
from halfangle.rotation.rotation import Rotation

# Normalising a blend shorter than this would magnify its rounding into a turn of more than 1e-8 rad.
SHORTEST_BLEND = 1e-8


def nlerp(a: Rotation, b: Rotation, t: ArrayLike, shortest: bool = True) -> Rotation:
    """Blend the quaternions along a straight line and normalise: slerp's path, at uneven speed.

    The long way between equal rotations is the line from q to -q, which passes through zero. The result stands still:
    it is q up to and at t = 0.5, and -q after.
    """
    return Rotation.from_wxyz(evaluate(partial(_blend, shortest), 4, a.wxyz, b.wxyz, as_column(t, "t")))


def matrix_lerp(a: Rotation, b: Rotation, t: ArrayLike) -> Array:
    """Blend the matrices entry by entry. Between the ends the result is squashed, and is not a rotation."""
    weight = as_column(t, "t")[..., np.newaxis]
    if not np.isfinite(weight).all():
        raise ValueError("t must be finite, not NaN or infinity")
    return (1.0 - weight) * a.as_matrix() + weight * b.as_matrix()


def angular_speed(rotations: Rotation, times: ArrayLike) -> Array:
    """Radians per unit of time over each of the N - 1 steps along the batch's first axis, each taken the short way."""
    moments = as_floats(times, (), "the times")
    if moments.ndim != 1 or moments.shape != rotations.shape[:1]:
        raise ValueError(f"each rotation needs one time, but their shapes are {rotations.shape} and {moments.shape}")
    if not np.isfinite(moments).all() or (moments[1:] <= moments[:-1]).any():
        raise ValueError("the times must be finite and increasing")
    return (rotations[:-1].angle_to(rotations[1:]).T / np.diff(moments)).T


def _blend(shortest: bool, maths: Maths, a: Components, b: Components, t: Components) -> Components:
    require_finite(maths, t, "t")
    end = formulas.path_end(maths, a, b, shortest)
    blend = [(1.0 - t[0]) * here + t[0] * there for here, there in zip(a, end, strict=True)]
    return vector.choose(maths, vector.square(blend) < SHORTEST_BLEND**2, a, blend)
