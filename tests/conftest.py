import os
import subprocess

import pytest

from halfangle.render import platform

os.environ["HALFANGLE_DEBUG"] = "1"  # every OpenGL error raises
platform.choose_offscreen()

from support.window import Window  # noqa: E402


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test reads or writes the real user's settings."""
    home = tmp_path_factory.mktemp("home")
    for name in ("CONFIG", "STATE", "DATA"):
        monkeypatch.setenv(f"XDG_{name}_HOME", str(home / name.lower()))


@pytest.fixture(scope="session")
def display():
    read, write = os.pipe()
    command = ["Xvfb", "-displayfd", str(write), "-screen", "0", "1600x1000x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, pass_fds=[write], stderr=subprocess.DEVNULL) as server:
        os.close(write)
        with os.fdopen(read) as announced:
            yield f":{int(announced.readline())}"
        server.terminate()


@pytest.fixture
def open_window(display, tmp_path):
    """Opens the real window in `tmp_path`. Any that is left open must still be alive at the end."""
    windows = []

    def opened(*arguments, **options):
        windows.append(Window(display, tmp_path, arguments, **options))
        windows[-1].start()
        return windows[-1]

    yield opened
    for window in windows:
        window.close()
