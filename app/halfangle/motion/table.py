"""Writes a log as CSV, in any form and any tool's axes.

Headings are our own and stamps are made afresh from numbers, so no text from the input, which a spreadsheet might
take for a formula, reaches the file.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np

from halfangle.atomic import replacing
from halfangle.conventions.forms import Form, parse_form
from halfangle.conventions.mapping import same_pose
from halfangle.conventions.presets import Angles, Preset, find_preset
from halfangle.motion.log import Log
from halfangle.motion.stamps import stamps
from halfangle.rotation import Array, Rotation, euler

_DECIMALS = 12  # finer than any sensor, and short of the rounding noise in the last digits
_BLOCK = 16384  # rows formatted in one call, which bounds the memory


def write_csv(log: Log, path: Path, form: str, preset: Preset | None = None, continuous: bool = False) -> None:
    """An empty `form` is the preset's quaternion, or wxyz. A log with no preset of its own keeps its axes."""
    chosen = parse_form(form) if form else Form("xyzw" if preset and preset.scalar_last else "wxyz")
    rotations = log.rotations
    if preset and log.options.preset:
        rotations = same_pose(rotations, find_preset(log.options.preset), preset)
    if preset and ((preset.conjugated and chosen.is_quaternion) or (preset.transposed and chosen.count == 9)):
        rotations = rotations.inverse()
    headings, values = _columns(rotations, chosen, continuous)
    time = stamps(log)
    row = "%s" + f",%.{_DECIMALS}f" * len(headings) + "\n"
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        file.write(",".join([time.heading, *headings]) + "\n")
        for start in range(0, len(values), _BLOCK):
            rows = slice(start, start + _BLOCK)
            numbers = values[rows].round(_DECIMALS) + 0.0  # adding zero clears -0.0
            file.write("".join(map(row.__mod__, zip(time.texts(rows), *numbers.T.tolist(), strict=True))))


def continuous_signs(rotations: Rotation) -> Rotation:
    """The same orientations, each quaternion with the sign nearest to the one before."""
    wxyz = rotations.wxyz
    return Rotation.from_wxyz(wxyz * _following_signs(wxyz)[:, np.newaxis])


def _following_signs(rows: Array) -> Array:
    is_opposite = np.einsum("ij,ij->i", rows[:-1], rows[1:]) < 0
    return np.cumprod(np.concatenate([[1.0], np.where(is_opposite, -1.0, 1.0)]))


def _columns(rotations: Rotation, form: Form, continuous: bool) -> tuple[list[str], Array]:
    if form.angles:
        return _euler_columns(rotations, replace(form.angles, degrees=form.unit != "rad"), continuous)
    if form.count == 9:
        entries = [(row, column) for row in range(3) for column in range(3)]
        rows, columns = zip(*entries, strict=True) if form.kind == "matrix" else [*zip(*entries, strict=True)][::-1]
        headings = [f"r{row + 1}{column + 1}" for row, column in zip(rows, columns, strict=True)]
        return headings, rotations.as_matrix()[:, rows, columns]
    if continuous:
        rotations = continuous_signs(rotations)
    if form.is_quaternion:
        return [f"q{letter}" for letter in form.kind], rotations.wxyz if form.kind == "wxyz" else rotations.xyzw
    return _axis_columns(rotations, form, continuous)


def _euler_columns(rotations: Rotation, angles: Angles, continuous: bool) -> tuple[list[str], Array]:
    order = angles.order
    radians = euler.continuous_angles(order, rotations.wxyz) if continuous else rotations.as_euler(order)
    prefix, unit = order.name.replace(" ", "_"), "deg" if angles.degrees else "rad"
    headings = [
        f"{prefix}_{'minus_' * (sign < 0)}{place + 1}_{unit}"
        for place, sign in zip(angles.places, angles.signs, strict=True)
    ]
    return headings, angles.listed(radians)


def _axis_columns(rotations: Rotation, form: Form, continuous: bool) -> tuple[list[str], Array]:
    axis, angle = rotations.as_axis_angle()
    if continuous:  # at each whole turn the axis would reverse and the angle run back
        signs = _following_signs(axis)
        axis, angle = axis * signs[:, np.newaxis], np.unwrap(angle * signs)
    unit = form.unit or ("rad" if form.kind == "rotvec" else "deg")
    angle = (np.degrees(angle) if unit == "deg" else angle)[:, np.newaxis]
    if form.kind == "rotvec":
        return [f"rotvec_{letter}_{unit}" for letter in "xyz"], axis * angle
    if form.kind == "axis-angle":
        return ["axis_x", "axis_y", "axis_z", f"angle_{unit}"], np.hstack([axis, angle])
    return [f"angle_{unit}", "axis_x", "axis_y", "axis_z"], np.hstack([angle, axis])
