"""From rows of numbers in some form to rotations."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from halfangle.conventions.forms import Form
from halfangle.rotation import Array, Rotation
from halfangle.rotation.matrix import ROUNDED_MATRIX_TOLERANCE
from halfangle.rotation.vector import cross, dot, square

_LARGEST = 1e30  # loggers write the largest float32 for "no value"
_SLICE = 8192  # rows that stay in the processor's cache


def lengths(form: Form, numbers: Array) -> Array:
    """For each row: a quaternion's length, or 1 plus the distance from a rotation. NaN or 0 where there is none."""
    with np.errstate(all="ignore"):
        squares = np.einsum("ij,ij->i", numbers, numbers)
        if form.is_quaternion:
            result = np.sqrt(squares)
        elif form.count == 9:
            pieces = [_matrix_errors(numbers[at : at + _SLICE]) for at in range(0, len(numbers), _SLICE)]
            result = (1 + np.concatenate([np.empty(0), *pieces])) * (squares > 0)
        elif form.count == 4:
            axes = numbers[:, :3] if form.kind == "axis-angle" else numbers[:, 1:]
            result = (np.einsum("ij,ij->i", axes, axes) > 0) * 1.0
        else:
            result = np.ones(len(numbers))
        return np.where(squares < _LARGEST**2, result, np.nan)


def _matrix_errors(numbers: Array) -> Array:
    a, b, c = (tuple(row) for row in np.ascontiguousarray(numbers.T).reshape(3, 3, -1))
    stretch, shear = [dot(row, row) - 1.0 for row in (a, b, c)], [dot(a, b), dot(b, c), dot(c, a)]
    errors = np.sqrt(square(stretch) + 2.0 * square(shear))
    is_right_handed = dot(a, cross(b, c)) > 0
    # Half the error in M Mᵀ is the error in M. The margin keeps rounding from passing one that the core refuses.
    return np.where(is_right_handed & (errors < ROUNDED_MATRIX_TOLERANCE * 0.999), errors / 2, np.nan)


def usable(form: Form, numbers: Array) -> NDArray[np.bool_]:
    return lengths(form, numbers) > 0


def decode(form: Form, numbers: Array) -> Rotation:
    """Every row must be usable."""
    degrees = form.unit == "deg"
    if form.is_quaternion:
        return Rotation.from_wxyz(numbers) if form.kind == "wxyz" else Rotation.from_xyzw(numbers)
    if form.angles:
        return replace(form.angles, degrees=degrees).rotation(numbers)
    if form.count == 9:
        matrices = numbers.reshape(-1, 3, 3)
        return Rotation.from_matrix(matrices if form.kind == "matrix" else matrices.transpose(0, 2, 1))
    if form.kind == "rotvec":
        return Rotation.from_rotvec(np.radians(numbers) if degrees else numbers)
    axes, angles = (numbers[:, :3], numbers[:, 3]) if form.kind == "axis-angle" else (numbers[:, 1:], numbers[:, 0])
    return Rotation.from_axis_angle(axes, angles, degrees)
