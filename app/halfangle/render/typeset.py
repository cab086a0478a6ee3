"""Typesets TeX once, in white, and keeps the result as a texture to be tinted."""

import os
import sys
import tempfile
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from imgui_bundle import imgui, imgui_microtex

from halfangle.errors import MachineError
from halfangle.render.bootstrap import GL
from halfangle.render.fonts import MATH_FONT
from halfangle.render.pointers import delete
from halfangle.render.target import upload_texture

_KEPT = 1024  # several times what any one frame shows
_WHITE = 0xFFFFFFFF
_WANTED_LOCALE = "en_US.UTF-8"
_PLAIN_LOCALES = (Path("/usr/lib/locale/C.utf8"), Path("/usr/lib/locale/C.UTF-8"))


@dataclass(frozen=True, slots=True)
class Typeset:
    texture: imgui.ImTextureRef
    width: int  # device pixels
    height: int
    baseline: int  # from the top


class Typesetter:
    def __init__(self) -> None:
        self._kept: OrderedDict[tuple[str, int], Typeset] = OrderedDict()

    def get(self, source: str, pixels: float) -> Typeset:
        key = source, max(round(pixels), 1)
        if key in self._kept:
            self._kept.move_to_end(key)
            return self._kept[key]
        if not imgui_microtex.is_initialized():
            _start_microtex()
        formula = imgui_microtex.render(source, key[1], _WHITE, imgui_microtex.TexStyle.display)
        rgba = formula.pixels_as_array().copy()
        rgba[..., :3] = 255  # clear pixels come black, which would darken the edges when filtered
        result = Typeset(imgui.ImTextureRef(upload_texture(rgba)), formula.width, formula.height, formula.baseline_y)
        self._kept[key] = result
        if len(self._kept) > _KEPT:
            delete(GL.glDeleteTextures, self._kept.popitem(last=False)[1].texture.get_tex_id())
        return result


def _start_microtex() -> None:
    imgui_microtex.init(str(MATH_FONT.with_suffix(".clm1")), str(MATH_FONT))
    try:
        with _english_locale():
            imgui_microtex.render(r"\cos x + 1", 12, _WHITE)  # makes it load the locale, which it then keeps
    except RuntimeError as error:
        raise MachineError(f"Formulas cannot be typeset ({error}). Install the {_WANTED_LOCALE} locale.") from error


@contextmanager
def _english_locale() -> Iterator[None]:
    """MicroTeX insists on en_US.UTF-8. Many Linux systems lack it, so lend it C.UTF-8 under that name."""
    plain = next((path for path in _PLAIN_LOCALES if path.is_dir()), None)
    if sys.platform != "linux" or plain is None:
        yield
        return
    before = os.environ.get("LOCPATH")
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / _WANTED_LOCALE).symlink_to(plain)
        os.environ["LOCPATH"] = folder
        try:
            yield
        finally:
            del os.environ["LOCPATH"]
            os.environ.update({} if before is None else {"LOCPATH": before})
