"""The arguments that say what to show, shared by the viewer and the recorder."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import get_args

from halfangle.document.document import Document, new_document, parse_settings
from halfangle.document.files import open_document
from halfangle.document.parameters import Values
from halfangle.errors import InputError
from halfangle.importers.models import BUILTIN, MESH_SUFFIXES, load_model
from halfangle.importers.objects import object_or_default
from halfangle.lessons import LESSONS, find_lesson
from halfangle.scene.model import AxisName, ModelChoice


def add_settings(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="set a parameter; 'halfangle lessons LESSON' lists them",
    )
    parser.add_argument("--model", metavar="MESH", help=f"an STL, OBJ, PLY or glTF file, or {', '.join(BUILTIN)}")
    for name in ("up", "forward"):
        parser.add_argument(
            f"--model-{name}",
            type=_axis,
            choices=get_args(AxisName),
            metavar="AXIS",
            help=f"the file's {name} axis, such as z, or --model-{name}=-z",
        )


def _axis(text: str) -> str:
    return text.lower() if len(text) != 1 else f"+{text.lower()}"


def document_path(subject: str) -> Path | None:
    """None for a lesson, even a misspelt one, and for a mesh."""
    path = Path(subject)
    if subject in LESSONS or path.suffix.lower() in MESH_SUFFIXES:
        return None
    return path.absolute() if path.suffix or path.name != subject or path.is_file() else None


def load_subject(arguments: Namespace) -> tuple[Document, Values]:
    """The document, and the values that --set put into it."""
    subject, model = arguments.subject, arguments.model
    if document_path(subject):
        document = open_document(Path(subject), find_lesson)
    elif Path(subject).suffix:
        document, model = new_document(find_lesson("explore")), model or subject
    else:
        document = new_document(find_lesson(subject))
    settings = parse_settings(document, arguments.set)
    choice = _chosen_model(document.model, model, arguments.model_up, arguments.model_forward)
    for note in object_or_default(choice).notes:
        print(f"Note: {note}", file=sys.stderr)
    return replace(document.with_values(settings), model=choice), settings


def _chosen_model(choice: ModelChoice, name: str | None, up: AxisName | None, forward: AxisName | None) -> ModelChoice:
    if name is not None:
        is_file = name not in BUILTIN and (Path(name).suffix or Path(name).name != name)
        choice = ModelChoice(file=Path(name).absolute()) if is_file else ModelChoice(name)
    if up or forward:
        if choice.file is None:
            raise InputError("--model-up and --model-forward are for a model file. Give one with --model.")
        choice = replace(choice, up=up, forward=forward)
    if name is not None or up or forward:
        load_model(choice)  # what was asked for just now is refused if it is bad, not stood in for
    return choice
