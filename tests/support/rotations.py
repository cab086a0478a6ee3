"""Two ways for rotations to be equal: as turns, where q and -q agree, and as quaternions, where they do not."""

import numpy as np
from numpy.typing import ArrayLike

from halfangle import Rotation


def assert_same_rotation(actual: Rotation | ArrayLike, expected: Rotation | ArrayLike, atol: float = 1e-12) -> None:
    """Each is a Rotation or wxyz quaternions, and `atol` is in radians."""
    p, q = (each / np.linalg.norm(each, axis=-1, keepdims=True) for each in (_wxyz(actual), _wxyz(expected)))
    # Measured by the chord, so that the check does not lean on the code under test.
    chord = np.minimum(np.linalg.norm(p - q, axis=-1), np.linalg.norm(p + q, axis=-1))
    worst = np.max(4 * np.arcsin(chord / 2))
    assert worst <= atol, f"the rotations are up to {worst:.3g} rad apart:\n{p}\n{q}"


def assert_same_quaternion(actual: Rotation | ArrayLike, expected: Rotation | ArrayLike, atol: float = 1e-12) -> None:
    """Each is a Rotation or wxyz quaternions, and `atol` applies to each component."""
    p, q = np.broadcast_arrays(_wxyz(actual), _wxyz(expected))
    np.testing.assert_allclose(p, q, rtol=0, atol=atol, equal_nan=False)


def _wxyz(value: Rotation | ArrayLike) -> np.ndarray:
    return value.wxyz if isinstance(value, Rotation) else np.asarray(value, dtype=float)
