"""The typefaces, all from imgui-bundle's own assets."""

from dataclasses import dataclass
from pathlib import Path

import imgui_bundle
from imgui_bundle import imgui

FONT_FOLDER = Path(imgui_bundle.__file__).parent / "assets" / "fonts"
MATH_FONT = FONT_FOLDER / "latex" / "latinmodern-math.otf"
_ICON_FONT = FONT_FOLDER / "Font_Awesome_6_Free-Solid-900.otf"
_NOMINAL_SIZE = 16.0  # ImGui bakes glyphs at whatever size is asked for


@dataclass(frozen=True)
class Fonts:
    text: imgui.ImFont
    bold: imgui.ImFont
    math: imgui.ImFont


def load_fonts() -> Fonts:
    """Into the current ImGui context. Roboto lacks arrows and ⊥, so the mathematical font backs it up."""

    def load(*files: Path) -> imgui.ImFont:
        atlas, fallback = imgui.get_io().fonts, imgui.ImFontConfig()
        fallback.merge_mode = True
        font = atlas.add_font_from_file_ttf(str(files[0]), _NOMINAL_SIZE)
        for file in files[1:]:
            atlas.add_font_from_file_ttf(str(file), _NOMINAL_SIZE * (0.8 if file == _ICON_FONT else 1), fallback)
        return font

    roboto = FONT_FOLDER / "Roboto"
    return Fonts(
        load(roboto / "Roboto-Regular.ttf", MATH_FONT, _ICON_FONT),
        load(roboto / "Roboto-Bold.ttf", MATH_FONT),
        load(MATH_FONT),
    )
