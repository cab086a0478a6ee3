import copy
import doctest
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from halfangle import Rotation
from halfangle.rotation.components import BLOCK_SIZE
from support.rotations import assert_same_quaternion, assert_same_rotation

X, Y, Z = np.eye(3)
ZYX = "intrinsic ZYX"


def turn(axis, degrees):
    return Rotation.from_axis_angle(axis, degrees, degrees=True)


def test_a_quarter_turn_about_y():
    assert_same_quaternion(turn(Y, 90), (0.5**0.5, 0, 0.5**0.5, 0))
    assert_allclose(turn(Y, 90).apply(X), -Z, atol=1e-15)


def test_two_half_turns_make_the_third():
    assert_same_rotation(turn(Y, 180) @ turn(X, 180), turn(Z, 180))


@pytest.mark.parametrize(("degrees", "w"), [(360, -1), (720, 1), (-360, -1)])
def test_whole_turns_keep_their_sign(degrees, w):
    assert_same_quaternion(turn(X, degrees), (w, 0, 0, 0))
    assert_same_quaternion(Rotation.from_rotvec(np.radians(degrees) * Y), (w, 0, 0, 0))
    assert_same_quaternion(Rotation.from_euler(ZYX, (degrees, 0, 0), degrees=True), (w, 0, 0, 0))


@pytest.mark.parametrize("degrees", [1e-200, 10, 180, 270, 360])
def test_axis_and_angle_come_back(degrees):
    axis, angle = turn(5 * X, degrees).as_axis_angle(degrees=True)
    assert_allclose(axis, X)
    assert_allclose(angle, degrees)
    assert isinstance(angle, float)


def test_without_an_axis_the_axis_is_z():
    axes, angles = Rotation.from_wxyz([(1, 0, 0, 0), (-1, 0, 0, 0)]).as_axis_angle(degrees=True)
    assert_array_equal(axes, [Z, Z])
    assert_array_equal(angles, [0, 360])


def test_no_turn_needs_no_axis():
    assert_same_quaternion(Rotation.from_axis_angle((0, 0, 0), 0), Rotation.identity(), atol=0)


@pytest.mark.parametrize("size", [5e-324, 1e-200, 1e-160, 1e160, 1e200, 1.5e308, [[1e-200], [1], [1e200]]])
def test_any_magnitude_is_normalised(size):
    size = np.array(size)
    assert_same_quaternion(Rotation.from_wxyz(size * (-1, 1, 1, 1)), (-0.5, 0.5, 0.5, 0.5))
    assert_same_quaternion(turn(size * (1, 1, 1), 120), (0.5, 0.5, 0.5, 0.5))
    assert_same_quaternion(Rotation.between(size * X, size * Y), turn(Z, 90))


def test_small_angles_are_not_lost():
    assert_allclose(Rotation.identity().angle_to(Rotation.from_rotvec(1e-12 * X)), 1e-12)


@pytest.mark.parametrize("gap", 10.0 ** -np.arange(2, 18))
def test_between_nearly_opposite_vectors(gap, random_rotations, rng):
    u = random_rotations(100).apply(X)
    v = gap * rng.normal(size=u.shape) - u
    assert_allclose(Rotation.between(u, v).apply(u), v / np.linalg.norm(v, axis=-1, keepdims=True), rtol=0, atol=5e-15)


def test_a_long_chain_stays_of_unit_length(random_rotations):
    step = total = random_rotations()
    for _ in range(5000):
        total = total @ step
    assert abs(np.linalg.norm(total.wxyz) - 1) < 5e-16


@pytest.mark.parametrize("shape", [(), (3,)])
def test_nothing_can_change_a_rotation(shape):
    source = np.full((*shape, 4), 0.5)
    r = Rotation.from_wxyz(source)
    for array in (source, r.wxyz, r.xyzw, r.as_matrix(), r.as_rotvec(), r.as_axis_angle()[0]):
        array[...] = 7
    with pytest.raises(AttributeError, match="immutable"):
        r._wxyz = source
    assert_same_quaternion(r, (0.5, 0.5, 0.5, 0.5), atol=0)


@pytest.mark.parametrize("shape", [(), (2, 3)])
def test_pickle_copy_and_repr_lose_nothing(shape, random_rotations):
    r = random_rotations(*shape)
    for twin in (pickle.loads(pickle.dumps(r)), copy.deepcopy(r), eval(repr(r))):
        assert twin.shape == shape
        assert_same_quaternion(twin, r, atol=0)


def test_a_batch_is_indexed_like_an_array(random_rotations):
    r = random_rotations(5, 4)
    assert (r.shape, len(r), [each.shape for each in r]) == ((5, 4), 5, [(4,)] * 5)
    assert_array_equal(r[1, 2].wxyz, r.wxyz[1, 2])
    assert_array_equal(r[..., 0].wxyz, r.wxyz[:, 0])
    assert r[[0, 3]].shape == r[1:3].shape == r[np.arange(5) < 2].shape == (2, 4)
    assert r[:, None].shape == (5, 1, 4)
    with pytest.raises(IndexError):
        r[0, 0, 0]


@pytest.mark.parametrize("use", [len, iter, lambda r: r[0]])
def test_one_rotation_is_not_a_batch(use):
    assert Rotation.identity()
    with pytest.raises(TypeError, match="not a batch"):
        use(Rotation.identity())


def test_batches_broadcast(random_rotations):
    a, b = random_rotations(3, 1), random_rotations(4)
    assert (a @ b).shape == a.angle_to(b).shape == a.slerp(b, 0.5).shape == (3, 4)
    assert_same_quaternion((a @ b)[2, 1], a[2, 0] @ b[1])
    with pytest.raises(ValueError, match=r"\(4,\) and \(5,\) do not broadcast"):
        b @ random_rotations(5)


@pytest.mark.parametrize(
    "use",
    [
        lambda r: r.as_matrix(),
        lambda r: r.as_rotvec(),
        lambda r: r.as_euler(ZYX, near=(5, 5, 5)),
        lambda r: r.apply((1, 2, 3)),
        lambda r: Rotation.from_matrix(r.as_matrix().round(3)).wxyz,
        lambda r: r.slerp(turn(X, 40), 0.3, shortest=False).wxyz,
    ],
)
def test_a_batch_of_any_size_agrees_with_its_members(use, random_rotations):
    batch = random_rotations(2 * BLOCK_SIZE + 1)
    results = use(batch)
    for index in (0, BLOCK_SIZE - 1, BLOCK_SIZE, -1):
        assert_allclose(results[index], use(batch[index]), atol=1e-13)
    assert use(batch[:0]).shape == (0, *results.shape[1:])


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        ((1, 0, 0), "must have 4 numbers"),
        (1.0, "must have 4 numbers"),
        ("1 0 0 0", "real numbers"),
        ((1j, 0, 0, 0), "real numbers"),
        ([(1, 0, 0, 0), (1, 0)], "equal length"),
    ],
)
def test_malformed_input_is_refused(value, reason):
    with pytest.raises(ValueError, match=reason):
        Rotation.from_wxyz(value)


@pytest.mark.parametrize(
    "misuse", [lambda r: Rotation((1, 0, 0, 0)), lambda r: r @ X, lambda r: X @ r, lambda r: r.angle_to(X)]
)
def test_an_array_is_never_taken_for_a_rotation(misuse):
    with pytest.raises(TypeError):
        misuse(Rotation.identity())


def test_importing_loads_only_numpy():
    script = (
        "import sys, numpy; before = set(sys.modules); import halfangle;"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before} - sys.stdlib_module_names - {'numpy'})"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["halfangle"]


def test_the_examples_in_the_manual():
    results = doctest.testfile(str(Path(__file__).parents[2] / "docs" / "library.md"), module_relative=False)
    assert results.attempted > 0
    assert results.failed == 0
