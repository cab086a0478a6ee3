"""Encodes frames as a video file, on a thread of its own so that drawing and encoding overlap."""

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import cast

import av
import numpy as np
from av.video.reformatter import ColorRange, Colorspace, Interpolation, VideoReformatter
from av.video.stream import VideoStream
from numpy.typing import NDArray

from halfangle.atomic import replacing
from halfangle.errors import InputError, MachineError

Frame = NDArray[np.uint8]  # (height, width, 4) RGBA, C-contiguous, top row first

# Enough to even out slow frames, and only 130 MB at 4K.
_QUEUE_LENGTH = 4
# Keeps both 29.97 and the broadcast rate 30000/1001 exact.
_LARGEST_RATE_DENOMINATOR = 1001
# Far beyond these, FFmpeg overflows or writes a file that decodes to nothing.
_SLOWEST_FPS, _FASTEST_FPS = 0.001, 1000


class _CancelledError(Exception):
    """Makes the encoder give up without finishing the frames that it holds."""


@dataclass(frozen=True)
class _Format:
    container: str
    container_options: Mapping[str, str]
    codec: str
    codec_options: Mapping[str, str]


# What _encode's conversion gives. Without these tags players guess, and shift the colours.
_COLOUR_TAGS = {
    "colorspace": "bt709",
    "color_primaries": "bt709",
    "color_trc": "bt709",
    "color_range": "tv",
    "chroma_sample_location": "center",
}

_MP4 = _Format(
    container="mp4",
    container_options={"movflags": "+faststart"},  # the index comes first, so a browser plays while it loads
    codec="libx264",
    codec_options={"preset": "veryfast", "crf": "16"},  # on thin lines and text, 6 dB above the default 23 and as fast
)


def write_mp4(path: Path, frames: Iterable[Frame], size: tuple[int, int], fps: float) -> None:
    """Write every frame, of `size` (width, height), to `path` as H.264. After a failure `path` is as it was.

    `frames` is read on the calling thread, and closed there if it is a generator. The arrays are not copied, so each
    must be a new one.
    """
    try:
        _write(path, frames, size, fps, _MP4)
    finally:
        if isinstance(frames, Generator):
            frames.close()


def _write(path: Path, frames: Iterable[Frame], size: tuple[int, int], fps: float, form: _Format) -> None:
    width, height = size
    if min(size) <= 0 or width % 2 or height % 2:
        raise InputError(f"A video cannot be {width}x{height}. Choose an even width and height, such as 1280x720.")
    if not _SLOWEST_FPS <= fps <= _FASTEST_FPS:
        raise InputError(f"A video cannot have {fps:g} frames a second. Choose {_SLOWEST_FPS} to {_FASTEST_FPS}.")
    rate = Fraction(fps).limit_denominator(_LARGEST_RATE_DENOMINATOR)
    with replacing(path) as draft:
        try:
            _hand_over(_checked(frames, size), lambda received: _encode(draft, received, size, rate, form))
        except av.FFmpegError as error:
            if isinstance(error, OSError):
                raise OSError(error.errno, error.strerror) from error  # for `replacing` to explain
            raise MachineError(
                f"Cannot encode '{path}' at {width}x{height} and {fps:g} frames a second: {error.strerror}. "
                "Try a smaller size or rate."
            ) from error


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
        raise InputError("The video would have no frames. Choose a longer duration or a higher frame rate.")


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


def _encode(path: Path, frames: Iterable[Frame], size: tuple[int, int], rate: Fraction, form: _Format) -> None:
    with av.open(str(path), "w", format=form.container, container_options=dict(form.container_options)) as container:
        options = {**_COLOUR_TAGS, **form.codec_options}
        stream = cast(VideoStream, container.add_stream(form.codec, rate, options))
        stream.width, stream.height = size
        stream.pix_fmt = "yuv420p"
        stream.codec_context.thread_type = "FRAME"  # PyAV's default, slices, is slower
        reformatter = VideoReformatter()
        for number, frame in enumerate(frames):
            picture = reformatter.reformat(
                av.VideoFrame.from_numpy_buffer(frame, format="rgba"),
                format=stream.pix_fmt,
                dst_colorspace=Colorspace.ITU709,
                dst_color_range=ColorRange.MPEG,
                # POINT is faster but loses the colour of thin lines; FAST_BILINEAR smears their brightness.
                interpolation=Interpolation.AREA,
                threads=1,
            )
            picture.pts, picture.time_base = number, 1 / rate
            container.mux(stream.encode(picture))
        container.mux(stream.encode(None))
