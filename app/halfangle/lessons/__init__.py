"""The lessons, in the order in which one would learn them."""

from typing import Any

from halfangle.document.lesson import Lesson
from halfangle.errors import unknown
from halfangle.lessons import explore, gimbal_lock, plate_trick, slerp

LESSONS: dict[str, Lesson[Any]] = {
    lesson.id: lesson
    for lesson in (
        explore.LESSON,
        gimbal_lock.LESSON,
        slerp.LESSON,
        plate_trick.LESSON,
    )
}


def find_lesson(name: str) -> Lesson[Any]:
    if name not in LESSONS:
        raise unknown("lesson", name, LESSONS)
    return LESSONS[name]
