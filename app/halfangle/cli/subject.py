"""The arguments that say what to show, shared by the viewer and the recorder."""

from argparse import ArgumentParser, Namespace

from halfangle.document.document import Document, new_document, parse_settings
from halfangle.document.parameters import Values
from halfangle.lessons import find_lesson


def add_settings(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="set a parameter; 'halfangle lessons LESSON' lists them",
    )


def load_subject(arguments: Namespace) -> tuple[Document, Values]:
    """The document, and the values that --set put into it."""
    document = new_document(find_lesson(arguments.subject))
    settings = parse_settings(document, arguments.set)
    return document.with_values(settings), settings
