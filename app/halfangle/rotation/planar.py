"""Turns of the plane, as complex numbers."""

import cmath

import numpy as np
from numpy.typing import NDArray

from halfangle.rotation.components import Array


def turn(angle: float) -> complex:
    """e^(iθ): multiplying by it turns anticlockwise by θ."""
    return cmath.rect(1.0, angle)


def as_matrix(z: complex) -> Array:
    """The 2 by 2 matrix that multiplies by z. Its columns are z and iz."""
    return np.array([[z.real, -z.imag], [z.imag, z.real]])


def chain(angle: float, steps: int) -> NDArray[np.complexfloating]:
    """(1 + iθ/n)^k for k from 0 to n. The last approaches e^(iθ) as n grows."""
    return np.power(complex(1.0, angle / steps), np.arange(steps + 1))
