import math

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation as Reference

from halfangle.scene.palette import Ink
from halfangle.scene.readouts import Formula
from support.figures import solid_arrows, tip
from support.scenes import bodies, numbers, readout, scene_of, sentences

AXIS, VECTOR, TURNED = (0.2, -0.4, 0.4), (1.5, 0.25, 1.0), r"\mathbf{v}'"
UNIT_AXIS = np.array([1, -2, 2]) / 3


def reference(degrees):
    return Reference.from_rotvec(math.radians(degrees) * UNIT_AXIS)


def test_a_quarter_turn_about_y_takes_x_to_minus_z():
    scene = scene_of("rodrigues", axis=(0.0, 1.0, 0.0), vector=(1.0, 0.0, 0.0), angle=90.0)
    assert tip(scene.stages[0], TURNED) == approx([0, 0, -1])
    assert numbers(readout(scene, "The turned vector")) == [0, 0, -1]


@pytest.mark.parametrize("degrees", [-200.0, 35.0, 130.0])
def test_the_three_terms_run_head_to_tail_to_the_turned_vector(degrees):
    [view] = scene_of("rodrigues", axis=AXIS, vector=VECTOR, angle=degrees).stages
    reached = np.zeros(3)
    for ink in (Ink.VIOLET, Ink.TEAL, Ink.PINK):
        [(start, end)] = solid_arrows(view, ink)
        assert start == approx(reached)
        reached = end
    assert reached == approx(reference(degrees).apply(VECTOR))
    assert tip(view, TURNED) == approx(reached)


def test_the_vector_splits_along_and_across_the_axis():
    [view] = scene_of("rodrigues", part="cross", axis=AXIS, vector=VECTOR).stages
    along, across, sideways = (np.diff(*solid_arrows(view, ink), axis=0)[0] for ink in (Ink.VIOLET, Ink.TEAL, Ink.PINK))
    assert along == approx(UNIT_AXIS * (UNIT_AXIS @ VECTOR))
    assert along + across == approx(VECTOR)
    assert sideways == approx(np.cross(UNIT_AXIS, VECTOR))


@pytest.mark.parametrize(("columns", "full"), [(0.0, 0), (1.0, 1), (1.9, 1), (2.0, 2), (3.0, 3)])
def test_the_matrix_fills_column_by_column(columns, full):
    scene = scene_of("rodrigues", part="matrix", axis=AXIS, angle=70.0, columns=columns)
    expected = reference(70).as_matrix()[:, :full]
    assert numbers(readout(scene, "Each column")) == approx(expected.ravel().tolist(), abs=5e-4)
    for letter, column in zip("xyz", expected.T, strict=False):
        assert tip(scene.stages[0], rf"\mathbf{{{letter}}}'") == approx(column)


def test_the_full_matrix_turns_the_object():
    [view] = scene_of("rodrigues", part="matrix", axis=AXIS, angle=70.0, object=True).stages
    [drawn] = bodies(view)
    assert drawn / np.linalg.norm(drawn[0]) == approx(reference(70).as_matrix())


@pytest.mark.parametrize("part", ["turn", "split", "cross", "terms"])
@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"axis": (0.0, 0.0, 0.0)}, "axis is zero"),
        ({"vector": (0.0, 0.0, 0.0)}, "vector is zero"),
        ({"axis": AXIS, "vector": (-0.5, 1.0, -1.0)}, "along the axis"),
    ],
)
def test_degenerate_input_is_explained_in_place_of_the_result(part, values, words):
    scene = scene_of("rodrigues", part=part, **values)
    assert words in sentences(scene)
    assert sum(isinstance(each, Formula) for each in scene.readouts) <= 1
