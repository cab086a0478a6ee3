"""A million rotations, against SciPy."""

import statistics
import timeit

import numpy as np
from scipy.spatial.transform import Rotation as SciPy

from halfangle import Rotation


def measure():
    angles = np.random.default_rng(0).uniform(-1.5, 1.5, (1_000_000, 3))
    ours, theirs = Rotation.from_euler("intrinsic ZYX", angles), SciPy.from_euler("ZYX", angles)
    matrices = ours.as_matrix()
    pairs = {
        "from Euler angles": (
            lambda: Rotation.from_euler("intrinsic ZYX", angles),
            lambda: SciPy.from_euler("ZYX", angles),
        ),
        "to Euler angles": (lambda: ours.as_euler("intrinsic ZYX"), lambda: theirs.as_euler("ZYX")),
        "from matrices": (lambda: Rotation.from_matrix(matrices), lambda: SciPy.from_matrix(matrices)),
        "to matrices": (ours.as_matrix, theirs.as_matrix),
        "composing": (lambda: ours @ ours, lambda: theirs * theirs),
    }
    ratios = {}
    for name, calls in pairs.items():
        mine, other = (min(timeit.repeat(call, number=1, repeat=3)) for call in calls)
        ratios[name] = mine / other
    mean = statistics.geometric_mean(ratios.values())
    return [*((name, ratio, None) for name, ratio in ratios.items()), ("geometric mean", mean, 0.7)]
