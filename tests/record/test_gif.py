import itertools
import tracemalloc

import numpy as np
import pytest
from PIL import Image, ImageSequence

from halfangle.record.gif import write_gif
from halfangle.record.gif_palette import choose_palette

SIZE = (131, 67)
BACKGROUND = (21, 26, 35)


def picture(number):
    """A still ramp of many shades on the background, and below it a small block that moves and changes colour."""
    frame = np.full((SIZE[1], SIZE[0], 4), (*BACKGROUND, 255), np.uint8)
    rows, columns = np.mgrid[:40, :128]
    frame[:40, :128, :3] = np.dstack([2 * columns, 60 + 4 * rows, 200 - columns])
    frame[50:58, number % 120 : number % 120 + 8, :3] = (250, 20 * number % 256, 40)
    return frame


PALETTE = choose_palette(map(picture, range(0, 13, 4)), [BACKGROUND])


def film(path, seconds, fps, draw=picture):
    write_gif(path, map(draw, range(max(round(seconds * fps), 1))), SIZE, fps, seconds, PALETTE)
    return path


def read(path, what):
    with Image.open(path) as gif:
        return [what(frame) for frame in ImageSequence.Iterator(gif)]


def pixels(frame):
    return np.asarray(frame.convert("RGB"))


@pytest.mark.parametrize("draw", [picture, lambda _: picture(0)], ids=["moving", "still"])
@pytest.mark.parametrize(("seconds", "fps"), [(1, 30), (2, 24), (3, 29.97), (1, 50), (1, 49), (2.4, 1), (0.1, 1)])
def test_frames_start_on_time_the_total_is_true_and_it_loops(tmp_path, seconds, fps, draw):
    path = film(tmp_path / "a.gif", seconds, fps, draw)
    delays = read(path, lambda frame: frame.info["duration"])
    assert len(delays) == max(round(seconds * fps), 1)
    assert sum(delays) == round(1000 * seconds) and min(delays) >= 20
    starts = [0, *itertools.accumulate(delays)][:-1]
    assert starts == pytest.approx([1000 * number / fps for number in range(len(delays))], abs=5.01)
    assert read(path, lambda frame: frame.info.get("loop"))[0] == 0


def test_what_stands_still_never_changes_and_one_palette_serves_all(tmp_path):
    frames = np.array(read(film(tmp_path / "a.gif", 1, 30), pixels))
    assert (frames[:, :50] == frames[0, :50]).all()
    assert (frames[:, 58:] == BACKGROUND).all()
    assert set(map(tuple, np.unique(frames.reshape(-1, 3), axis=0))) <= set(map(tuple, PALETTE))
    assert [np.flatnonzero(frame[54, :, 0] > 100)[0] for frame in frames] == list(range(30))  # and leaves no trail


def test_later_frames_store_only_what_changed(tmp_path):
    path = film(tmp_path / "a.gif", 1, 30)
    regions = read(path, lambda frame: frame.dispose_extent)
    assert regions[1:] == [(number, 50, number + 9, 58) for number in range(29)]
    assert path.stat().st_size < film(tmp_path / "one.gif", 1, 1).stat().st_size + 29 * 100


def test_a_slow_ramp_shows_no_bands_between_the_palettes_colours(tmp_path):
    greys = np.repeat(np.arange(0, 256, 16, dtype=np.uint8)[:, None], 3, axis=1)
    ramp = np.broadcast_to(np.linspace(96, 128, 256).astype(np.uint8)[:, None], (8, 256, 4)).copy()
    write_gif(tmp_path / "a.gif", [ramp], (256, 8), 1, 1, greys)
    [written] = read(tmp_path / "a.gif", pixels)
    from_afar = (written[..., 0] - ramp[..., 0].astype(float)).reshape(2, 4, 64, 4).mean(axis=(1, 3))
    assert np.abs(from_afar).max() <= 2  # the nearest colour alone is up to 8 off


def test_memory_does_not_grow_with_the_length(tmp_path):
    def peak(seconds):
        tracemalloc.start()
        try:
            film(tmp_path / "a.gif", seconds, 50)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(12) < peak(1) + 2_000_000  # keeping the frames would take 20 MB
