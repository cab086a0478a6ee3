"""Opens the window and runs it."""

import sys
import time
from typing import Any, cast

from imgui_bundle import hello_imgui, imgui, implot
from PIL import Image

from halfangle.document.document import Document
from halfangle.render.bootstrap import glfw
from halfangle.render.context import hidden_window
from halfangle.render.fonts import load_fonts
from halfangle.render.picture import Painter
from halfangle.resources import ASSETS
from halfangle.ui.commands import with_keys
from halfangle.ui.frame import draw_frame
from halfangle.ui.menus import build_menus
from halfangle.ui.shell import Shell
from halfangle.ui.workspace import Workspace

_SIZE = (1440, 860)
_IDLE_FPS = 2.0  # any input wakes it at once
_AWAKE_SECONDS = 1.0  # after the last input: long enough for a tooltip to appear


class Window:
    def __init__(self, document: Document) -> None:
        self.workspace = Workspace(document)
        self.shell: Shell | None = None
        self._last_frame: float | None = None

    def run(self) -> None:
        params = hello_imgui.RunnerParams()
        params.app_window_params.window_title = "Halfangle"
        params.app_window_params.window_geometry.size = _SIZE
        params.app_window_params.window_geometry.position_mode = hello_imgui.WindowPositionMode.monitor_center
        params.imgui_window_params.default_imgui_window_type = hello_imgui.DefaultImGuiWindowType.no_default_window
        params.ini_disable = True
        params.fps_idling.fps_idle, params.fps_idling.time_active_after_last_event = _IDLE_FPS, _AWAKE_SECONDS
        params.fps_idling.fps_max = 120
        params.renderer_backend_options.open_gl_options.anti_aliasing_samples = 0  # the view has its own
        params.callbacks.setup_imgui_config = lambda: None  # no keyboard navigation: Space and the arrows are ours
        params.callbacks.load_additional_fonts = self._load_fonts
        params.callbacks.show_gui = self.frame
        try:
            hello_imgui.run(params)
        finally:
            if self.shell:
                self.shell.export.stop()

    def _load_fonts(self) -> None:
        self._fonts = load_fonts()

    def _start(self) -> Shell:
        implot.create_context()
        if sys.platform != "darwin":  # where a window has no icon of its own
            with Image.open(ASSETS / "icon.png") as icon:
                glfw.set_window_icon(glfw.get_current_context(), 1, [cast(Any, icon)])
        shell = Shell(self.workspace, Painter(self._fonts))
        self._menus = build_menus(shell)
        self._commands = with_keys(self._menus)
        return shell

    def frame(self) -> None:
        shell = self.shell = self.shell or self._start()
        workspace, now = self.workspace, time.perf_counter()
        if self._last_frame is not None:
            workspace.advance(now - self._last_frame)
        if min(imgui.get_io().display_size) > 0:  # zero when minimised
            draw_frame(shell, self._menus, self._commands)
        self._last_frame = now if workspace.playing else None
        idling = hello_imgui.get_runner_params().fps_idling
        idling.enable_idling = not (workspace.playing or imgui.is_any_mouse_down())


def open_window(document: Document) -> None:
    # Hello ImGui meets a missing display or an old OpenGL with a crash, so find out first.
    glfw.destroy_window(hidden_window())
    Window(document).run()
