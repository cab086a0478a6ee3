from dataclasses import replace

import numpy as np
import pytest

from halfangle.document.orientation import ZYX, axis_angle, euler, quaternion
from halfangle.document.timeline import Key, Timeline
from halfangle.scene.camera import Camera
from support.rotations import assert_same_rotation
from support.scenes import document


def animated(lesson, *keys):
    return replace(document(lesson), own_timeline=Timeline(keys))


def turning(start, end, path="slerp"):
    return animated("explore", Key(0, {"rotation": start}, easing="linear", path=path), Key(1, {"rotation": end}))


def test_numbers_blend_choices_hold_and_the_rest_is_left_alone():
    film = animated("slerp", Key(1, {"t": 0.0, "way": "long"}, caption="a"), Key(3, {"t": 1.0, "way": "short"}))
    assert [film.at(time).values["t"] for time in (0, 1.5, 2, 9)] == [0, 0.15625, 0.5, 1]
    assert [film.at(time).values["way"] for time in (2.99, 3)] == ["long", "short"]
    assert [film.timeline.caption_at(time) for time in (0.9, 1, 2.9, 3)] == ["", "a", "a", ""]
    assert film.at(2).values["a"] == film.values["a"] and film.at(2).camera == film.camera


def test_the_camera_passes_keys_that_do_not_set_it():
    film = animated("slerp", Key(0, camera=Camera(0, 0, 1), easing="linear"), Key(1), Key(4, camera=Camera(80, 40, 4)))
    assert film.at(2).camera == Camera(40, 20, 2)


@pytest.mark.parametrize("path", ["slerp", "euler"])
@pytest.mark.parametrize("degrees", [170, 180, 270, 360, -450, 720, 1090])
def test_turns_beyond_a_half_survive(path, degrees):
    film = turning(euler((0, 20, 0)), euler((degrees, 20, 0)), path)
    for t in np.linspace(0, 1, 14):
        assert film.at(t).values["rotation"].euler_degrees(ZYX) == pytest.approx((t * degrees, 20, 0), abs=1e-6)


def test_an_axis_and_angle_keeps_counting():
    assert turning(axis_angle((1, 1, 0), 0), axis_angle((1, 1, 0), 720)).at(0.75).values["rotation"].numbers[3] == 540


def test_quaternion_keys_take_the_short_way():
    start, end = quaternion((1, 0, 0, 0)), quaternion((-1, -1, 0, 0))
    assert_same_rotation(turning(start, end).at(0.5).values["rotation"].rotation, euler((0, 0, 45)).rotation)
