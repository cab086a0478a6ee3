"""How the user likes numbers written, and the readouts that follow from it."""

import math
from dataclasses import dataclass

from halfangle.number_text import typeset
from halfangle.rotation import Array, EulerOrder
from halfangle.scene.palette import AXIS_INKS, QUATERNION_INKS, Ink
from halfangle.scene.readouts import Digits, Formula, Grid, Piece, Tex, Words

_NAMES_BY_AXIS = ("Roll", "Pitch", "Yaw")
_NAMES_BY_PLACE = ("α", "β", "γ")


@dataclass(frozen=True)
class Notation:
    radians: bool = False
    scalar_last: bool = False

    @property
    def quaternion_order(self) -> tuple[int, ...]:
        """Indices into wxyz, in the order in which they are shown."""
        return (1, 2, 3, 0) if self.scalar_last else (0, 1, 2, 3)

    @property
    def quaternion_letters(self) -> str:
        """That order, for a heading."""
        return f"({', '.join('wxyz'[index] for index in self.quaternion_order)})"

    def angle(self, radians: float, decimals: int = 1) -> str:
        if self.radians:
            return f"{typeset(radians, decimals + 2)} rad"
        return f"{typeset(math.degrees(radians), decimals)}°"

    def angle_digits(self, radians: float, ink: Ink = Ink.TEXT) -> Digits:
        return Digits(self.angle(radians), ink, "−0.000 rad" if self.radians else "−000.0°")

    def angle_names(self, order: EulerOrder) -> tuple[str, ...]:
        return _NAMES_BY_PLACE if order.repeated else tuple(_NAMES_BY_AXIS[axis] for axis in order.axes)

    def euler(self, order: EulerOrder, angles: Array) -> Formula:
        pieces: list[Piece] = []
        for name, axis, angle in zip(self.angle_names(order), order.axes, angles.tolist(), strict=True):
            pieces += [self.angle_digits(angle, AXIS_INKS[axis]), Words(f" {name.lower()}", AXIS_INKS[axis])]
        return Formula(tuple(pieces), f"Euler angles, {order.name}")

    def quaternion(self, wxyz: Array, symbol: str = "q", ink: Ink = Ink.TEXT, heading: str | None = None) -> Formula:
        values, shown = wxyz.tolist(), self.quaternion_order
        if heading is None:
            heading = f"Quaternion {self.quaternion_letters}"
        components = listed([digits(values[index], QUATERNION_INKS[index]) for index in shown])
        return Formula((Tex(symbol, ink), Tex("="), *components), heading)


def digits(value: float, ink: Ink = Ink.TEXT, decimals: int = 3) -> Digits:
    return Digits(typeset(value, decimals), ink, "−0." + "0" * decimals)


def listed(numbers: list[Digits]) -> list[Piece]:
    """In round brackets, with commas between."""
    pieces: list[Piece] = [Digits("(")]
    for number in numbers:
        pieces += [number, Digits(", ")]
    pieces[-1] = Digits(")")
    return pieces


def vector_pieces(vector: Array, ink: Ink | None = None, decimals: int = 2) -> list[Piece]:
    """In one ink, or each component in its axis's."""
    return listed([digits(value, ink or AXIS_INKS[axis], decimals) for axis, value in enumerate(vector.tolist())])


def matrix_grid(matrix: Array, inks: tuple[Ink, ...] = AXIS_INKS, decimals: int = 3) -> Grid:
    """Each column in the ink of the axis whose image it is."""
    rows = matrix.tolist()
    return Grid(tuple([tuple([digits(value, inks[at], decimals) for at, value in enumerate(row)]) for row in rows]))
