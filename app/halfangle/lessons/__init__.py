"""The lessons, grouped in the order in which one would learn them."""

from typing import Any

from halfangle.document.lesson import Lesson
from halfangle.errors import unknown
from halfangle.lessons import (
    affine,
    algebra,
    complex,
    explore,
    gimbal_lock,
    hypersphere,
    identify,
    order,
    plate_trick,
    replay,
    rodrigues,
    rotor,
    sandwich,
    slerp,
    spin,
)

COURSE: dict[str, tuple[Lesson[Any], ...]] = {
    "Turning things": (explore.LESSON, order.LESSON, gimbal_lock.LESSON, affine.LESSON),
    "From the plane to quaternions": (complex.LESSON, rodrigues.LESSON, algebra.LESSON, sandwich.LESSON, rotor.LESSON),
    "Quaternions at work": (slerp.LESSON, plate_trick.LESSON, hypersphere.LESSON, spin.LESSON),
    "Your own data": (identify.LESSON, replay.LESSON),
}
LESSONS = {lesson.id: lesson for group in COURSE.values() for lesson in group}


def find_lesson(name: str) -> Lesson[Any]:
    if name not in LESSONS:
        raise unknown("lesson", name, LESSONS)
    return LESSONS[name]
