"""What to export, and the checks that are made before anything is drawn."""

import re
from dataclasses import dataclass
from pathlib import Path

from halfangle.atomic import check_writable
from halfangle.errors import InputError

SUFFIXES = (".mp4", ".png")
SIDE_RANGE = (64, 4096)
FPS_RANGE = (1.0, 120.0)
LONGEST_SECONDS = 3600.0


@dataclass(frozen=True)
class Job:
    output: str
    size: tuple[int, int] = (1280, 720)
    fps: float = 30.0
    duration: float | None = None  # into which the whole timeline is fitted
    at: float | None = None  # the time of a still; without one it shows the document's own values
    theme: str = "dark"
    force: bool = False

    @property
    def path(self) -> Path:
        return Path(self.output)

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower()

    @property
    def is_still(self) -> bool:
        return self.suffix == ".png"

    def times(self, timeline_seconds: float) -> list[float]:
        """Each frame's place on the timeline. It comes from the frame's number, never from a clock."""
        seconds = self.duration or timeline_seconds
        count = max(round(seconds * self.fps), 1)
        return [frame / self.fps * timeline_seconds / seconds for frame in range(count)]

    def check(self, timeline_seconds: float) -> None:
        if self.suffix not in SUFFIXES:
            raise InputError(
                f"Cannot tell what to make of '{self.output}'. End its name in one of {', '.join(SUFFIXES)}."
            )
        width, height = self.size
        if not all(SIDE_RANGE[0] <= side <= SIDE_RANGE[1] for side in self.size):
            raise InputError(f"The size {width}x{height} is out of range. Each side may be {_span(SIDE_RANGE)} pixels.")
        if self.suffix == ".mp4" and (width % 2 or height % 2):
            even = f"{width + width % 2}x{height + height % 2}"
            raise InputError(f"A video needs an even width and height, not {width}x{height}. Try {even}.")
        if not FPS_RANGE[0] <= self.fps <= FPS_RANGE[1]:
            raise InputError(f"{self.fps:g} frames a second is out of range. Choose {_span(FPS_RANGE)}.")
        if self.duration is not None and not 0 < self.duration <= LONGEST_SECONDS:
            raise InputError(f"The duration {self.duration:g} s is out of range: above 0, up to {LONGEST_SECONDS:g} s.")
        if self.at is not None:
            seconds = self.duration or timeline_seconds
            if not self.is_still:
                raise InputError("--at picks the moment of a .png still. Leave it out for an animation.")
            if not 0 <= self.at <= seconds + 0.05:  # the length is shown rounded
                raise InputError(f"--at {self.at:g} is outside the animation, which runs from 0 to {seconds:.1f} s.")
        if not self.is_still and not (self.duration or timeline_seconds):
            raise InputError("The timeline is empty, so there is nothing to film. Add keys, or export a .png still.")
        check_writable(self.path, self.force)


def _span(limits: tuple[float, float]) -> str:
    return f"{limits[0]:g} to {limits[1]:g}"


def parse_size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"\s*(\d{1,9})\s*[xX×]\s*(\d{1,9})\s*", text)
    if not found:
        raise InputError(f"'{text}' is not a size. Give width x height in pixels, such as 1280x720.")
    return int(found[1]), int(found[2])
