"""Dresses ImGui in the palette."""

from functools import cache

from imgui_bundle import imgui

from halfangle.scene.palette import Ink, Theme

FONT_SIZE = 16.0
_INDENT = 14

_Col = imgui.Col_
# An ink, how far it is mixed towards the text's, and alpha.
_COLOURS: dict[tuple[Ink, float, float], tuple[int, ...]] = {
    (Ink.TEXT, 0, 1): (_Col.text, _Col.check_mark, _Col.input_text_cursor, _Col.slider_grab_active),
    (Ink.MUTED, 0, 1): (_Col.text_disabled, _Col.slider_grab, _Col.scrollbar_grab_active),
    (Ink.PANEL, 0, 1): (_Col.window_bg, _Col.menu_bar_bg),
    (Ink.PANEL, 0.03, 1): (_Col.popup_bg,),
    (Ink.PANEL, 0, 0): (_Col.child_bg, _Col.scrollbar_bg, _Col.border_shadow, _Col.resize_grip),
    (Ink.FAINT, 0, 1): (_Col.border, _Col.separator, _Col.scrollbar_grab),
    (Ink.FAINT, 0.2, 1): (_Col.scrollbar_grab_hovered,),
    (Ink.CONTROL, 0, 1): (_Col.frame_bg, _Col.button, _Col.title_bg, _Col.title_bg_active, _Col.tab),
    (Ink.CONTROL, 0.1, 1): (_Col.frame_bg_hovered, _Col.button_hovered, _Col.tab_hovered),
    (Ink.SELECTED, 0, 0.7): (_Col.header_hovered,),
    (Ink.CONTROL, 0.18, 1): (_Col.frame_bg_active, _Col.button_active, _Col.header_active),
    (Ink.SELECTED, 0, 1): (_Col.header, _Col.text_selected_bg, _Col.checkbox_selected_bg, _Col.tab_selected),
    (Ink.Z, 0, 1): (_Col.plot_histogram, _Col.separator_hovered, _Col.separator_active, _Col.nav_cursor),
    (Ink.SHADOW, 0, 0.45): (_Col.modal_window_dim_bg,),
}


@cache
def colour(theme: Theme, ink: Ink, alpha: float = 1.0) -> imgui.ImVec4:
    return imgui.ImVec4(*theme.colours[ink], alpha)


def is_applied(scale: float) -> bool:
    return imgui.get_style().indent_spacing == round(_INDENT * scale)


def apply_style(theme: Theme, scale: float) -> None:
    style = imgui.get_style()
    for (ink, mix, alpha), slots in _COLOURS.items():
        red, green, blue = (a + mix * (b - a) for a, b in zip(theme.colours[ink], theme.colours[Ink.TEXT], strict=True))
        for slot in slots:
            style.set_color_(slot, imgui.ImVec4(red, green, blue, alpha))

    def pair(x: float, y: float) -> imgui.ImVec2:
        return imgui.ImVec2(round(x * scale), round(y * scale))

    style.font_size_base, style.font_scale_main, style.font_scale_dpi = FONT_SIZE, 1.0, scale
    style.window_padding, style.frame_padding = pair(12, 9), pair(7, 2)
    style.item_spacing, style.item_inner_spacing = pair(6, 4), pair(6, 4)
    style.separator_text_padding, style.separator_text_border_size = pair(0, 3), round(scale)
    style.frame_rounding = style.grab_rounding = style.scrollbar_rounding = 4 * scale
    style.window_rounding = style.popup_rounding = 6 * scale
    style.scrollbar_size, style.grab_min_size, style.indent_spacing = 10 * scale, 12 * scale, round(_INDENT * scale)
    style.window_border_size = style.popup_border_size = 1
    style.frame_border_size = style.child_border_size = style.child_rounding = 0
