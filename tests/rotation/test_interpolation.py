import numpy as np
import pytest
from numpy.testing import assert_allclose

from halfangle import Rotation
from halfangle.rotation.interpolation import angular_speed, matrix_lerp, nlerp
from support.rotations import assert_same_quaternion, assert_same_rotation

T = np.linspace(0, 1, 101)
START = Rotation.identity()


def about_x(degrees):
    return Rotation.from_axis_angle((1, 0, 0), degrees, degrees=True)


def test_slerp_has_constant_speed_and_the_two_ways_add_up_to_a_turn(random_rotations):
    a, b = random_rotations(50), random_rotations(50)
    for shortest, angle in ((True, a.angle_to(b)), (False, 2 * np.pi - a.angle_to(b))):
        assert_allclose(angular_speed(a.slerp(b, T[:, None], shortest), T), np.tile(angle, (100, 1)))


@pytest.mark.parametrize("interpolate", [Rotation.slerp, nlerp])
@pytest.mark.parametrize("end", [100, 100 - 360])
def test_the_way_round_does_not_depend_on_the_sign(interpolate, end):
    assert_same_quaternion(interpolate(START, about_x(end), 0.5), about_x(50))
    assert_same_quaternion(interpolate(START, about_x(end), 0.5, shortest=False), about_x(-130))


@pytest.mark.parametrize("interpolate", [Rotation.slerp, nlerp])
def test_at_a_half_turn_the_two_ways_still_differ(interpolate):
    end = Rotation.from_wxyz((0, 1, 0, 0))
    assert_same_quaternion(interpolate(START, end, 0.5), about_x(90))
    assert_same_quaternion(interpolate(START, end, 0.5, shortest=False), about_x(-90))


@pytest.mark.parametrize("degrees", [0, 360])
def test_the_long_way_between_equal_rotations_is_a_full_turn(degrees, random_rotations):
    a = random_rotations()
    path = a.slerp(a @ about_x(degrees), T, shortest=False)
    assert_same_quaternion(path, a @ Rotation.from_axis_angle((0, 0, 1), 2 * np.pi * T))


def test_slerp_runs_on_past_its_ends():
    assert_same_quaternion(START.slerp(about_x(40), [-1, 3]), about_x([-40, 120]))


def test_nlerp_is_fastest_in_the_middle():
    t = np.linspace(0, 1, 2001)
    speed = angular_speed(nlerp(START, about_x(170), t), t)
    assert speed[1000] / speed[0] == pytest.approx(1.84, abs=0.005)


def test_nlerp_through_zero_stands_still(random_rotations):
    a = random_rotations()
    b = a @ about_x(360)
    assert_same_rotation(nlerp(a, b, T, shortest=False), a)
    assert_same_quaternion(nlerp(a, b, 0.5, shortest=False), a)
    assert_same_quaternion(nlerp(a, b, 0.51, shortest=False), b)


def test_matrix_lerp_squashes():
    degrees = np.array([0, 60, 170, 180])
    halfway = matrix_lerp(START, about_x(degrees), 0.5)
    assert_allclose(np.linalg.det(halfway), np.cos(np.radians(degrees) / 2) ** 2, atol=1e-15)
    assert_allclose(matrix_lerp(START, about_x(60), [0, 1]), about_x([0, 60]).as_matrix())


@pytest.mark.parametrize("interpolate", [nlerp, matrix_lerp])
def test_t_must_be_finite(interpolate):
    with pytest.raises(ValueError, match="finite"):
        interpolate(START, START, np.nan)


def test_angular_speed_with_uneven_times():
    assert_allclose(np.degrees(angular_speed(about_x([0, 10, 20]), [0, 1, 3])), [10, 5])


@pytest.mark.parametrize(("times", "reason"), [([0, 1], "one time"), ([0, 1, 1], "increasing")])
def test_bad_times_are_refused(times, reason):
    with pytest.raises(ValueError, match=reason):
        angular_speed(about_x([0, 10, 20]), times)
