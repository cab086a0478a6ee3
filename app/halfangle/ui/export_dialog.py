"""The Record dialog: choose a file and a size, then watch the export run."""

from dataclasses import replace
from pathlib import Path

from imgui_bundle import imgui

from halfangle.errors import InputError, MachineError
from halfangle.number_text import compact, parse_number
from halfangle.record.child import BackgroundExport
from halfangle.record.job import Job
from halfangle.render.viewport import Rect
from halfangle.scene.palette import THEMES, Ink
from halfangle.ui.dialog import card, dialog, escaped
from halfangle.ui.widgets import Widgets, button, checkbox, choice, em, line_edit
from halfangle.ui.workspace import Notice, Workspace

_KINDS = {".mp4": "MP4 video", ".png": "PNG still of this moment"}
_SIZES = {(1280, 720): "1280 × 720", (1920, 1080): "1920 × 1080", (3840, 2160): "3840 × 2160 (4K)"}
_RATES = {rate: f"{rate:g} frames a second" for rate in (24.0, 30.0, 60.0)}
_THEMES = {name: name.title() for name in THEMES}


class ExportDialog:
    def __init__(self) -> None:
        self.showing = False
        self.job = Job("")
        self.running: BackgroundExport | None = None
        self._kind, self._file, self._length, self._problem = ".mp4", "", "", ""

    def open(self, ui: Widgets) -> None:
        if self.running and not self.running.finished:
            ui.workspace.notice = Notice("One export is still running. Wait for it, or cancel it.")
            return
        workspace, self.running = ui.workspace, None
        self.showing, self._problem, workspace.playing = True, "", False
        folder = Path(self._file).parent if self._file else Path.cwd()
        self._file = str(_unused(folder / (workspace.document.lesson.id + self._kind)))
        self._length = compact(workspace.document.timeline.duration, 2)
        self.job = replace(self.job, theme=ui.theme.name, force=False)

    def stop(self) -> None:
        if self.running:
            self.running.cancel()
            self.running.wait()

    def draw(self, ui: Widgets, view: Rect) -> None:
        if self.running:
            with card("export", view, 24):
                self._progress(ui, self.running)
        elif self.showing:
            with dialog("Record", 34):
                self._options(ui)
                self._destination(ui)

    def _options(self, ui: Widgets) -> None:
        job = self.job
        ui.label("Make")
        if kind := choice("kind", self._kind, _KINDS, "The type of file."):
            self._file, self._kind = self._file.removesuffix(self._kind) + kind, kind
        ui.label("Size")
        job = replace(job, size=choice("size", job.size, _SIZES, "In pixels.") or job.size)
        ui.label("Theme")
        job = replace(job, theme=choice("theme", job.theme, _THEMES, "Match it to your slides.") or job.theme)
        if self._kind != ".png":
            ui.label("Length")
            self._length = line_edit("length", self._length, "The whole animation is fitted into this time.", em(5))[1]
            imgui.same_line()
            ui.text("seconds, at")
            imgui.same_line()
            job = replace(job, fps=choice("rate", job.fps, _RATES, "More frames look smoother.") or job.fps)
        self.job = job

    def _destination(self, ui: Widgets) -> None:
        ui.label("File")
        self._file = line_edit("file", self._file, "Where the result goes.")[1]
        if _exists(Path(self._file)):
            force = checkbox("Replace the file of that name", self.job.force, "Otherwise it is left alone.")
            self.job = self.job if force is None else replace(self.job, force=force)
        if self._problem:
            ui.text(self._problem, Ink.WARNING, wrap=True)
        if button("Start", "Begin the export.", em(6)):
            try:
                self.running = BackgroundExport(ui.workspace.document, self._job_for(ui.workspace))
            except (InputError, MachineError) as error:
                self._problem = str(error).replace("add --force to replace it", "tick Replace")
        imgui.same_line()
        if button("Close", "Leave without exporting.", em(6)) or escaped():
            self.showing = False

    def _job_for(self, workspace: Workspace) -> Job:
        job = replace(self.job, output=str(Path(self._file).expanduser().absolute()))
        if job.is_still:
            return replace(job, at=workspace.time if workspace.following else None)
        return replace(job, duration=parse_number(self._length))

    def _progress(self, ui: Widgets, running: BackgroundExport) -> None:
        if not running.finished:
            left = f", about {running.seconds_left:.0f} s to go" * (running.done > 5)
            ui.text(f"Drawing frame {running.done} of {running.total}{left}" if running.total else "Starting…")
            imgui.progress_bar(running.done / (running.total or 1), (-1, em(0.6)), "")
            if button("Cancel", "Stop, and leave no file.", em(6)):
                running.cancel()
        elif running.failure or running.cancelled:
            self._problem, self.running = running.failure or "Cancelled. No file was written.", None
        else:
            ui.text(f"Saved as {running.job.path}", wrap=True)
            if button("Done", "Put this note away.", em(6)):
                self.showing, self.running = False, None
            imgui.same_line()
            if button("Copy the path", "Put the file's path on the clipboard."):
                imgui.set_clipboard_text(running.job.output)


def _exists(path: Path) -> bool:
    try:
        return path.expanduser().is_file()
    except (OSError, RuntimeError):  # an impossible name, which starting will explain
        return False


def _unused(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}-{number}") if number > 1 else path for number in range(1, 10_000))
    return next((name for name in names if not _exists(name)), path)
