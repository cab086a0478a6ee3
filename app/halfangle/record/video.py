"""Encodes frames as a video file, on a thread of its own so that drawing and encoding overlap."""

import math
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from queue import SimpleQueue
from threading import Event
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
    if not math.isfinite(fps) or (rate := Fraction(fps).limit_denominator(_LARGEST_RATE_DENOMINATOR)) <= 0:
        raise InputError(f"A video cannot have {fps:g} frames a second. Choose a positive rate, such as 30.")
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
    # A bounded Queue would block for ever once its reader had failed, so the bound is a stock of tickets instead.
    waiting: SimpleQueue[Frame | None] = SimpleQueue()
    tickets: SimpleQueue[None] = SimpleQueue()
    cancelled = Event()
    for _ in range(_QUEUE_LENGTH):
        tickets.put(None)

    def received() -> Iterator[Frame]:
        while True:
            frame = waiting.get()
            if cancelled.is_set():
                raise CancelledError
            if frame is None:
                return
            yield frame
            tickets.put(None)

    with ThreadPoolExecutor(max_workers=1, thread_name_prefix="encoder") as pool:
        try:
            job = pool.submit(consume, received())
            job.add_done_callback(lambda _: tickets.put(None))
            for frame in frames:
                tickets.get()
                if job.done():
                    break
                waiting.put(frame)
            waiting.put(None)
            job.result()
        finally:
            cancelled.set()
            waiting.put(None)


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
