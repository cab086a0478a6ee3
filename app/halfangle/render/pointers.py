"""OpenGL's C calls take pointers, and answer through them."""

import ctypes
from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray


def address(array: NDArray[Any]) -> ctypes.c_void_p:
    """Of a C-contiguous array, which the caller keeps alive for as long as the address is used."""
    return ctypes.c_void_p(array.ctypes.data)


def floats(array: NDArray[Any]) -> "ctypes.Array[ctypes.c_float]":
    return (ctypes.c_float * array.size).from_buffer_copy(array.astype("float32").tobytes())


def created(generate: Callable[..., object]) -> int:
    """One new name from a glGen function."""
    names = (ctypes.c_uint * 1)()
    generate(1, names)
    return int(names[0])


def delete(function: Callable[..., object], *names: int) -> None:
    function(len(names), (ctypes.c_uint * len(names))(*names))


def asked(get: Callable[..., object], *question: int) -> int:
    answer = (ctypes.c_int * 1)()
    get(*question, answer)
    return int(answer[0])
