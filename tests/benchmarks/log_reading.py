"""How long a million rows take to open, beside `numpy.loadtxt` on the same file, and in how much memory."""

import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from halfangle.importers.logs.reader import read_log
from halfangle.rotation import Rotation

ROWS = 1_000_000
_BAD_ROWS = ("", "logger restarted", "17,0.5", ",,,,,,,")
_REPEATS = 2  # the faster run counts, since other programs only ever slow one down


def _write(path: Path, kind: str, rows: int) -> Path:
    steps = np.arange(rows)
    angles = np.sin(steps[:, None] * [0.001, 0.0007, 0.0003])
    rotations = Rotation.from_euler("extrinsic XYZ", angles)
    quaternions = np.hstack([angles, rotations.xyzw])
    header, stamps, numbers = {
        "quaternions": ("time,x,y,z,qx,qy,qz,qw", steps / 200, quaternions),
        "19-digit stamps": ("time,x,y,z,qx,qy,qz,qw", 1403715566657143040 + steps * 5_000_000, quaternions),
        "Euler angles": ("time,roll,pitch,yaw", steps / 200, np.degrees(angles)),
        "matrices": ("time," + ",".join(f"r{a}{b}" for a in "123" for b in "123"), steps / 200, rotations.as_matrix()),
    }[kind]
    numbers = numbers.reshape(rows, -1)
    pattern = "%s" + ",%.6f" * numbers.shape[1] + "\n"
    with path.open("w") as file:
        file.write(header + "\n")
        file.writelines(pattern % (stamp, *row.tolist()) for stamp, row in zip(stamps.tolist(), numbers, strict=True))
    return path


def _spoilt(clean: Path, path: Path) -> Path:
    lines = clean.read_text().splitlines()
    for index, at in enumerate(range(ROWS // 40, ROWS, ROWS // 20)):
        lines[at] = _BAD_ROWS[index % len(_BAD_ROWS)]
    path.write_text("\n".join(lines)[:-12])
    return path


def _seconds(action: Callable[[], object]) -> float:
    def once() -> float:
        start = time.process_time()
        action()
        return time.process_time() - start

    return min(once() for _ in range(_REPEATS))


def _megabytes(path: Path) -> float:
    tracemalloc.start()
    read_log(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure() -> list[tuple[str, float, float]]:
    """Rows of (what, measured, target). Reading may take 1.6 of the 2 allowed, which leaves the rest to analysis."""
    results = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for kind in ("Euler angles", "matrices", "19-digit stamps", "quaternions"):
            path = _write(folder / "large.csv", kind, ROWS)
            plain = _seconds(partial(np.loadtxt, path, delimiter=",", skiprows=1))
            own = _seconds(partial(read_log, path))
            results.append((f"{kind}: time over loadtxt's", own / plain, 1.6))
        spoilt, small = _spoilt(path, folder / "spoilt.csv"), _write(folder / "small.csv", kind, ROWS // 10)
        memory = _megabytes(path)
        return [
            *results,
            ("with 21 bad rows: time over loadtxt's without them", _seconds(partial(read_log, spoilt)) / plain, 1.6),
            ("peak allocation, MB", memory, 1000.0),
            ("time for ten times the rows", own / _seconds(partial(read_log, small)), 12.0),
            ("memory for ten times the rows", memory / _megabytes(small), 12.0),
        ]


if __name__ == "__main__":
    for what, measured, target in measure():
        print(f"{what:55}{measured:8.2f}   target {target:g}")
