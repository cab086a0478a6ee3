import numpy as np
import pytest
from numpy.testing import assert_allclose

from halfangle.rotation.quaternion import (
    conjugate,
    divide,
    dot,
    exp,
    inverse,
    log,
    multiply,
    norm,
    normalise,
    power,
    pure,
)
from support.rotations import assert_same_quaternion

ONE, i, j, k = np.eye(4)


@pytest.fixture
def pair(rng):
    return rng.normal(size=(2, 100, 4))


def test_hamiltons_rules():
    assert_same_quaternion(multiply([i, j, k], [i, j, k]), -ONE)
    assert_same_quaternion(multiply([i, j, k], [j, k, i]), [k, i, j])
    assert_same_quaternion(multiply([j, k, i], [i, j, k]), [-k, -i, -j])


def test_a_product_worked_on_paper():
    assert_same_quaternion(multiply((1, 2, 3, 4), (-2, 3, -1, 4)), (-21, 15, -3, -15))


def test_pure_quaternions_multiply_to_dot_and_cross(rng):
    u, v = rng.normal(size=(2, 3))
    assert_same_quaternion(multiply(pure(u), pure(v)), (-u @ v, *np.cross(u, v)))


def test_conjugate_norm_and_inverse(pair):
    p, q = pair
    assert_same_quaternion(conjugate(multiply(p, q)), multiply(conjugate(q), conjugate(p)))
    assert_same_quaternion(inverse(multiply(p, q)), multiply(inverse(q), inverse(p)))
    assert_same_quaternion(multiply(divide(p, q), q), p)
    assert_allclose(norm(multiply(p, q)), norm(p) * norm(q))
    assert_allclose(dot(p, p), norm(p) ** 2)


@pytest.mark.parametrize("size", [1e-200, 1e200])
def test_extreme_sizes(size):
    q = np.full(4, size)
    assert_allclose(norm(q), 2 * size)
    assert_same_quaternion(normalise(q), np.full(4, 0.5))
    assert_same_quaternion(divide(q, q), ONE)
    assert_allclose(exp(log(q)), q)


def test_exp_and_log(pair):
    assert_same_quaternion(exp([0 * i, np.pi / 2 * j, np.pi * i]), [ONE, j, -ONE])
    assert_same_quaternion(exp(log(pair)), pair)
    assert_same_quaternion(log(-2 * ONE), (np.log(2), 0, 0, np.pi))


def test_powers(pair):
    q = pair[0]
    assert_same_quaternion(power(q, [[0], [1], [2], [-1]]), [np.tile(ONE, (100, 1)), q, multiply(q, q), inverse(q)])
    assert_same_quaternion(multiply(power(q, 0.5), power(q, 0.5)), q)


@pytest.mark.parametrize("function", [normalise, inverse, log, lambda q: divide(ONE, q), lambda q: power(q, -1)])
def test_zero_is_refused(function):
    with pytest.raises(ValueError, match="zero"):
        function([ONE, 0 * ONE])
