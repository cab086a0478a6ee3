"""Run one formula on Python floats for a single value, and on arrays for a batch.

A NumPy call costs about a microsecond however small its array, which is as much as a whole quaternion product in
floats. So a formula is written once over components: it takes a `Maths` and one sequence of components for each
argument, and returns the components of its result.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Component: TypeAlias = Any  # a float, or an array holding that component for a block of the batch
Components: TypeAlias = Sequence[Component]

# At 32 kB a component, a formula's temporaries stay in the processor's cache and still outweigh the cost of a call.
BLOCK_SIZE = 4096
_FLOAT64 = np.dtype(np.float64)


@dataclass(frozen=True, slots=True)
class Maths:
    """The operations that floats and arrays spell differently."""

    sqrt: Callable[[Component], Component]
    sin: Callable[[Component], Component]
    cos: Callable[[Component], Component]
    atan2: Callable[[Component, Component], Component]
    floor: Callable[[Component], Component]
    maximum: Callable[[Component, Component], Component]
    isfinite: Callable[[Component], Component]
    where: Callable[[Component, Component, Component], Component]
    all: Callable[[Component], Component]
    any: Callable[[Component], Component]


FLOATS = Maths(
    sqrt=math.sqrt,
    sin=math.sin,
    cos=math.cos,
    atan2=math.atan2,
    floor=lambda value: value // 1.0,
    maximum=max,
    isfinite=math.isfinite,
    where=lambda condition, yes, no: yes if condition else no,
    all=bool,
    any=bool,
)
ARRAYS = Maths(
    sqrt=np.sqrt,
    sin=np.sin,
    cos=np.cos,
    atan2=np.arctan2,
    floor=np.floor,
    maximum=np.maximum,
    isfinite=np.isfinite,
    where=np.where,
    # Counting takes a third of the time of ndarray.all and .any on a small block, and takes a plain bool too.
    all=lambda condition: not np.count_nonzero(np.logical_not(condition)),
    any=np.count_nonzero,
)


def evaluate(formula: Callable[..., Components], width: int, *arguments: Array) -> Array:
    """Apply a formula that returns `width` components. Components lie along the last axis; the others broadcast."""
    for argument in arguments:
        if argument.ndim > 1:
            return _evaluate_in_blocks(formula, width, arguments)
    return np.array(formula(FLOATS, *map(np.ndarray.tolist, arguments)), np.float64)


def _evaluate_in_blocks(formula: Callable[..., Components], width: int, arguments: Sequence[Array]) -> Array:
    shape = _batch_shape(arguments)
    count = math.prod(shape)
    # A single value stays a list of floats, so what depends on it alone is worked once and not for every row.
    tables = [each.tolist() if each.ndim == 1 else _rows(each, shape, count) for each in arguments]
    result = np.empty((count, width))
    # Floats overflow silently and the formulas check for it themselves, so arrays must not warn either.
    with np.errstate(over="ignore", under="ignore", invalid="ignore"):
        for start in range(0, count, BLOCK_SIZE):
            block = slice(start, start + BLOCK_SIZE)
            given = [table if isinstance(table, list) else tuple(table[block].T.copy()) for table in tables]
            columns = result[block].T
            for index, component in enumerate(formula(ARRAYS, *given)):
                columns[index] = component
    return result.reshape(*shape, width)


def _batch_shape(arguments: Sequence[Array]) -> tuple[int, ...]:
    shapes = [argument.shape[:-1] for argument in arguments]
    if len(distinct := set(shapes) - {()}) == 1:
        return distinct.pop()
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        raise ValueError(f"batches of shapes {' and '.join(map(str, shapes))} do not broadcast together") from None


def _rows(batch: Array, shape: tuple[int, ...], count: int) -> Array:
    width = batch.shape[-1]
    return (batch if batch.shape[:-1] == shape else np.broadcast_to(batch, (*shape, width))).reshape(count, width)


def as_floats(value: ArrayLike, last_axes: tuple[int, ...], name: str) -> Array:
    """`value` as a float64 array whose shape ends in `last_axes`. It may share memory with `value`."""
    try:
        floats = np.asarray(value)
        if floats.dtype is not _FLOAT64:
            if floats.dtype.kind not in "fiubO":
                raise TypeError
            floats = floats.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be made of real numbers, in rows of equal length") from None
    if last_axes and floats.shape[-len(last_axes) :] != last_axes:
        wanted = " by ".join(map(str, last_axes))
        raise ValueError(f"{name} must have {wanted} numbers, but the shape given is {floats.shape}")
    return floats


def as_column(value: ArrayLike, name: str) -> Array:
    """A number, or a batch of them, as an argument of one component."""
    return as_floats(value, (), name)[..., np.newaxis]


def column(array: Array, index: int) -> Array:
    """One component of a result: a float for a single value, and an array for a batch."""
    return array[..., index][()]


def require_finite(maths: Maths, components: Components, name: str) -> None:
    for component in components:
        if not maths.all(maths.isfinite(component)):
            raise ValueError(f"{name} must be finite, not NaN or infinity")
