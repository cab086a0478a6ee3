from dataclasses import replace

import numpy as np
import pytest

from halfangle.document.keys import Key
from halfangle.document.orientation import ZYX, axis_angle, euler, quaternion
from halfangle.document.timeline import Timeline
from halfangle.rotation.spline import wound_like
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


@pytest.mark.parametrize("path", ["slerp", "spline", "euler"])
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


def velocity(film, time, step):
    a, b = (film.at(each).values["rotation"].rotation for each in (time, time + step))
    return wound_like(a.inverse() @ b, np.zeros(3)) / step


@pytest.mark.parametrize("seed", range(8))
def test_a_spline_passes_its_keys_with_continuous_angular_velocity(seed):
    random = np.random.default_rng(seed)
    times = np.cumsum(random.uniform(0.2, 3, 7))
    paths = ["spline", "spline", "spline", "slerp", "spline", "euler", "spline"]
    poses = [euler(random.uniform(-400, 400, 3)) for _ in times]
    keys = [
        Key(t, {"rotation": pose}, easing="linear", path=path)
        for t, pose, path in zip(times, poses, paths, strict=True)
    ]
    film = animated("explore", *keys)
    for time, pose in zip(times[1:-1], poses[1:-1], strict=True):
        assert film.at(time - 1e-9).values["rotation"].rotation.angle_to(pose.rotation) < 1e-6
        assert velocity(film, time, -1e-7) == pytest.approx(velocity(film, time, 1e-7), abs=2e-3)
        assert np.linalg.norm(velocity(film, time, 1e-7)) > 0.05


def test_a_spline_keeps_a_steady_spin_steady_across_uneven_keys():
    keys = [
        Key(time, {"rotation": euler((200 * time, 0, 0))}, easing="linear", path="spline") for time in (0, 0.3, 4, 5)
    ]
    for time in np.linspace(0, 4.9, 20):
        assert velocity(animated("explore", *keys), time, 1e-4) == pytest.approx([0, 0, np.radians(200)], abs=1e-6)


def test_slerp_does_not_take_the_detour_between_two_solutions():
    film = turning(euler((0, 80, 0)), euler((180, 100, 180)))
    assert film.at(0.5).values["rotation"].rotation.angle_to(euler((0, 80, 0)).rotation) < 1e-6


def test_derived_angles_do_not_jump_at_a_key():
    film = animated("explore", *(Key(turns, {"rotation": axis_angle((0, 0, 1), 360 * turns)}) for turns in range(4)))
    assert [film.at(time).values["rotation"].euler_degrees(ZYX)[0] for time in (3, 1, 2.5)] == pytest.approx(
        [1080, 360, 900]
    )
