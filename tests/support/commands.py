import os
import subprocess
import sys

import av
import numpy as np


def command(*words):
    return [sys.executable, "-m", "halfangle", *map(str, words)]


def as_a_user(**extra):
    """The environment of someone with no display, and none of the tests' settings."""
    ours = ("DISPLAY", "HALFANGLE_DEBUG", "PYOPENGL_PLATFORM", "EGL_PLATFORM", "EGL_LOG_LEVEL")
    return {name: value for name, value in os.environ.items() if name not in ours} | extra


def halfangle(*words, cwd=None, input=None, **environment):
    return subprocess.run(
        command(*words), cwd=cwd, env=as_a_user(**environment), input=input, capture_output=True, text=True, check=False
    )


def assert_refused(result, code, *words):
    assert result.returncode == code, result.stderr
    assert result.stderr.startswith("halfangle: ") and result.stderr.count("\n") == 1, result.stderr
    assert "Unexpected" not in result.stderr
    for word in words:
        assert word in result.stderr


def decoded(path):
    with av.open(str(path)) as container:
        return [frame.to_ndarray(format="rgb24").astype(np.int16) for frame in container.decode(video=0)]
