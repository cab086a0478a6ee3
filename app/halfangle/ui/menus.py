"""What the menus hold."""

from functools import partial

from halfangle.scene.camera import STANDARD_VIEWS
from halfangle.scene.palette import THEMES
from halfangle.ui.commands import Command, Menus
from halfangle.ui.shell import Shell


def build_menus(shell: Shell) -> Menus:
    workspace = shell.workspace

    def theme(name: str) -> Command:
        return Command(
            f"{name.title()} theme", partial(shell.set_theme, name), ticked=lambda: shell.ui.theme.name == name
        )

    def look_from(name: str) -> None:
        camera = STANDARD_VIEWS.get(name, workspace.document.lesson.camera)
        workspace.set_camera(camera.unwound_near(workspace.shown.camera))

    return {
        "File": [
            Command("Record…", lambda: shell.export.open(shell.ui), "Ctrl+E"),
            None,
            Command("Quit", shell.quit, "Ctrl+Q"),
        ],
        "Edit": [Command("Reset the lesson", workspace.reset)],
        "View": [
            *(
                Command(f"{name} view", partial(look_from, name), str(key))
                for key, name in enumerate(STANDARD_VIEWS, 1)
            ),
            Command("The lesson's own view", partial(look_from, ""), "0"),
            None,
            *map(theme, THEMES),
        ],
        "Play": [
            Command("Play or pause", workspace.toggle_play, "Space"),
            Command("Back a second", lambda: workspace.seek(workspace.time - 1), "Left", repeats=True),
            Command("On a second", lambda: workspace.seek(workspace.time + 1), "Right", repeats=True),
            Command("To the start", lambda: workspace.seek(0), "Home"),
            Command("To the end", lambda: workspace.seek(workspace.document.timeline.duration), "End"),
        ],
        "Help": [Command("Mouse and keys…", shell.show_help, "F1")],
    }
