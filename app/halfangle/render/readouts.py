"""Measures and draws formulas, meters, dials and sentences."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from halfangle.render.pen import Pen
from halfangle.scene.palette import Ink
from halfangle.scene.readouts import Dial, Digits, Formula, Grid, Meter, Piece, Readout, Sentence, Tex, Words

HEADING_SIZE = 20.0
_MATH_SIZE, _WORD_SIZE, _SENTENCE_SIZE = 25.0, 24.0, 22.0
_HEADING_ROOM = 26.0
_BASELINE = 0.8  # of the font size, in both typefaces
_AXIS = 0.25  # the height of a minus sign above the baseline, on which a matrix is centred
_METER_WIDTH, _DIAL_WIDTH, _DIAL_RADIUS = 300.0, 220.0, 62.0


@dataclass(frozen=True, slots=True)
class Block:
    """Something measured, and ready to be drawn at a top left corner."""

    width: float
    height: float
    draw: Callable[[float, float], None]
    baseline: float = 0.0  # from the top


def measured(pen: Pen, readout: Readout, room: float, stretch: bool) -> Block:
    """No wider than `room`; with `stretch`, a meter or a dial takes all of it."""
    if isinstance(readout, Sentence):
        return _sentence(pen, readout, room)
    if isinstance(readout, Formula):
        block = _row(pen, readout.pieces)
        if block.width > room:
            # In steps, since each new size is typeset afresh.
            shrink = max(math.floor(20 * room / block.width) / 20, 0.05)
            block = _row(replace(pen, unit=pen.unit * shrink), readout.pieces)
    elif isinstance(readout, Meter):
        block = _meter(pen, readout, room if stretch else min(room, _METER_WIDTH * pen.unit))
    else:
        block = _dial(pen, readout, room if stretch else min(room, _DIAL_WIDTH * pen.unit))
    return _headed(pen, readout.heading, block) if readout.heading else block


def _headed(pen: Pen, heading: str, block: Block) -> Block:
    def draw(x: float, y: float) -> None:
        pen.write(x, y, heading, HEADING_SIZE, Ink.MUTED)
        block.draw(x, y + _HEADING_ROOM * pen.unit)

    return Block(max(block.width, pen.measure(heading, HEADING_SIZE)), block.height + _HEADING_ROOM * pen.unit, draw)


def _row(pen: Pen, pieces: tuple[Piece, ...]) -> Block:
    blocks = [_piece(pen, piece) for piece in pieces]
    baseline = max([block.baseline for block in blocks])

    def draw(x: float, y: float) -> None:
        for block in blocks:
            block.draw(x, round(y + baseline) - block.baseline)
            x += block.width

    depth = max([block.height - block.baseline for block in blocks])
    return Block(sum([block.width for block in blocks]), baseline + depth, draw)


def _piece(pen: Pen, piece: Piece) -> Block:
    if isinstance(piece, Digits):
        return _digits(pen, piece)
    if isinstance(piece, Tex):
        width, height, baseline = pen.measure_tex(piece.source, _MATH_SIZE)
        gap = 2 * pen.unit
        return Block(
            width + 2 * gap,
            height,
            lambda x, y: pen.write_tex(x + gap, y, piece.source, _MATH_SIZE, piece.ink),
            baseline,
        )
    if isinstance(piece, Words):
        size, gap = pen.font_size(_WORD_SIZE), 3 * pen.unit
        return Block(
            pen.measure(piece.text, _WORD_SIZE) + 2 * gap,
            size,
            lambda x, y: pen.write(x + gap, y, piece.text, _WORD_SIZE, piece.ink),
            round(_BASELINE * size),
        )
    return _grid(pen, piece)


def _digits(pen: Pen, digits: Digits) -> Block:
    font, size = pen.fonts.math, pen.font_size(_MATH_SIZE)
    width = pen.measure(digits.text, _MATH_SIZE, font)
    room = max(width, pen.measure(digits.widest, _MATH_SIZE, font)) if digits.widest else width

    def draw(x: float, y: float) -> None:
        pen.write(x + room - width, y, digits.text, _MATH_SIZE, digits.ink, font)

    return Block(room, size, draw, math.ceil(_BASELINE * size))


def _grid(pen: Pen, grid: Grid) -> Block:
    cells = [[_digits(pen, cell) for cell in row] for row in grid.rows]
    unit = pen.unit
    column, line = max([cell.width for row in cells for cell in row]) + 12 * unit, 29 * unit
    width, height = column * len(cells[0]) + 16 * unit, line * len(cells) + 2 * unit

    def draw(x: float, y: float) -> None:
        for down, row in enumerate(cells):
            for across, cell in enumerate(row, 1):
                cell.draw(x + 3 * unit + across * column - cell.width, y + 3 * unit + down * line)
        stroke, serif = max(round(1.2 * unit), 1), round(6 * unit)
        left, right, top, tall = round(x + 3 * unit), round(x + width - 3 * unit), round(y), round(height)
        for upright, arms in ((left, left), (right - stroke, right - serif)):
            pen.box(upright, top, stroke, tall, Ink.TEXT)
            pen.box(arms, top, serif, stroke, Ink.TEXT)
            pen.box(arms, top + tall - stroke, serif, stroke, Ink.TEXT)

    return Block(width, height, draw, height / 2 + _AXIS * _MATH_SIZE * unit)


def _meter(pen: Pen, meter: Meter, width: float) -> Block:
    unit = pen.unit
    track = max(width - 100 * unit, 1)

    def draw(x: float, y: float) -> None:
        pen.box(x, y + 7 * unit, track, 10 * unit, Ink.CONTROL, corner=5)
        share = min(max(meter.fraction, -1.0 if meter.centred else 0.0), 1.0)
        zero, reach = (track / 2, share * track / 2) if meter.centred else (0, share * track)
        pen.box(x + zero + min(reach, 0), y + 7 * unit, max(abs(reach), 3 * unit), 10 * unit, meter.ink, corner=5)
        pen.write(x + width - pen.measure(meter.text, _WORD_SIZE), y, meter.text, _WORD_SIZE, meter.ink)

    return Block(width, 25 * unit, draw)


def _dial(pen: Pen, dial: Dial, width: float) -> Block:
    unit, canvas = pen.unit, pen.canvas
    radius = _DIAL_RADIUS * unit
    face = 2 * radius + 56 * unit

    def draw(x: float, y: float) -> None:
        centre = x + width / 2, y + face / 2

        def point(angle: float, distance: float) -> tuple[float, float]:
            return centre[0] + distance * math.cos(angle), centre[1] - distance * math.sin(angle)

        canvas.add_circle(centre, radius, pen.colour(Ink.FAINT), 64, 3 * unit)
        canvas.path_arc_to(centre, radius, 0, -dial.angle, 64)
        canvas.path_stroke(pen.colour(dial.ink), thickness=4 * unit)
        for angle, text in dial.marks:
            canvas.add_circle_filled(point(angle, radius), 3.5 * unit, pen.colour(Ink.TEXT))
            across, size = pen.measure(text, _SENTENCE_SIZE), pen.font_size(_SENTENCE_SIZE)
            left, top = point(angle, radius + 9 * unit)
            left, top = left + (math.cos(angle) - 1) * across / 2, top - (math.sin(angle) + 1) * size / 2
            pen.write(left, top, text, _SENTENCE_SIZE, Ink.TEXT)
        canvas.add_line(centre, point(dial.angle, radius), pen.colour(dial.ink), 3 * unit)
        canvas.add_circle_filled(point(dial.angle, radius), 7 * unit, pen.colour(dial.ink))
        canvas.add_circle_filled(centre, 3 * unit, pen.colour(dial.ink))
        pen.write(centre[0] - pen.measure(dial.text, _WORD_SIZE) / 2, y + face, dial.text, _WORD_SIZE, dial.ink)

    return Block(width, face + (28 * unit if dial.text else 0), draw)


def _sentence(pen: Pen, sentence: Sentence, room: float) -> Block:
    lines, step = pen.wrap(sentence.text, _SENTENCE_SIZE, room), 26 * pen.unit

    def draw(x: float, y: float) -> None:
        for index, line in enumerate(lines):
            pen.write(x, y + index * step, line, _SENTENCE_SIZE, sentence.ink)

    return Block(max(pen.measure(line, _SENTENCE_SIZE) for line in lines), step * len(lines), draw)
