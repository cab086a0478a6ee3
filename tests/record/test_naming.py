from pathlib import Path

import pytest

from halfangle.record.job import Job
from halfangle.record.naming import GIF, MP4, SEQUENCE, STILL, is_taken, kind_of, renamed, suggested


@pytest.mark.parametrize(
    ("pattern", "twelfth"),
    [
        ("a-####.png", "a-0012.png"),
        ("a-%04d.PNG", "a-0012.PNG"),
        ("%d.png", "12.png"),
        ("#.png", "12.png"),
        ("c#/take #2 (50%) ###.png", "c#/take #2 (50%) 012.png"),
    ],
)
def test_the_number_takes_the_last_placeholder(pattern, twelfth):
    assert Job(pattern).sequence.path(12) == Path(twelfth)


def test_other_names_are_single_files():
    assert [kind_of(name) for name in ("c#/a.png", "50%.png", "a#1.mp4", "a.avi", "")] == [
        STILL,
        STILL,
        MP4,
        None,
        None,
    ]


def test_only_files_of_the_pattern_belong_to_a_sequence(tmp_path):
    for name in ("a-07.png", "a-123.png", "a-7.png", "a-007.png", "b-01.png", "a-02.png.bak"):
        (tmp_path / name).touch()
    assert Job(str(tmp_path / "a-##.png")).sequence.existing() == [7, 123]


@pytest.mark.parametrize(
    ("file", "kind", "expected"),
    [
        ("x/a.mp4", GIF, "x/a.gif"),
        ("a.gif", SEQUENCE, "a-####.png"),
        ("a-####.png", STILL, "a.png"),
        ("a%02d.png", SEQUENCE, "a%02d.png"),
        ("take 1.5", MP4, "take 1.5.mp4"),
    ],
)
def test_a_name_follows_the_kind(file, kind, expected):
    assert Path(renamed(file, kind)) == Path(expected)


def test_a_suggested_name_is_free_and_of_its_kind(tmp_path):
    (tmp_path / "a-frames").mkdir()
    for name in ("a.gif", "a-frames/a-0003.png"):
        (tmp_path / name).touch()
    assert suggested(tmp_path, "a", GIF) == tmp_path / "a-2.gif"
    assert suggested(tmp_path, "a", SEQUENCE) == tmp_path / "a-frames-2/a-####.png"
    assert kind_of(str(suggested(tmp_path, "talk #3", STILL))) == STILL


@pytest.mark.parametrize("file", ["", "n" * 300 + ".png", "n" * 300 + "/#.png", "a\0/#.png", "~no-such-user/a.gif"])
def test_an_impossible_name_is_not_taken(file):
    assert not is_taken(file)
