"""Parses a regular block of short decimals a column at a time, about twice as fast as `numpy.loadtxt`.

A cell's digits make a whole number that a float holds exactly, and so does its power of ten. Their quotient is then
correctly rounded, so the result is that of `float`, bit for bit.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from halfangle.rotation import Array

_WINDOW = 16  # bytes taken from the end of each cell: two 64-bit words
_LONGEST = 15  # characters after the sign; 16 digits could exceed 2**53
_POINT = (ord(".") - ord("0")) % 256
_LAST_BYTES = np.array([bytes(_WINDOW - count) + b"\xff" * count for count in range(_WINDOW)], f"V{_WINDOW}")


def decimal_columns(text: str, delimiter: str, columns: Sequence[int], least_width: int) -> Array | None:
    """(columns, lines), or None unless all lines are whole and of one width, and those cells are like -12.5 or 7."""
    if not (text.isascii() and text.endswith("\n")) or '"' in text:
        return None
    first = text[: text.index("\n") + 1]
    width = first.count(delimiter) + 1
    # One line is enough to turn away a file of exponents or long numbers, at next to no cost.
    if width < least_width or _columns(first, delimiter, columns, width) is None:
        return None
    return _columns(text, delimiter, columns, width)


def _columns(text: str, delimiter: str, columns: Sequence[int], width: int) -> Array | None:
    codes = np.frombuffer(("\n".rjust(_WINDOW, "0") + text).encode(), np.uint8)
    is_newline = codes == ord("\n")
    ends = np.flatnonzero(is_newline | (codes == ord(delimiter)))
    count = np.count_nonzero(is_newline) - 1
    if len(ends) != count * width + 1 or not is_newline[ends[::width]].all():
        return None
    result = np.empty((len(columns), count))
    for place, column in enumerate(columns):
        if (values := _cells(codes, ends[column:-1:width] + 1, ends[column + 1 :: width])) is None:
            return None
        result[place] = values
    return result


def _cells(codes: NDArray[np.uint8], starts: NDArray[np.intp], ends: NDArray[np.intp]) -> Array | None:
    is_negative = codes[starts] == ord("-")
    sizes = ends - starts - is_negative
    if sizes.max() > _LONGEST:
        return None
    windows = np.ndarray(len(codes) - _WINDOW + 1, f"V{_WINDOW}", codes, strides=(1,))
    digits = windows[ends - _WINDOW].view(np.uint8)
    digits -= ord("0")  # unsigned, so anything lower wraps round
    digits &= _LAST_BYTES.take(sizes).view(np.uint8)
    is_point = digits == _POINT
    digits *= ~is_point
    points = np.count_nonzero(is_point)
    if digits.max() > 9:
        return None
    # With the point read as 0, 12.5 is 1205. With it read as the only 1, the same cell gives its scale, 10.
    spread, scales = _whole_numbers(digits), _whole_numbers(is_point.view(np.uint8))
    has_point = scales > 0
    if np.count_nonzero(has_point) != points or (sizes <= has_point).any():  # two points in a cell, or no digit
        return None
    divisors = np.maximum(scales, 1.0)
    mantissas = spread - 9 * scales * np.floor(spread / (10 * divisors))
    values: Array = np.copysign(mantissas / divisors, 0.5 - is_negative)
    return values


def _whole_numbers(digits: NDArray[np.uint8]) -> Array:
    """Of each 16 digits, which are overwritten. Each product joins neighbours: into twos, then fours, then eights."""
    words = digits.view("<u8")
    for count, mask in ((1, 0x00FF00FF00FF00FF), (2, 0x0000FFFF0000FFFF), (4, 0x00000000FFFFFFFF)):
        words *= (10**count << 8 * count) + 1
        words >>= 8 * count
        words &= mask
    eights = words.view("<i8")
    numbers: Array = (eights[::2] * 10**8 + eights[1::2]).astype(float)
    return numbers
