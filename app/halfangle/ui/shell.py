"""The parts of the window that last from frame to frame."""

from imgui_bundle import hello_imgui

from halfangle.render.picture import Painter
from halfangle.scene.palette import THEMES, Ink
from halfangle.ui.export_dialog import ExportDialog
from halfangle.ui.style import apply_style, colour
from halfangle.ui.view import View
from halfangle.ui.widgets import Widgets
from halfangle.ui.workspace import Workspace


class Shell:
    def __init__(self, workspace: Workspace, painter: Painter) -> None:
        self.workspace = workspace
        self.ui = Widgets(workspace, painter, THEMES["dark"])
        self.view, self.export = View(), ExportDialog()
        self.help_showing = False
        self.set_theme("dark")

    def set_theme(self, name: str) -> None:
        theme = self.ui.theme = THEMES[name]
        apply_style(theme, hello_imgui.dpi_window_size_factor())
        # The panels have no background of their own: clearing is far cheaper than filling, without a GPU.
        hello_imgui.get_runner_params().imgui_window_params.background_color = colour(theme, Ink.PANEL)

    def show_help(self) -> None:
        self.help_showing = True

    def quit(self) -> None:
        hello_imgui.get_runner_params().app_shall_exit = True
