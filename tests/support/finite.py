import re
from dataclasses import is_dataclass

import numpy as np

from halfangle.scene.readouts import Curve

_NOT_A_NUMBER = re.compile(r"\b(nan|inf)\b")


def assert_finite(value, place="scene"):
    """Every number anywhere in a Scene, whether it is held or written out."""
    if isinstance(value, str):
        assert not _NOT_A_NUMBER.search(value), f"{place} says {value!r}"
    elif isinstance(value, float | np.ndarray):
        assert np.isfinite(value).all(), f"{place} is {value}"
    elif isinstance(value, Curve):  # a plot cuts an infinite value off at its edge
        assert np.isfinite(value.x).all() and not np.isnan(value.y).any(), f"{place} has a NaN"
    elif isinstance(value, list | tuple):
        for each in value:
            assert_finite(each, place)
    elif is_dataclass(value):
        for name in value.__dataclass_fields__:
            assert_finite(getattr(value, name), f"{place}.{name}")
