"""The Help dialog: what the mouse and the keys do."""

from imgui_bundle import imgui

from halfangle import __version__
from halfangle.scene.palette import Ink
from halfangle.ui.commands import Command
from halfangle.ui.dialog import dialog, escaped
from halfangle.ui.widgets import Widgets, button, em

_MOUSE = (
    ("Drag a ring", "Turn that angle"),
    ("Shift+drag", "Turn it in steps of 15°"),
    ("Drag the object", "Turn it freely"),
    ("Drag a halo", "Move that point"),
    ("Drag elsewhere", "Orbit"),
    ("Right-drag", "Orbit, from anywhere"),
    ("Wheel", "Zoom"),
)


def draw_help(ui: Widgets, commands: list[Command]) -> bool:
    """Returns whether it stays open."""
    rows = [*_MOUSE, *((command.keys, command.label.rstrip("…")) for command in commands)]
    half = (len(rows) + 1) // 2
    with dialog("Mouse and keys", 46):
        imgui.push_style_var(imgui.StyleVar_.item_spacing, (em(0.5), em(0.25)))
        for index in range(half):
            for column, (keys, effect) in enumerate(rows[index::half]):
                if column:
                    imgui.same_line(em(23))
                ui.text(keys, Ink.ACCENT)
                imgui.same_line(em(23 * column + 9.5))
                ui.text(effect)
        imgui.pop_style_var()
        imgui.separator()
        closed = button("Close", "Back to the lesson.", em(6)) or escaped()
        imgui.same_line()
        ui.text(f"Halfangle {__version__}", Ink.MUTED)
    return not closed
