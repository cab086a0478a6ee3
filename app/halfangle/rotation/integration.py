"""Ways to step an orientation forward at a constant angular velocity, with the errors that each really makes.

A state is held, and every step is worked, in the precision asked for. Only the measuring is done in float64.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from halfangle.rotation import quaternion
from halfangle.rotation.components import Array
from halfangle.rotation.rotation import Rotation

States = NDArray[np.floating[Any]]
Failure = Literal["overflow", "lock"]

EULER_ORDER = "intrinsic ZYX"
_LOCK_ROUNDINGS = 4  # a cosine within a few roundings of zero has no digit that can be trusted, not even its sign
_ONE = np.array([1.0, 0.0, 0.0, 0.0])


@dataclass(frozen=True)
class Motion:
    start_wxyz: tuple[float, ...]
    velocity: tuple[float, ...]  # radians a second
    in_body_axes: bool
    step: float  # seconds
    count: int  # of steps
    precision: str  # "float32" or "float64"

    @property
    def start(self) -> Rotation:
        return Rotation.from_wxyz(self.start_wxyz)

    @property
    def turn(self) -> Array:
        """The rotation vector of one step."""
        return np.array([self.step * each for each in self.velocity])

    def true_matrices(self) -> Array:
        """The pose at the start and after each step, in closed form, so that no error is handed on."""
        turns = Rotation.from_rotvec(np.outer(np.arange(self.count + 1), self.turn))
        return (self.start @ turns if self.in_body_axes else turns @ self.start).as_matrix()


@dataclass(frozen=True, eq=False)
class Run:
    states: States  # the start, then one for each step that could be taken
    matrices: Array  # what each state does to the object
    failure: Failure | None = None  # what stopped it short


def exact_quaternion(motion: Motion) -> Run:
    return _quaternion_run(motion, Rotation.from_rotvec(motion.turn).wxyz)


def first_order_quaternion(motion: Motion) -> Run:
    return _quaternion_run(motion, _ONE + quaternion.pure(motion.turn / 2))


def renormalised_quaternion(motion: Motion) -> Run:
    return _quaternion_run(motion, _ONE + quaternion.pure(motion.turn / 2), renormalise=True)


def first_order_matrix(motion: Motion) -> Run:
    x, y, z = motion.turn.tolist()
    factor = np.array([[1, -z, y], [z, 1, -x], [-y, x, 1]], motion.precision)
    start = motion.start.as_matrix().astype(motion.precision)
    states = _iterate(start, (lambda m: m.dot(factor)) if motion.in_body_axes else factor.dot, motion.count)
    return Run(states, states.astype(float), "overflow" if len(states) <= motion.count else None)


def euler_rates(motion: Motion) -> Run:
    """Yaw, pitch and roll each advance by their rate times the step."""
    # NumPy's scalars keep their precision through arithmetic, sine and cosine.
    yaw, pitch, roll = motion.start.as_euler(EULER_ORDER).astype(motion.precision)
    x, y, z = motion.turn.astype(motion.precision)
    smallest_cosine = _LOCK_ROUNDINGS * np.finfo(motion.precision).eps
    angles = [(yaw, pitch, roll)]
    for _ in range(motion.count):
        level, rise = np.cos(pitch), np.sin(pitch)
        if abs(level) < smallest_cosine:
            break
        if motion.in_body_axes:
            cosine, sine = np.cos(roll), np.sin(roll)
            yawed = (y * sine + z * cosine) / level
            pitched, rolled = y * cosine - z * sine, x + yawed * rise
        else:
            cosine, sine = np.cos(yaw), np.sin(yaw)
            rolled = (x * cosine + y * sine) / level
            pitched, yawed = y * cosine - x * sine, z + rolled * rise
        yaw, pitch, roll = yaw + yawed, pitch + pitched, roll + rolled
        angles.append((yaw, pitch, roll))
    states: States = np.array(angles)
    return Run(
        states, Rotation.from_euler(EULER_ORDER, states).as_matrix(), "lock" if len(states) <= motion.count else None
    )


def angle_error(matrices: Array, true_matrices: Array) -> Array:
    """The angle between each true pose and the rotation that is nearest to the matrix."""
    # Not matrix.nearest_rotation, which refuses a matrix that has grown until its shortest axis is lost in rounding.
    left, _, right = np.linalg.svd(matrices)
    left[..., 2] *= np.sign(np.linalg.det(left @ right))[..., None]
    # Two rotations θ apart differ by √8 sin(θ/2) in the Frobenius norm, which keeps small angles.
    gaps = np.sqrt(((left @ right - true_matrices) ** 2).sum(axis=(-2, -1)))
    angles: Array = 2 * np.arcsin(np.minimum(gaps / math.sqrt(8), 1))
    return angles


def orthogonality_loss(matrices: Array) -> Array:
    """The largest entry of |MᵀM − I|."""
    losses: Array = np.abs(matrices.swapaxes(-1, -2) @ matrices - np.eye(3)).max(axis=(-2, -1))
    return losses


def stretch(matrices: Array) -> Array:
    """The most by which a matrix lengthens any vector."""
    return np.asarray(np.linalg.svd(matrices, compute_uv=False)[..., 0], float)


def _quaternion_run(motion: Motion, factor: Array, renormalise: bool = False) -> Run:
    # Multiplying by a fixed quaternion is linear: as a 4×4 matrix it is the same sixteen products, in one call.
    basis = np.eye(4)
    images = quaternion.multiply(basis, factor) if motion.in_body_axes else quaternion.multiply(factor, basis)
    times_factor = np.ascontiguousarray(images.T, motion.precision).dot

    def renormalised(q: States) -> States:
        q = times_factor(q)
        unit: States = q / np.sqrt(q.dot(q))
        return unit

    start = np.array(motion.start_wxyz, motion.precision)
    states = _iterate(start, renormalised if renormalise else times_factor, motion.count)
    wxyz = states.astype(float)
    matrices = ((wxyz[:, :, None] * wxyz[:, None]).reshape(-1, 16) @ _sandwich_table()).reshape(-1, 3, 3)
    return Run(states, matrices, "overflow" if len(states) <= motion.count else None)


@cache
def _sandwich_table() -> Array:
    """(16, 9): from the products of q's components to the matrix of q v q*, which scales by |q|² as it turns."""
    units = np.eye(4)
    halfway = quaternion.multiply(units[:, None, None], units[1:])
    images = quaternion.multiply(halfway, quaternion.conjugate(units)[:, None])
    return images[..., 1:].swapaxes(-1, -2).reshape(16, 9)


def _iterate(state: States, advance: Callable[[States], States], count: int) -> States:
    """The start and the state after each step, short of the first that overflows."""
    visited = [state]
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(count):
            state = advance(state)
            visited.append(state)
    states = np.array(visited)
    finite = np.isfinite(states).reshape(count + 1, -1).all(axis=1)
    return states if finite.all() else states[: finite.argmin()]
