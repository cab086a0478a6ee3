"""Reads a log between its samples, and thins it for plotting. Neither costs more each frame for a longer log."""

import numpy as np

from halfangle.motion.log import Log
from halfangle.rotation import Array, Rotation

_BUCKETS = 240  # about one for every two pixels of a plot


def sample_before(log: Log, time: float) -> int:
    return max(int(np.searchsorted(log.times, time, side="right")) - 1, 0)


def poses_at(log: Log, times: Array) -> Rotation:
    """By slerp the short way, so a flip of sign turns nothing. Each keeps the sign of the sample before it."""
    before = np.maximum(np.searchsorted(log.times, times, side="right") - 1, 0)
    after = np.minimum(before + 1, len(log.times) - 1)
    steps = log.times[after] - log.times[before]
    shares = np.clip((times - log.times[before]) / np.where(steps > 0, steps, np.inf), 0, 1)
    return log.rotations[before].slerp(log.rotations[after], shares)


def thinned(times: Array, values: Array) -> tuple[Array, Array]:
    """The least and greatest of each stretch of time, so that a spike of one sample survives."""
    if len(times) <= 2 * _BUCKETS:
        return times, values
    starts = np.unique(np.searchsorted(times, np.linspace(times[0], times[-1], _BUCKETS, endpoint=False)))
    ends = np.append(starts[1:], len(times)) - 1
    low, high = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
    rising = values[starts] <= values[ends]
    pairs = np.column_stack([np.where(rising, low, high), np.where(rising, high, low)])
    return np.column_stack([times[starts], times[ends]]).ravel(), pairs.ravel()
