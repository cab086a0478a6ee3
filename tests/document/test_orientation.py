import numpy as np
import pytest

from halfangle import Rotation
from halfangle.document.orientation import ZYX, axis_angle, euler, quaternion
from halfangle.document.orientation_kind import Turn
from halfangle.errors import InputError
from support.rotations import assert_same_rotation


def test_typed_angles_are_the_truth():
    assert euler((400, 100, -190)).euler_degrees(ZYX) == (400, 100, -190)
    assert euler((360, 0, 0)).rotation.wxyz[0] == -1


def test_derived_angles_carry_on_through_lock_and_past_a_half_turn():
    for axis, index in (((0, 1, 0), 1), ((0, 0, 1), 0)):
        value = axis_angle(axis, 0)
        for degrees in range(10, 721, 10):
            value = value.with_angle(ZYX, degrees)
            assert value.euler_degrees(ZYX) == pytest.approx(degrees * np.eye(3)[index], abs=1e-6)


def test_the_axis_is_remembered_at_angle_zero():
    value = axis_angle((1, 0, 0), 50).with_angle(ZYX, 0).with_angle(ZYX, 90)
    assert value.euler_degrees(ZYX) == pytest.approx((0, 0, 90))


def test_one_quaternion_component_rescales_the_others():
    edited = quaternion((0.5, 0.5, -0.5, 0.5)).with_quaternion_component(ZYX, 0, -0.8)
    assert edited.rotation.wxyz == pytest.approx([-0.8, *(0.6 / 3**0.5 * np.array([1, -1, 1]))])


def test_a_component_can_leave_one_although_the_others_are_zero():
    assert euler((0, 0, 0)).with_quaternion_component(ZYX, 0, 0.6).rotation.wxyz == pytest.approx([0.6, 0, 0, 0.8])


def test_a_typed_matrix_keeps_the_sign_and_reports_the_repair():
    edited, moved = euler((360, 0, 0)).with_matrix(ZYX, np.diag([1.25, 1, 1]))
    assert edited.rotation.wxyz == pytest.approx([-1, 0, 0, 0]) and moved == pytest.approx(0.25)
    with pytest.raises(InputError, match="reflection"):
        edited.with_matrix(ZYX, np.diag([-1.0, 1, 1]))


@pytest.mark.parametrize(
    "text", ["90,0,0", "90° 0° 0°", "extrinsic XYZ:0,0,90", "wxyz:1,0,0,1", "xyzw:0,0,1,1", "axis-angle:0,0,2,90"]
)
def test_every_form_is_typed_printed_and_saved(text):
    kind = Turn()
    value = kind.parse(text)
    assert_same_rotation(value.rotation, Rotation.from_axis_angle((0, 0, 1), 90, degrees=True))
    assert kind.parse(kind.text(value)) == value == kind.load(kind.dump(value))


def test_an_angle_that_has_crept_out_of_range_is_saved_as_the_same_quaternion():
    crept = euler((36_090, -36_800, 10))
    assert Turn().load(Turn().dump(crept)).rotation.wxyz == pytest.approx(crept.rotation.wxyz)
