"""Inputs that have broken other rotation libraries."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from halfangle import Rotation
from halfangle.rotation import euler, quaternion
from support.rotations import assert_same_quaternion, assert_same_rotation

ZYX = "intrinsic ZYX"


def test_sign_at_the_lower_pole():
    r = Rotation.from_euler(ZYX, (45, -90, 0), degrees=True)
    assert_same_quaternion(r, (0.653281482, 0.270598050, -0.653281482, 0.270598050), atol=1e-9)
    assert_allclose(r.as_euler(ZYX, degrees=True), (45, -90, 0), atol=1e-12)


def test_lock_in_a_matrix_full_of_zeros():
    r = Rotation.from_matrix([[0, -0.5, -0.866025404], [0, 0.866025404, -0.5], [1, 0, 0]])
    assert_allclose(r.as_euler(ZYX, degrees=True), (30, -90, 0), atol=1e-7)


def test_rounding_past_one():
    q = Rotation.from_axis_angle((0, 1, 0), 0.78539).wxyz.astype(np.float32)
    r = Rotation.from_wxyz(quaternion.multiply(q, q).astype(np.float32))
    assert_allclose(r.as_euler(ZYX, degrees=True), (0, 89.99906, 0), atol=2e-5)


def test_typed_angles_come_back():
    order, typed = "extrinsic XYZ", (0, 100, 0)
    r = Rotation.from_euler(order, typed, degrees=True)
    assert_allclose(r.as_euler(order, degrees=True), (180, 80, 180))
    assert_allclose(np.degrees(euler.other_solution(order, r.as_euler(order))), typed, atol=1e-12)
    assert_allclose(r.as_euler(order, degrees=True, near=typed), typed, atol=1e-12)


def test_a_small_negative_yaw_stays_small():
    r = Rotation.from_euler(ZYX, (-10, 0, 0), degrees=True)
    assert_allclose(r.as_euler(ZYX, degrees=True), (-10, 0, 0), atol=1e-12)


def test_exact_half_turn():
    assert_same_rotation(Rotation.from_matrix([[0, 1, 0], [1, 0, 0], [0, 0, -1]]), (0, 1, 1, 0))


def test_w_keeps_its_sign_against_the_vector_part():
    m = [
        [0.29908429, 0.1573519, 0.94116362],
        [-0.05590453, -0.98172676, 0.18189902],
        [0.95258767, -0.10701845, -0.28482237],
    ]
    expected = Rotation.from_xyzw((0.80087974, 0.03166748, 0.59114721, -0.09018753))
    assert_same_rotation(Rotation.from_matrix(m), expected, atol=1e-7)


def test_slerp_to_the_negative_stands_still():
    q = np.array([0.707106829, 0.707106829, 0, 0])
    path = Rotation.from_wxyz(q).slerp(Rotation.from_wxyz(-q), np.linspace(0, 1, 9))
    assert_same_quaternion(path, Rotation.from_axis_angle((1, 0, 0), 90, degrees=True))


@pytest.mark.parametrize("u", [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0.1, 0.2, 0.3)])
def test_opposite_vectors(u):
    axis, angle = Rotation.between(u, -3 * np.array(u)).as_axis_angle(degrees=True)
    assert angle == pytest.approx(180)
    assert axis @ u == pytest.approx(0, abs=1e-15)


def test_a_mirror_is_refused():
    m = [
        [0.86345719, -0.48700394, 0.13141101],
        [0.02362667, -0.221185, -0.97494563],
        [-0.5038685, -0.84492861, 0.1794775],
    ]
    with pytest.raises(ValueError, match=r"determinant is -1\b.*reflection.*handedness"):
        Rotation.from_matrix(m)


@pytest.mark.parametrize("decimals", [2, 3])
def test_rounded_matrices_are_accepted(decimals, random_rotations):
    r = random_rotations(50_000)
    assert_same_rotation(Rotation.from_matrix(r.as_matrix().round(decimals)), r, atol=1.1 * 10.0**-decimals)


@pytest.mark.parametrize("in_batch", [False, True])
@pytest.mark.parametrize(
    ("make", "good", "bad", "reason"),
    [
        (Rotation.from_wxyz, (1, 0, 0, 0), (0, 0, 0, 0), "quaternion is zero"),
        (Rotation.from_wxyz, (1, 0, 0, 0), (1, np.nan, 0, 0), "NaN"),
        (Rotation.from_xyzw, (1, 0, 0, 0), (np.inf, 0, 0, 0), "infinity"),
        (lambda axis: Rotation.from_axis_angle(axis, 1), (1, 0, 0), (0, 0, 0), "axis is zero"),
        (lambda axis: Rotation.from_axis_angle(axis, 1), (1, 0, 0), (0, np.nan, 0), "axis must be finite"),
        (lambda angle: Rotation.from_axis_angle((1, 0, 0), angle), 1, np.inf, "angle must be finite"),
        (Rotation.from_rotvec, (1, 0, 0), (0, 0, np.inf), "finite"),
        (Rotation.from_rotvec, (1, 0, 0), (1.7e308, 1.7e308, 0), "finite"),
        (lambda angles: Rotation.from_euler(ZYX, angles), (1, 2, 3), (1, np.nan, 3), "finite"),
        (lambda near: Rotation.identity().as_euler(ZYX, near=near), (1, 2, 3), (1, np.nan, 3), "near must be finite"),
        (lambda t: Rotation.identity().slerp(Rotation.identity(), t), 0.5, np.inf, "t must be finite"),
        (lambda v: Rotation.between((1, 0, 0), v), (1, 0, 0), (0, 0, 0), "onto is zero"),
        (Rotation.from_matrix, np.eye(3), np.diag([1, 1, 0]), "singular"),
        (Rotation.from_matrix, np.eye(3), np.zeros((3, 3)), "singular"),
        (Rotation.from_matrix, np.eye(3), np.diag([1, np.nan, 1]), "NaN"),
        (Rotation.from_matrix, np.eye(3), np.diag([1, np.inf, 1]), "infinity"),
        (Rotation.from_matrix, np.eye(3), -np.eye(3), "mirror"),
        (Rotation.from_matrix, np.eye(3), 1.02 * np.eye(3), "scaled"),
        (Rotation.from_matrix, np.eye(3), 1e200 * np.eye(3), "scaled"),
        (Rotation.from_matrix, np.eye(3), [[1.2, -1.6, 0], [0.8, 0.6, 0], [0, 0, 1]], "scaled.*rows"),
        (Rotation.from_matrix, np.eye(3), [[1, 0.05, 0], [0, 1, 0], [0, 0, 1]], "sheared"),
    ],
)
def test_what_is_not_a_rotation_is_refused_with_the_reason(make, good, bad, reason, in_batch):
    with pytest.raises(ValueError, match=reason):
        make([good, bad, good] if in_batch else bad)
