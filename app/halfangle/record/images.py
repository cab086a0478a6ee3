"""Writes frames as PNG files."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from halfangle.atomic import replacing


def write_png(path: Path, frame: NDArray[np.uint8]) -> None:
    with replacing(path) as draft:
        Image.fromarray(frame[..., :3]).save(draft, "PNG")
