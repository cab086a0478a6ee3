"""The chain of rotations along an arm or a belt, and the move that untwists it."""

import math

import numpy as np
import pytest

from halfangle import Rotation
from halfangle.rotation.twist import chain, steered, untwisting
from support.rotations import assert_same_quaternion

X, Y, Z = np.eye(3)
S = np.linspace(0, 1, 41)
ONE = (1, 0, 0, 0)
ANGLES = np.radians([0, 37, 180, 360, 455, 720, -100, 1000])


def chained(s, theta):
    wxyz = chain(s, theta)
    np.testing.assert_allclose(np.linalg.norm(wxyz, axis=-1), 1, atol=1e-15)
    return Rotation.from_wxyz(wxyz)


@pytest.mark.parametrize("theta", ANGLES)
def test_the_chain_is_the_commutator(theta):
    z, a = Rotation.from_axis_angle(Z, theta / 2), Rotation.from_axis_angle(X, math.pi * S)
    assert_same_quaternion(chained(S, theta), z @ a @ z.inverse() @ a.inverse())


@pytest.mark.parametrize("theta", ANGLES)
def test_the_chain_runs_from_rest_to_the_object(theta):
    assert_same_quaternion(chained(0, theta), ONE)
    assert_same_quaternion(chained(1, theta), Rotation.from_axis_angle(Z, theta))


def test_one_turn_leaves_a_full_twist_and_two_leave_none():
    assert_same_quaternion(chained(S, math.tau), Rotation.from_axis_angle(X, -math.tau * S))
    assert_same_quaternion(chained(S, 2 * math.tau), ONE)


def test_the_middle_points_down_in_the_first_turn_and_up_in_the_second():
    np.testing.assert_allclose(chained(0.5, math.pi).apply(X), -Z, atol=1e-12)
    np.testing.assert_allclose(chained(0.5, 3 * math.pi).apply(X), Z, atol=1e-12)


def test_a_double_twist_comes_undone():
    assert_same_quaternion(untwisting(S, 0, kept=S), Rotation.from_axis_angle(Z, 2 * math.tau * S))
    assert_same_quaternion(untwisting(S, 1, kept=S), ONE)


def test_a_single_twist_is_only_reversed():
    assert_same_quaternion(untwisting(S, 0), Rotation.from_axis_angle(Z, math.tau * S))
    assert_same_quaternion(untwisting(S, 1), Rotation.from_axis_angle(Z, -math.tau * S))


@pytest.mark.parametrize("progress", np.linspace(0, 1, 8))
def test_untwisting_moves_neither_end(progress):
    assert_same_quaternion(untwisting([0, 1], progress, kept=[0, 1]), ONE)
    assert_same_quaternion(untwisting([0, 1], progress), [ONE, (-1, 0, 0, 0)])


def test_steering_is_the_shortest_turn():
    old, new = Rotation.from_wxyz(np.random.default_rng(1).normal(size=(2, 200, 4)))
    heading, across, new_heading = old.apply(X), old.apply(Y), new.apply(X)
    expected = Rotation.between(heading, new_heading).apply(across)
    np.testing.assert_allclose(steered(across, heading, new_heading), expected, atol=1e-10)
