"""Where a number lies along its slider, and the round number that a place on the slider means."""

import math

from halfangle.document.kinds import Angle, Number

_SNAP_DEGREES, _SNAP_PIXELS = 45.0, 1.6  # a slider has too few pixels to land on 90° by hand


def share_of(kind: Number, value: float) -> float:
    if kind.logarithmic:
        return math.log(value / kind.low) / math.log(kind.high / kind.low)
    return (value - kind.low) / (kind.high - kind.low)


def value_at(kind: Number, share: float, width: float) -> float:
    if kind.logarithmic:
        return min(max(float(f"{kind.blend(kind.low, kind.high, share):.2g}"), kind.low), kind.high)
    value, per_pixel = kind.low + share * (kind.high - kind.low), (kind.high - kind.low) / width
    step = _SNAP_DEGREES if isinstance(kind, Angle) else 0.5
    snapped = round(value / step) * step
    if abs(snapped - value) < min(_SNAP_PIXELS * per_pixel, step / 8):
        value = snapped
    return min(max(round(value, 0 if per_pixel > 0.5 else kind.decimals), kind.low), kind.high)
