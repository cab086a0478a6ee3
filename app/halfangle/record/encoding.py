"""Runs an encoder on a thread of its own, so that drawing and encoding overlap."""

from collections.abc import Callable, Generator, Iterable, Iterator
from queue import SimpleQueue
from threading import Thread

import numpy as np
from numpy.typing import NDArray

from halfangle.errors import InputError

Frame = NDArray[np.uint8]  # (height, width, 4) RGBA with alpha premultiplied, C-contiguous, top row first

# Enough to even out slow frames, and only 130 MB at 4K.
_QUEUE_LENGTH = 4


class _CancelledError(Exception):
    """Makes the encoder give up without finishing the frames that it holds."""


def feed(frames: Iterable[Frame], size: tuple[int, int], encoder: Callable[[Iterable[Frame]], None]) -> None:
    """Give every frame, of `size` (width, height), to `encoder`.

    `frames` is read on the calling thread, and closed there if it is a generator. The arrays are not copied, so none
    may be changed afterwards.
    """
    try:
        _hand_over(_checked(frames, size), encoder)
    finally:
        if isinstance(frames, Generator):
            frames.close()


def _checked(frames: Iterable[Frame], size: tuple[int, int]) -> Iterator[Frame]:
    """The same frames. PyAV would silently rescale one of the wrong size, and write nothing for none."""
    shape = (size[1], size[0], 4)
    empty = True
    for frame in frames:
        if frame.shape != shape or frame.dtype != np.uint8:
            raise ValueError(f"Expected a uint8 frame of shape {shape}, not {frame.dtype} of shape {frame.shape}.")
        empty = False
        yield frame
    if empty:
        raise InputError("The film would have no frames. Choose a longer duration or a higher frame rate.")


def _hand_over(frames: Iterable[Frame], consume: Callable[[Iterable[Frame]], None]) -> None:
    """Read `frames` here while `consume` takes them on another thread. A failure of either stops both and is raised."""
    # Not Queue, Event or Future: Ctrl-C can leave their locks held, and the other thread then waits for ever.
    # SimpleQueue is safe from that but has no bound, so each frame needs one of a few tickets.
    waiting: SimpleQueue[Frame | None] = SimpleQueue()
    tickets: SimpleQueue[None] = SimpleQueue()
    for _ in range(_QUEUE_LENGTH):
        tickets.put(None)
    failures: list[BaseException] = []
    cancelled = False

    def received() -> Iterator[Frame]:
        while (frame := waiting.get()) is not None and not cancelled:
            yield frame
            tickets.put(None)
        if cancelled:
            raise _CancelledError

    def work() -> None:
        try:
            consume(received())
        except BaseException as error:
            failures.append(error)
            tickets.put(None)  # the reader may be waiting for one

    worker = Thread(target=work, name="encoder", daemon=True)
    try:
        worker.start()
        for frame in frames:
            tickets.get()
            if failures:
                break
            waiting.put(frame)
    except BaseException:
        cancelled = True
        raise
    finally:
        waiting.put(None)
        if worker.is_alive():  # Ctrl-C may have come before it started
            worker.join()
    if failures:
        raise failures[0]
