"""Chooses one palette for a whole film, and maps its frames onto it."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from halfangle.record.encoding import Frame

COLOURS = 255  # GIF's 256th means "as in the frame before"
_RGB = 0xFFFFFF  # of a pixel read as one little-endian integer
_PIXELS_A_SAMPLE = 20_000  # many for each colour of the palette, and few enough to cluster in a second
_CLUSTERING_SHIFT = 2000  # Pillow's k-means stops once fewer pixels than this change cluster
_SHADES_AT_ONCE = 4096  # keeps the table of distances to a few megabytes
_BAYER = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]], np.uint8)
_UNSEEN_STEP = 3.0  # a distance in 8-bit RGB; dithering so small an error only makes the file larger
_SPECKLE_STEP = 40.0  # a mix of two colours further apart than this shows as dots


def choose_palette(samples: Iterable[Frame], exact: Sequence[tuple[int, int, int]]) -> NDArray[np.uint8]:
    """(at most COLOURS, RGB): the `exact` colours, then those that best cover the samples."""
    random, pixels = np.random.default_rng(0), []
    for sample in samples:
        shades, counts = np.unique(_packed(sample), return_counts=True)
        weights = np.sqrt(counts)  # by plain area, the background and floor would take most of the palette
        pixels.append(random.choice(shades, _PIXELS_A_SAMPLE, p=weights / weights.sum()))
    kept = np.unique(np.array(exact, np.uint8).reshape(-1, 3), axis=0)
    strip = Image.fromarray(_unpacked(np.concatenate(pixels))[None])
    clustered = strip.quantize(COLOURS - len(kept), Image.Quantize.MAXCOVERAGE, kmeans=_CLUSTERING_SHIFT)
    return np.concatenate([kept, np.array(clustered.getpalette(), np.uint8).reshape(-1, 3)])[:COLOURS]


class Indexer:
    """A pixel's index depends on its colour and place alone, so what stands still cannot flicker.

    Error diffusion would ripple across the picture. FFmpeg's ordered dither also patterns flat colours that are in the
    palette, such as the background, and Pillow matches on six bits a channel, which bands the dim floor.
    """

    def __init__(self, palette: NDArray[np.uint8], size: tuple[int, int]) -> None:
        width, height = size
        self._palette = palette.astype(np.float32)
        self._thresholds = np.tile(_BAYER, (height // 4 + 1, width // 4 + 1))[:height, :width].ravel()
        # For each shade met so far: two indices, the sixteenths of pixels that take the second, and 1 for "known".
        self._mixes = np.zeros((_RGB + 1, 4), np.uint8)
        self._shades = np.full(width * height, _RGB + 1, np.uint32)
        self._indices = np.zeros((height, width), np.uint8)

    def indices(self, frame: Frame) -> NDArray[np.uint8]:
        """(height, width). Only the pixels that differ from the frame before are looked up."""
        shades = _packed(frame)
        places = np.flatnonzero(shades != self._shades)
        self._shades, changed = shades, shades[places]
        new = np.unique(changed[self._mixes[changed, 3] == 0])
        for start in range(0, len(new), _SHADES_AT_ONCE):
            self._learn(new[start : start + _SHADES_AT_ONCE])
        first, second, share, _ = self._mixes.take(changed, axis=0).T
        self._indices.put(places, np.where(share > self._thresholds[places], second, first))
        return self._indices.copy()

    def _learn(self, shades: NDArray[np.uint32]) -> None:
        """Each is mixed from its nearest colour and the nearest one on its other side."""
        palette, wanted = self._palette, _unpacked(shades).astype(np.float32)
        first = self._nearest(wanted)
        error = wanted - palette[first]
        second = self._nearest(wanted + 2 * error)
        step = palette[second] - palette[first]
        length = np.linalg.norm(step, axis=1)
        share = np.clip((error * step).sum(axis=1) / np.maximum(length**2, 1), 0, 1)
        share *= (np.linalg.norm(error, axis=1) > _UNSEEN_STEP) & (length < _SPECKLE_STEP)
        self._mixes[shades] = np.column_stack([first, second, np.rint(share * _BAYER.size), np.ones(len(shades))])

    def _nearest(self, colours: NDArray[np.float32]) -> NDArray[np.intp]:
        # einsum, since BLAS would start threads that spin while the next frame is drawn.
        products = np.einsum("ic,cj->ij", colours, np.ascontiguousarray(self._palette.T))
        nearest: NDArray[np.intp] = ((self._palette**2).sum(axis=1) / 2 - products).argmin(axis=1)
        return nearest


def _packed(frame: Frame) -> NDArray[np.uint32]:
    shades: NDArray[np.uint32] = frame.view("<u4").ravel() & np.uint32(_RGB)
    return shades


def _unpacked(shades: NDArray[np.uint32]) -> NDArray[np.uint8]:
    return shades.astype("<u4").view(np.uint8).reshape(-1, 4)[:, :3]
