import math

import pytest

from halfangle.errors import InputError
from halfangle.number_text import compact, parse_number, typeset


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("−1.5", -1.5),
        (" 1,5 ", 1.5),
        ("045", 45),
        ("0.05", 0.05),
        ("1e-03", 0.001),
        ("3π/4", 3 * math.pi / 4),
        ("-sqrt(2)/2", -math.sqrt(2) / 2),
        ("90+15", 105),
    ],
)
def test_numbers_are_read_as_typed(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1/0", "sqrt(-1)", "9**9**9", "1 2", "exit()", "(" * 500])
def test_anything_else_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_there_is_no_negative_zero():
    assert (typeset(-1e-9, 3), typeset(-0.5, 1), compact(-1e-12), compact(100.0)) == ("0.000", "−0.5", "0", "100")
