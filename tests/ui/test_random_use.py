import json
import os
import subprocess
import sys
from pathlib import Path

SEED, FRAMES = 1, 750


def test_thousands_of_random_edits_raise_nothing_and_show_no_nan(display):
    environment = os.environ | {"DISPLAY": display, "PATH": "/nowhere"}  # so that no system file dialog is found
    environment.pop("EGL_PLATFORM", None)
    command = [sys.executable, "-W", "error::RuntimeWarning", "-m", "support.monkey", str(SEED), str(FRAMES)]
    run = subprocess.run(command, cwd=Path(__file__).parents[1], env=environment, capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, ""), run.stderr
    done = json.loads(run.stdout)
    assert sum(done["edits"].values()) > 2500
    assert all(done["edits"].values()) and all(done["frames"].values()), done
