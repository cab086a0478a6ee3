"""The lessons, grouped in the order in which one would learn them."""

from typing import Any

from halfangle.document.lesson import Lesson
from halfangle.errors import unknown
from halfangle.lessons import explore, gimbal_lock, plate_trick, slerp

COURSE: dict[str, tuple[Lesson[Any], ...]] = {
    "Rotations": (explore.LESSON, gimbal_lock.LESSON),
    "Quaternions at work": (slerp.LESSON, plate_trick.LESSON),
}
LESSONS = {lesson.id: lesson for group in COURSE.values() for lesson in group}


def find_lesson(name: str) -> Lesson[Any]:
    if name not in LESSONS:
        raise unknown("lesson", name, LESSONS)
    return LESSONS[name]
