"""`halfangle [LESSON | FILE]`: open the viewer."""

from difflib import get_close_matches

from halfangle import __version__
from halfangle.cli.arguments import COMMANDS, Parser
from halfangle.cli.subject import add_settings, document_path, load_subject
from halfangle.errors import unknown
from halfangle.lessons import LESSONS
from halfangle.render import platform


def run(words: list[str]) -> None:
    others = "\n".join(f"  halfangle {name:<9} {summary}" for name, summary in COMMANDS.items())
    parser = Parser("", "See 3D rotation, and hold it. Opens the viewer.", f"other commands:\n{others}")
    parser.add_argument(
        "subject",
        nargs="?",
        default="explore",
        metavar="LESSON|FILE",
        help="a lesson, or a document, log or model (default: explore)",
    )
    add_settings(parser)
    parser.add_argument("--version", action="version", version=f"halfangle {__version__}")
    if words and words[0] not in LESSONS and get_close_matches(words[0], COMMANDS, cutoff=0.75):
        raise unknown("command", words[0], COMMANDS)
    arguments = parser.parse_args(words)
    document, _ = load_subject(arguments)
    platform.choose_window()
    from halfangle.ui.window import open_window  # only once the platform is chosen

    open_window(document, document_path(arguments.subject))
