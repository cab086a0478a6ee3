"""Numbers as people type and read them."""

import ast
import math
import operator
import re
from collections.abc import Callable

from halfangle.errors import InputError

MINUS = "−"

_LONGEST = 100  # far above any typed number, and too short to nest deeply
_SPELLINGS = str.maketrans({MINUS: "-", "–": "-", "×": "*", "·": "*", "π": "pi"})
_OPERATORS: dict[type[ast.operator], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def parse_number(text: str) -> float:
    """A finite number from text such as `-1.5`, `1,5`, `3pi/4` or `sqrt(2)/2`. Nothing is executed."""
    plain = text.strip().lower().translate(_SPELLINGS)
    plain = re.sub(r"^([-+]?\d+),(\d+)$", r"\1.\2", plain)
    plain = re.sub(r"(?<=[\d)])\s*(?=pi|sqrt)", "*", plain)
    plain = re.sub(r"(?<![\d.])0+(?=\d)", "", plain)  # Python's grammar forbids 045
    try:
        if len(plain) > _LONGEST or not re.fullmatch(r"([-+*/(). \de]|pi|sqrt)+", plain):
            raise SyntaxError
        value = _evaluate(ast.parse(plain, mode="eval").body)
    except (SyntaxError, ValueError, ArithmeticError):
        raise InputError(f"'{text.strip()[:40]}' is not a number. Type one such as -12.5 or pi/2.") from None
    if not math.isfinite(value):
        raise InputError(f"'{text.strip()}' is too large a number.")
    return value


def _evaluate(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int(value) | float(value)):
            return float(value)
        case ast.Name(id="pi"):
            return math.pi
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_evaluate(operand)
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return _evaluate(operand)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_evaluate(left), _evaluate(right))
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument], keywords=[]):
            return math.sqrt(_evaluate(argument))
    raise SyntaxError


def fixed(value: float, decimals: int) -> str:
    """With a set number of decimals, and never -0.000."""
    return f"{value:z.{decimals}f}"


def compact(value: float, decimals: int = 9) -> str:
    """Without trailing zeros, for the clipboard and for messages."""
    return fixed(value, decimals).rstrip("0").rstrip(".")


def typeset(value: float, decimals: int) -> str:
    """With a real minus sign, for pictures."""
    return fixed(value, decimals).replace("-", MINUS)
