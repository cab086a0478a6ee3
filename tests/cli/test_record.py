import signal
import subprocess
import time

import av
import numpy as np
import pytest
from PIL import Image

from halfangle.lessons import LESSONS
from halfangle.record.export import export
from halfangle.record.job import Job
from support.commands import as_a_user, assert_refused, command, decoded, halfangle
from support.scenes import document


def test_a_recording_is_playable_and_its_frames_are_the_stills_at_their_times(tmp_path):
    result = halfangle(
        "record", "gimbal-lock", "-o", "a.mp4", "--size=640x360", "--fps=10", "--duration=2", cwd=tmp_path
    )
    assert result.returncode == 0, result.stderr
    assert "20/20" in result.stderr and "a.mp4" in result.stdout
    with av.open(str(tmp_path / "a.mp4")) as container:
        codec = container.streams.video[0].codec_context
        assert (codec.name, codec.pix_fmt, codec.colorspace, container.duration) == ("h264", "yuv420p", 1, 2_000_000)
    frames = decoded(tmp_path / "a.mp4")
    assert len(frames) == 20
    export(document("gimbal-lock"), Job(str(tmp_path / "a.png"), (640, 360), duration=2, at=1.2), print)
    errors = [np.abs(frame - np.asarray(Image.open(tmp_path / "a.png"))).mean() for frame in frames]
    assert np.argmin(errors) == 12 and errors[12] < 4


def test_set_holds_through_the_tour_and_theme_changes_the_background(tmp_path):
    for name, at in (("a.png", 5), ("b.png", 12)):
        flags = ("--at", at, "--set", "rotation=30,20,10", "--theme", "light", "--size", "320x180")
        result = halfangle("record", "explore", "-o", tmp_path / name, *flags)
        assert "rotation stays as set" in result.stderr
    a, b = (np.asarray(Image.open(tmp_path / name)) for name in ("a.png", "b.png"))
    assert (a[:160] == b[:160]).all() and (a[160:] != b[160:]).any()  # only the caption differs
    assert a[0, 0].min() > 240


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("record gimbal -o a.mp4", "Did you mean 'gimbal-lock'"),
        ("recrod slerp -o a.mp4", "Did you mean 'record'"),
        ("slurp", "Did you mean 'slerp'"),
        ("record slerp -o a.mp4 --set wey=long", "Did you mean 'way'"),
        ("record slerp -o a.mp4 --set way=longest", "Did you mean 'long'"),
        ("record slerp -o a.mp4 --set t=2", "from 0 to 1"),
        ("record slerp -o a.mp4 --set t=nan", "not a number"),
        ("record slerp -o a.mp4 --set t", "NAME=VALUE"),
        ("record explore -o a.mp4 --set order=ZYX", "intrinsic"),
        ("record explore -o a.mp4 --set rotation=wxyz:0,0,0,0", "zero"),
        ("record explore -o a.mp4 --set rotation=1,2", "three Euler angles"),
        ("record slerp -o a.mp4 --size big", "not a size"),
        ("record slerp -o a.mp4 --size 641x360", "642x360"),
        ("record slerp -o a.mp4 --size 0x0", "out of range"),
        ("record slerp -o a.mp4 --size 90000x720", "out of range"),
        ("record slerp -o a.mp4 --fps 0", "out of range"),
        ("record slerp -o a.mp4 --fps nan", "out of range"),
        ("record slerp -o a.mp4 --duration -1", "out of range"),
        ("record slerp -o a.png --at 999", "outside the animation"),
        ("record slerp -o a.mp4 --at 1", "still"),
        ("record slerp -o a.avi", ".mp4"),
        ("record slerp -o missing/a.mp4", "does not exist"),
        ("record slerp", "-o"),
        ("record slerp -o a.mp4 --theme pink", "dark"),
    ],
)
def test_bad_input_gets_one_clear_message(tmp_path, words, expected):
    assert_refused(halfangle(*words.split(), cwd=tmp_path), 2, expected)
    assert not list(tmp_path.iterdir())


def test_a_machine_that_cannot_draw_gets_one_clear_message(tmp_path, display):
    old = {"MESA_GL_VERSION_OVERRIDE": "2.1"}
    assert_refused(halfangle(), 1, "no display", "halfangle record")
    assert_refused(halfangle(DISPLAY="unix:9999"), 1, "display cannot be opened")
    assert_refused(halfangle(DISPLAY=display, **old), 1, "OpenGL 3.3")
    assert_refused(halfangle("record", "slerp", "-o", tmp_path / "a.mp4", **old), 1, "OpenGL 3.3")
    assert not list(tmp_path.iterdir())


def test_an_existing_file_is_replaced_only_with_force(tmp_path):
    path = tmp_path / "a.png"
    path.write_text("precious")
    assert_refused(halfangle("record", "slerp", "-o", path), 2, "--force")
    assert path.read_text() == "precious"
    assert halfangle("record", "slerp", "-o", path, "--force").returncode == 0
    assert Image.open(path).size == (1280, 720)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_recording_leaves_the_old_file_and_nothing_else(tmp_path, stop):
    path = tmp_path / "a.mp4"
    path.write_text("precious")

    def foreground():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    words = command("record", "slerp", "-o", path, "--force")
    with subprocess.Popen(words, env=as_a_user(), stderr=subprocess.PIPE, preexec_fn=foreground) as process:
        process.stderr.read(1)  # the progress bar has appeared
        time.sleep(0.3)
        process.send_signal(stop)
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "precious"


def test_lessons_lists_ids_first_and_then_parameters():
    assert [line.split()[0] for line in halfangle("lessons").stdout.splitlines()] == list(LESSONS)
    assert "t=0.5" in halfangle("lessons", "slerp").stdout
