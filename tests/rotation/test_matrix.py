from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import polar

from halfangle.rotation.matrix import nearest_rotation, perpendicular


def test_the_nearest_rotation_is_the_polar_factor(rng):
    matrices = rng.normal(size=(200, 3, 3))
    matrices *= np.sign(np.linalg.det(matrices))[:, None, None]
    rotations, changes = nearest_rotation(matrices)
    expected = np.array([polar(m)[0] for m in matrices])
    assert_allclose(rotations, expected, atol=1e-12)
    assert_allclose(changes, np.abs(expected - matrices).max(axis=(1, 2)))


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_scale_does_not_matter(scale, random_rotations):
    m = random_rotations().as_matrix()
    assert_allclose(nearest_rotation(scale * m)[0], m, atol=1e-14)


@pytest.mark.parametrize("cell", list(product(range(3), repeat=2)), ids=str)
def test_one_huge_cell_does_not_drown_the_rest(cell, random_rotations):
    large = random_rotations().as_matrix()
    huge = large.copy()
    large[cell] *= 1e7
    huge[cell] *= 1e200
    rotation, change = nearest_rotation(huge)
    assert_allclose(rotation, polar(large)[0], atol=1e-4)
    assert change == pytest.approx(abs(huge[cell]))


@pytest.mark.parametrize(
    ("m", "reason"),
    [
        (np.diag([1, 1, -2]), "mirror.*determinant is -2"),
        (np.diag([1e200, 1e200, -1]), "mirror"),
        (np.arange(1, 10).reshape(3, 3) / 10, "singular"),
        (np.zeros((3, 3)), "singular"),
        (np.full((3, 3), np.nan), "finite"),
        (np.eye(4), "3 by 3"),
    ],
)
def test_some_matrices_have_no_nearest_rotation(m, reason):
    with pytest.raises(ValueError, match=reason):
        nearest_rotation(m)


def test_perpendicular(rng):
    directions = np.concatenate([np.eye(3), -np.eye(3), rng.normal(size=(100, 3))])
    for scale in (1e-200, 1, 1e200):
        found = perpendicular(scale * directions)
        assert_allclose((found * directions).sum(axis=-1), 0, atol=1e-14)
        assert_allclose(np.linalg.norm(found, axis=-1), 1)
    with pytest.raises(ValueError, match="zero"):
        perpendicular((0, 0, 0))
