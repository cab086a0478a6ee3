"""Draws a Document frame by frame, and hands the frames to the right writer."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from halfangle.document.document import Document
from halfangle.record.job import Job
from halfangle.render import platform
from halfangle.scene.aircraft import aircraft
from halfangle.scene.palette import THEMES

Progress = Callable[[int, int], None]  # frames done, frames in all; it may raise to cancel


def export(document: Document, job: Job, progress: Progress) -> None:
    timeline = document.timeline
    job.check(timeline.duration)
    platform.choose_offscreen()
    # Late, since the platform must be chosen first, and a refusal should come at once.
    from halfangle.render.offscreen import photograph
    from halfangle.render.picture import Shot

    def frame(time: float | None) -> NDArray[np.uint8]:
        shown = document if time is None else document.at(time)
        caption = timeline.caption_at(time) if time is not None and timeline.has_captions else None
        return photograph(Shot(shown.scene(aircraft()), shown.camera, THEMES[job.theme], caption), job.size)

    def frames() -> Iterator[NDArray[np.uint8]]:
        times = job.times(timeline.duration)
        for done, time in enumerate(times, 1):
            yield frame(time)
            progress(done, len(times))

    if job.is_still:
        from halfangle.record.images import write_png

        stretch = timeline.duration / job.duration if job.duration else 1.0
        write_png(job.path, frame(None if job.at is None else job.at * stretch))
    else:
        from halfangle.record.video import write_mp4

        write_mp4(job.path, frames(), job.size, job.fps)
