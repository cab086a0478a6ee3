"""The flat things beside the stages: formulas with live numbers, meters, dials and plots."""

from dataclasses import dataclass

from halfangle.rotation import Array
from halfangle.scene.palette import Ink


@dataclass(frozen=True, slots=True)
class Tex:
    """Typeset once and kept, so it holds no live numbers."""

    source: str
    ink: Ink = Ink.TEXT


@dataclass(frozen=True, slots=True)
class Digits:
    """A live number in the mathematical font, right-aligned in the room that `widest` would take."""

    text: str
    ink: Ink = Ink.TEXT
    widest: str = ""


@dataclass(frozen=True, slots=True)
class Words:
    text: str
    ink: Ink = Ink.MUTED


@dataclass(frozen=True, slots=True)
class Grid:
    """A matrix or a column of numbers, in square brackets."""

    rows: tuple[tuple[Digits, ...], ...]


Piece = Tex | Digits | Words | Grid


@dataclass(frozen=True, slots=True)
class Formula:
    pieces: tuple[Piece, ...]
    heading: str = ""


@dataclass(frozen=True, slots=True)
class Meter:
    heading: str
    fraction: float
    text: str
    ink: Ink = Ink.ACCENT
    centred: bool = False  # the bar grows either way from the middle, and `fraction` runs from −1 to 1


@dataclass(frozen=True, slots=True)
class Dial:
    heading: str
    angle: float  # of the needle, anticlockwise from the right
    marks: tuple[tuple[float, str], ...]  # an angle and its text
    text: str = ""
    ink: Ink = Ink.ACCENT


@dataclass(frozen=True, slots=True)
class Sentence:
    """A plain remark, wrapped to fit; also what stands in place of a result that does not exist."""

    text: str
    ink: Ink = Ink.MUTED


Readout = Formula | Meter | Dial | Sentence


@dataclass(frozen=True, eq=False, slots=True)
class Curve:
    name: str
    x: Array
    y: Array
    ink: Ink
    width: float = 2.5
    dashed: bool = False  # lets a curve beneath it show


@dataclass(frozen=True, eq=False, slots=True)
class Plot:
    heading: str
    curves: tuple[Curve, ...]
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    playhead: float | None = None
    x_unit: str = ""  # follows each tick's number
    y_unit: str = ""
    logarithmic: bool = False
    x_name: str = ""
    marks: tuple[float, ...] = ()  # places on x that are worth a look
    seeks: bool = False  # its x is the lesson's clock, and a click on it goes there


def ceiling_for(peak: float, ceilings: tuple[float, ...]) -> float:
    """The first that holds the peak, so that a plot's scale seldom jumps."""
    return next((each for each in ceilings if peak < each), ceilings[-1])


def formula(*pieces: Piece | str, heading: str = "") -> Formula:
    """A row of pieces; a bare string is TeX."""
    return Formula(tuple([Tex(piece) if isinstance(piece, str) else piece for piece in pieces]), heading)
