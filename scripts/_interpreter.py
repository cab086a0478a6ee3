"""Gets a script onto a Python that is new enough. This file must stay readable by Python 3.6."""

import os
import platform
import re
import signal
import subprocess
import sys
from pathlib import Path

OLDEST = (3, 11)


def require_python() -> None:
    """Return if this Python will do. Otherwise start the script again with one that will, or exit."""
    if sys.version_info >= OLDEST:
        return
    python = find_python()
    if python is None:
        sys.exit(
            f"Halfangle needs Python {OLDEST[0]}.{OLDEST[1]} or newer, but this is {platform.python_version()} and "
            "there is no newer one on PATH. Install one, then run this again."
        )
    become([python, *sys.argv])


def find_python() -> "str | None":
    """The oldest suitable python3.N on PATH, since the newest may have no wheels yet."""
    found = [path for folder in os.get_exec_path() for path in Path(folder).glob("python3.*")]
    versions = [((3, int(path.suffix[1:])), str(path)) for path in found if re.fullmatch(r"python3\.\d+", path.name)]
    for version, python in sorted(versions, key=lambda each: each[0]):
        # It must be tried: pyenv puts every version on PATH, though only the chosen ones start.
        if version >= OLDEST and succeeds([python, "-c", f"import sys; sys.exit(sys.version_info < {OLDEST})"]):
            return python
    return None


def succeeds(command: "list[str]") -> bool:
    """Whether a command exists and exits with 0. Nothing is shown."""
    nothing = subprocess.DEVNULL
    try:
        return subprocess.call(command, stdin=nothing, stdout=nothing, stderr=nothing) == 0
    except OSError:
        return False


def become(command: "list[str]") -> None:
    """Replace this process, so that signals and the exit status are the command's own."""
    if os.name == "nt":  # where exec returns to the shell at once
        signal.signal(signal.SIGINT, lambda *_: None)  # the command gets Ctrl+C too, and needs time to tidy up
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)
