"""The export that the window runs in a process of its own."""

from halfangle.record.child import BackgroundExport
from halfangle.record.job import Job
from support.scenes import document


def test_it_writes_the_file_and_counts_the_frames(tmp_path):
    export = BackgroundExport(document("slerp"), Job(str(tmp_path / "a.mp4"), (256, 144), fps=4, duration=1))
    export.wait()
    assert (export.done, export.total, export.cancelled, export.failure) == (4, 4, False, "")
    assert [path.name for path in tmp_path.iterdir()] == ["a.mp4"]


def test_cancelling_leaves_nothing(tmp_path):
    export = BackgroundExport(document("slerp"), Job(str(tmp_path / "a.mp4"), (256, 144), duration=100))
    export.cancel()
    export.wait()
    assert (export.finished, export.cancelled, export.failure) == (True, True, "")
    assert not list(tmp_path.iterdir())
