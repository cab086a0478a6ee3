"""Turns a choice of object into a Model."""

from collections.abc import Callable
from dataclasses import dataclass

from halfangle.errors import InputError, unknown
from halfangle.scene.aircraft import aircraft
from halfangle.scene.model import AxisName, Model, ModelChoice

BUILTIN: dict[str, Callable[[], Model]] = dict.fromkeys(("aircraft", "cube", "globe", "satellite"), aircraft)
MESH_SUFFIXES = (".stl", ".obj", ".ply", ".gltf", ".glb")


@dataclass(frozen=True)
class LoadedModel:
    model: Model
    notes: tuple[str, ...] = ()
    up: AxisName = "+z"
    forward: AxisName = "+x"


def load_model(choice: ModelChoice) -> LoadedModel:
    if choice.file is not None:
        raise InputError(f"Cannot read {choice.file}: choose a built-in object.")
    if choice.builtin not in BUILTIN:
        raise unknown("object", choice.builtin, BUILTIN)
    return LoadedModel(BUILTIN[choice.builtin]())
