import pytest
from hypothesis import given
from hypothesis import strategies as st

from springwb.calc import units
from springwb.calc.units import LENGTH, parse_quantity


@pytest.mark.parametrize(
    ("text", "quantity", "value"),
    [
        ("0.105 in", LENGTH, 2.667),
        ('3/8"', LENGTH, 9.525),
        ("1 1/2 in", LENGTH, 38.1),
        ("1-1/2 IN", LENGTH, 38.1),
        ("2,5 mm", LENGTH, 2.5),
        ("0,105 in", LENGTH, 2.667),
        (" 2\u00a0cm ", LENGTH, 20),
        (".5in", LENGTH, 12.7),
        ("1e3", LENGTH, 1000),
        ("010", LENGTH, 10),
        ("1,000,000", units.NUMBER, 1e6),
        ("1 000 000", units.NUMBER, 1e6),
        ("1,234.5 mm", LENGTH, 1234.5),
        ("12 lbf", units.FORCE, 53.378659),
        ("8000 kgf/mm^2", units.STRESS, 78453.2),
        ("11.5e6 psi", units.STRESS, 79289.709),
        ("10 lbf/in", units.RATE, 1.7512684),
        ("212 °F", units.TEMPERATURE, 100),
        ("80 degC", units.TEMPERATURE, 80),
        ("1800 rpm", units.FREQUENCY, 30),
        ("0.284 lb/in3", units.DENSITY, 7861.0929),
    ],
)
def test_values_as_people_type_them(text, quantity, value):
    assert parse_quantity(text, quantity) == pytest.approx(value, rel=1e-7)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1,500 mm", "could mean 1500 or 1.500"),
        ("2 N", "no unit of length"),
        ("3/0 in", "zero"),
        ("nan", "not a finite number"),
        ("1:30", "no unit of length"),
        ("2 3", "no unit of length"),
        ("1.000,5", "no unit of length"),
        ("9" * 100, "too long"),
    ],
)
def test_doubtful_text_is_refused(text, reason):
    with pytest.raises(ValueError, match=reason):
        parse_quantity(text, LENGTH)


@given(st.floats(1e-6, 1e9), st.sampled_from(["mm", *LENGTH.factors]))
def test_shown_text_reads_back(value, unit):
    assert parse_quantity(LENGTH.text(value, unit), LENGTH) == pytest.approx(value, rel=1e-3)
