"""The window's state: the document, and the playhead on its timeline. Panels read it and hand back edits."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from halfangle.document.document import Document, new_document
from halfangle.document.lesson import Lesson
from halfangle.document.parameters import Values
from halfangle.errors import InputError, MachineError
from halfangle.scene.aircraft import aircraft
from halfangle.scene.camera import Camera
from halfangle.scene.notation import Notation
from halfangle.scene.stage import Scene


@dataclass(frozen=True)
class Notice:
    text: str
    is_error: bool = False


class Workspace:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.time, self.speed = 0.0, 1.0
        self.playing = self.looping = False
        self.following = False  # the timeline decides what is shown, not the document's own values
        self.notice: Notice | None = None
        self._left: dict[str, Document] = {}  # each lesson as it was last seen
        self._at: tuple[Document, float, Document] | None = None
        self._built: tuple[object, Scene] | None = None

    @property
    def shown(self) -> Document:
        if not self.following:
            return self.document
        if self._at is None or self._at[0] is not self.document or self._at[1] != self.time:
            self._at = self.document, self.time, self.document.at(self.time)
        return self._at[2]

    @property
    def scene(self) -> Scene:
        """The same object until something that it shows changes, which tells the painter that it can rest."""
        shown = self.shown
        inputs = shown.lesson, shown.values, shown.notation
        if self._built is None or self._built[0] != inputs:
            self._built = inputs, shown.scene(aircraft())
        return self._built[1]

    @property
    def caption(self) -> str:
        return self.document.timeline.caption_at(self.time) if self.following else ""

    def take_over(self, edited: Document) -> None:
        """Touching a control pauses the timeline, and carries on from what it was showing."""
        self.document, self.notice = edited, None
        self.playing = self.following = False

    def set_values(self, changes: Values) -> None:
        self.take_over(self.shown.with_values(changes))

    def set_camera(self, camera: Camera) -> None:
        self.take_over(replace(self.shown, camera=camera))

    def set_notation(self, notation: Notation) -> None:
        self.document = replace(self.document, notation=notation)

    def reset(self) -> None:
        lesson = self.document.lesson
        self.take_over(replace(self.document, values=lesson.defaults(), camera=lesson.camera))

    def switch_to(self, lesson: Lesson[Any]) -> None:
        self._left[self.document.lesson.id] = self.document
        self.take_over(replace(self._left.get(lesson.id) or new_document(lesson), notation=self.document.notation))
        self.time = 0.0

    def seek(self, time: float) -> None:
        self.time = min(max(time, 0.0), self.document.timeline.duration)
        self.playing, self.following, self.notice = False, True, None

    def toggle_play(self) -> None:
        was_playing = self.playing
        self.seek(0.0 if self.time >= self.document.timeline.duration else self.time)
        self.playing = not was_playing

    def advance(self, seconds: float) -> None:
        if not self.playing:
            return
        duration = self.document.timeline.duration
        self.time += seconds * self.speed
        if self.time >= duration:
            self.playing = self.looping and duration > 0
            self.time = self.time % duration if self.playing else duration

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """An edit that is refused changes nothing, and says why."""
        try:
            yield
        except (InputError, MachineError) as error:
            self.notice = Notice(str(error), is_error=True)
