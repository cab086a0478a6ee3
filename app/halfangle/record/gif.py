"""Encodes frames as a GIF that loops for ever. FFmpeg stores only what differs from the frame before."""

import math
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path

import av
import numpy as np
from numpy.typing import NDArray

from halfangle.record.encoding import Frame, feed
from halfangle.record.gif_palette import Indexer
from halfangle.record.job import FASTEST_GIF_FPS
from halfangle.record.video import ffmpeg_draft

_TICKS = 100  # in a second: GIF counts hundredths
_SHORTEST_DELAY = round(_TICKS / FASTEST_GIF_FPS)


def write_gif(
    path: Path, frames: Iterable[Frame], size: tuple[int, int], fps: float, seconds: float, palette: NDArray[np.uint8]
) -> None:
    """The last frame stays until `seconds` are over. After a failure `path` is as it was."""
    if fps > FASTEST_GIF_FPS:
        raise ValueError(f"A GIF cannot show {fps:g} frames a second.")
    with ffmpeg_draft(path, size, fps) as draft:
        feed(frames, size, lambda received: _encode(draft, received, size, fps, seconds, palette))


def _encode(
    path: Path, frames: Iterable[Frame], size: tuple[int, int], fps: float, seconds: float, palette: NDArray[np.uint8]
) -> None:
    argb = np.zeros((256, 4), np.uint8)  # the entries left clear mark unchanged pixels
    argb[: len(palette), 0], argb[: len(palette), 1:] = 255, palette
    indexer = Indexer(palette, size)
    with av.open(str(path), "w", format="gif", container_options={"loop": "0"}) as container:
        stream = container.add_stream("gif", _TICKS)
        assert isinstance(stream, av.VideoStream)
        stream.width, stream.height = size
        stream.pix_fmt = "pal8"
        for number, frame in enumerate(frames):
            picture = av.VideoFrame.from_ndarray((indexer.indices(frame), argb), format="pal8")  # type: ignore[arg-type]
            # Each start is rounded, and not each delay, so that errors never add up: 30 a second gives 3, 4, 3.
            picture.pts, picture.time_base = math.floor(number * _TICKS / fps + 0.5), Fraction(1, _TICKS)
            following = math.floor((number + 1) * _TICKS / fps + 0.5)
            is_last = number + 1 >= round(seconds * fps)
            delay = max((round(seconds * _TICKS) if is_last else following) - picture.pts, _SHORTEST_DELAY)
            for packet in stream.encode(picture):
                packet.duration = delay
                container.mux(packet)
        container.mux(stream.encode(None))
