import pytest

from halfangle.document.orientation import euler
from support.scenes import bodies, numbers, readout, scene_of


def test_the_four_forms_agree_with_the_published_value():
    scene = scene_of("explore", rotation=euler((40, -25, 70)), numbers=True)
    assert numbers(readout(scene, "Euler")) == [40, -25, 70]
    assert numbers(readout(scene, "Quaternion")) == [0.709, 0.587, 0.025, 0.390]
    assert numbers(readout(scene, "Axis")) == [0.83, 0.04, 0.55, 89.7]
    assert numbers(readout(scene, "Matrix")) == pytest.approx(bodies(scene.stages[0])[0].ravel(), abs=5e-4)
    assert readout(scene, "lock").text == "65.0°"


@pytest.mark.parametrize("part", ["gimbal", "axis", "world_axes", "body_axes", "object"])
def test_each_part_can_be_switched_off(part):
    assert len(scene_of("explore", **{part: False}).stages[0].solids) < len(scene_of("explore").stages[0].solids)
