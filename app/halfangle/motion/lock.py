"""How near a log comes to gimbal lock, at its samples and between them.

An order locks when the gimbal's outer and inner axes line up. The cosine between them is one entry of the matrix, so
the 24 orders have only nine distances among them.
"""

from functools import lru_cache
from math import radians

import numpy as np

from halfangle.motion.log import Log
from halfangle.motion.steps import Indices, steps_of
from halfangle.rotation import Array, EulerOrder, Rotation
from halfangle.rotation.order import ALL_ORDERS

_FINE_STEP = radians(0.1)  # a shorter step hides at most 0.05° between its ends, which no message shows
_TIE = radians(0.05)  # an order must win by this much to displace a more familiar one


def long_steps(log: Log) -> Indices:
    """The steps that can hide a nearer approach than their ends show."""
    steps = steps_of(log)
    return np.flatnonzero((steps.turns > _FINE_STEP) & steps.is_followed)


def nearest_within(log: Log, order: EulerOrder, indices: Indices) -> tuple[Array, Array]:
    """For each of these steps, the fraction along it that is nearest to lock, and the distance there."""
    start, end, half = log.rotations[indices], log.rotations[indices + 1], steps_of(log).turns[indices] / 2
    before, middle, after = (_alignment(each, order) for each in (start, start.slerp(end, 0.5), end))
    # Along a slerp each entry is level + even cos(s) + odd sin(s), for s from -half to half. Three values fix it.
    even, odd = (middle - (before + after) / 2) / (1 - np.cos(half)), (after - before) / (2 * np.sin(half))
    places = np.clip([np.arctan2(odd, even), np.arctan2(-odd, -even), -half, half], -half, half)
    alignments = abs(middle + even * (np.cos(places) - 1) + odd * np.sin(places))
    nearest = alignments.argmax(axis=0), np.arange(len(indices))
    return (places[nearest] / half + 1) / 2, _distance(alignments[nearest])


@lru_cache(maxsize=2)
def best_order(log: Log) -> tuple[EulerOrder, float]:
    """The order that stays farthest from lock, and its least distance in radians."""
    matrices = log.rotations.as_matrix()
    np.abs(matrices, out=matrices)
    at_samples = _distance(matrices.max(axis=0))
    indices = long_steps(log)
    halves = steps_of(log).turns[indices] / 2
    best, farthest = ALL_ORDERS[0], -np.inf
    for order in ALL_ORDERS:
        outer, _, inner = order.intrinsic_axes
        least = float(at_samples[outer, inner])
        if not order.intrinsic or least <= farthest + _TIE:
            continue
        if least > _TIE:
            entries = matrices[:, outer, inner]
            nearer_end = _distance(np.maximum(entries[indices], entries[indices + 1]))
            least = float(nearest_within(log, order, indices[nearer_end - halves < least])[1].min(initial=least))
        if least > farthest + _TIE:
            best, farthest = order, least
    return best, farthest


def _alignment(rotations: Rotation, order: EulerOrder) -> Array:
    outer, _, inner = order.intrinsic_axes
    return rotations.apply(np.eye(3)[inner])[:, outer]


def _distance(alignment: Array) -> Array:
    distance: Array = np.arccos(np.minimum(alignment, 1.0))
    return distance
