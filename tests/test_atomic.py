import errno
import os
import stat
from pathlib import Path

import pytest

from halfangle.atomic import check_writable, replacing, replacing_together
from halfangle.errors import InputError, MachineError

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links and pipes")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "out.png"
    path.write_text("old")
    return path


def write(path):
    with replacing(path) as draft:
        draft.write_text("new")


def check(path):
    check_writable(path, force=True)


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def failing(code):
    def fail(*args, **kwargs):
        raise OSError(code, os.strerror(code))

    return fail


def test_the_file_changes_only_when_the_block_ends(old):
    with replacing(old) as draft:
        draft.write_text("new")
        assert (draft.parent, draft.name[0], draft.suffix) == (old.parent, ".", ".png")
        assert old.read_text() == "old"
    assert contents(old.parent) == {"out.png": "new"}


@pytest.mark.parametrize("name", ["out.png", "other.png"])
@pytest.mark.parametrize("error", [ValueError, KeyboardInterrupt, SystemExit])
def test_a_failure_leaves_the_folder_as_it_was(old, name, error):
    with pytest.raises(error), replacing(old.with_name(name)) as draft:
        draft.write_text("half")
        raise error
    assert contents(old.parent) == {"out.png": "old"}


@posix
def test_permissions_are_kept_or_come_from_the_umask(old):
    old.chmod(0o604)
    new = old.with_name("new.png")
    umask = os.umask(0o027)
    try:
        write(old)
        write(new)
    finally:
        os.umask(umask)
    assert [stat.S_IMODE(path.stat().st_mode) for path in (old, new)] == [0o604, 0o640]


@posix
@pytest.mark.parametrize("name", ["out.png", "missing.png"])
def test_a_link_is_followed(old, name):
    link = old.with_name("link.png")
    link.symlink_to(name)
    write(link)
    assert link.is_symlink()
    assert old.with_name(name).read_text() == "new"


@posix
@pytest.mark.parametrize("name", ["n" * 251 + ".png", "n." + "x" * 253], ids=["stem", "suffix"])
def test_the_longest_legal_name_works(tmp_path, name):
    write(tmp_path / name)
    assert contents(tmp_path) == {name: "new"}


def test_an_existing_file_needs_force_and_checking_changes_nothing(old):
    with pytest.raises(InputError, match=r"already exists.*--force"):
        check_writable(old, force=False)
    check_writable(old, force=True)
    check_writable(old.with_name("new.png"), force=False)
    assert contents(old.parent) == {"out.png": "old"}


@posix
@pytest.mark.parametrize("action", [check, write])
@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("missing/a.png", "missing' does not exist"),
        (".", "is a folder"),
        ("out.png/a.png", "is not a folder"),
        pytest.param("n" * 300, "too long", id="long"),
        ("a\0.png", "no file can have that name"),
        ("loop", "form a loop"),
        ("pipe", "ordinary file"),
    ],
)
def test_a_bad_path_is_explained(old, action, name, cause):
    old.with_name("loop").symlink_to("loop")
    os.mkfifo(old.with_name("pipe"))
    with pytest.raises(InputError, match=cause):
        action(old.parent / name)
    assert {path.name for path in old.parent.iterdir()} == {"out.png", "loop", "pipe"}


# The system's refusals are simulated, since root is refused nothing.
@pytest.mark.parametrize("action", [check, write])
@pytest.mark.parametrize(
    ("code", "kind", "cause"),
    [
        (errno.EACCES, InputError, "no permission"),
        (errno.EROFS, InputError, "read-only"),
        (errno.ENOSPC, MachineError, "disk is full"),
    ],
)
def test_a_refusal_is_explained(tmp_path, monkeypatch, action, code, kind, cause):
    monkeypatch.setattr(Path, "touch", failing(code))
    with pytest.raises(kind, match=cause):
        action(tmp_path / "out.png")


def test_a_read_only_file_is_kept(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(InputError, match="read-only"):
        write(old)
    assert contents(old.parent) == {"out.png": "old"}


@pytest.mark.parametrize(("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EIO, os.strerror(errno.EIO))])
def test_a_failing_disk_is_the_machines_fault(old, monkeypatch, code, cause):
    monkeypatch.setattr(os, "fsync", failing(code))
    with pytest.raises(MachineError, match=rf"out\.png.*{cause}"):
        write(old)
    assert contents(old.parent) == {"out.png": "old"}


def test_trouble_with_another_file_is_not_blamed_on_the_output(old):
    with pytest.raises(FileNotFoundError), replacing(old):
        old.with_name("missing").read_text()
    assert contents(old.parent) == {"out.png": "old"}


def write_three(path):
    with replacing_together(path) as draft:
        for name in ("a.png", "out.png", "z.png"):
            (draft / name).write_text("new")


def test_files_written_together_join_a_folder_or_make_it(old):
    old.with_name("other").write_text("old")
    write_three(old)
    assert contents(old.parent) == {"a.png": "new", "out.png": "new", "z.png": "new", "other": "old"}
    write_three(old.parent / "frames" / "#.png")
    assert contents(old.parent / "frames") == {"a.png": "new", "out.png": "new", "z.png": "new"}


@pytest.mark.parametrize("move", range(6))
@pytest.mark.parametrize("error", [KeyboardInterrupt(), OSError(errno.EIO, "failing")], ids=["stop", "disk"])
def test_a_failure_at_any_move_puts_the_old_files_back(old, monkeypatch, move, error):
    moves, replace = iter(range(100)), Path.replace

    def unreliable(source, target):
        if next(moves) == move:
            raise error
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unreliable)
    with pytest.raises((KeyboardInterrupt, MachineError)):
        write_three(old)
    assert contents(old.parent) == {"out.png": "old"}
