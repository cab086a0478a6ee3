import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as Oracle
from scipy.spatial.transform import Slerp

from halfangle import Rotation
from support.rotations import assert_same_quaternion, assert_same_rotation


def oracle(rotation):
    return Oracle.from_quat(rotation.xyzw)


def wxyz(rotation):
    return rotation.as_quat(scalar_first=True)


def letters(order):
    axes = order.name.split()[1]
    return axes if order.intrinsic else axes.lower()


@pytest.fixture(params=[(), (300,)], ids=["one", "batch"])
def shape(request):
    return request.param


def test_euler_angles(order, shape, rng):
    angles = rng.uniform(-10, 10, (*shape, 3))
    ours, theirs = Rotation.from_euler(order, angles), Oracle.from_euler(letters(order), angles)
    assert_same_quaternion(ours, wxyz(theirs))
    assert_allclose(ours.as_euler(order), theirs.as_euler(letters(order)), rtol=0, atol=1e-10)


def test_matrices(shape, random_rotations):
    r = random_rotations(*shape)
    assert_allclose(r.as_matrix(), oracle(r).as_matrix(), rtol=0, atol=2e-15)
    assert_same_quaternion(
        Rotation.from_matrix(r.as_matrix()), oracle(r).as_quat(canonical=True, scalar_first=True), atol=2e-15
    )


def test_rounded_matrices(shape, random_rotations):
    rounded = random_rotations(*shape).as_matrix().round(2)
    assert_same_rotation(Rotation.from_matrix(rounded), wxyz(Oracle.from_matrix(rounded)), atol=2e-14)


def test_rotation_vectors(shape, rng):
    rotvec = rng.uniform(-1.8, 1.8, (*shape, 3))
    ours, theirs = Rotation.from_rotvec(rotvec), Oracle.from_rotvec(rotvec)
    assert_same_quaternion(ours, wxyz(theirs))
    assert_allclose(ours.as_rotvec(), theirs.as_rotvec(), atol=1e-14)


def test_composing_inverting_and_applying(shape, random_rotations, rng):
    a, b, vectors = random_rotations(*shape), random_rotations(*shape), rng.normal(size=(300, 3))
    assert_same_quaternion(a @ b, wxyz(oracle(a) * oracle(b)))
    assert_same_rotation(a.inverse(), wxyz(oracle(a).inv()))
    assert_allclose(a.apply(vectors), oracle(a).apply(vectors), atol=1e-14)
    assert_allclose(a.apply(vectors[0]), oracle(a).apply(vectors[0]), atol=1e-14)
    assert_allclose(a.angle_to(b), (oracle(b) * oracle(a).inv()).magnitude(), atol=1e-14)


def test_slerp(random_rotations):
    t = np.linspace(0, 1, 11)
    for pair in random_rotations(30, 2):
        assert_same_rotation(pair[0].slerp(pair[1], t), wxyz(Slerp([0, 1], oracle(pair))(t)))


def test_between(rng):
    for u, v in rng.normal(size=(30, 2, 3)):
        assert_same_rotation(Rotation.between(u, v), wxyz(Oracle.align_vectors(v, u)[0]))
