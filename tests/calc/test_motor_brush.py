import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from springwb import calc
from strip_support import INCH, LBF, brush, results_of
from support import severities

SIZES = {"type": "motor_brush", "thickness": "0.004 in", "width": '1/4"', "strip_length": "8 in"}


def test_single_laminated_and_twin():
    changes = ({}, {"laminations": 2}, {"coils": 2})
    found = [results_of(SIZES | change) for change in changes]
    assert [one["force"] / LBF for one in found] == pytest.approx([0.86, 1.72, 1.71])
    assert [one["part_number"] for one in found] == ["B4D8", "B4D8", "T4D8"]
    assert [one["natural_diameter"] / INCH for one in found] == pytest.approx([0.25] * 3)
    assert found[0]["cross_curvature"] == pytest.approx(0.04 * INCH)


def test_reference_only_rows_stay_marked():
    found = results_of(brush("B1.5C3"))
    assert (found["reference_only"], found["estimated"]) == (True, True)
    assert "reference only" in found["source"]
    assert severities(brush("B1.5C3"))["reference_only"] == "warning"
    assert not results_of(brush("B2C3"))["reference_only"]


def test_the_extension_goes_with_the_brush():
    found = results_of(brush("T4D8", wear=6))
    assert found["new_extension"] - found["worn_extension"] == pytest.approx(16)
    assert found["extension"] == pytest.approx(found["new_extension"] - 6)
    assert found["pressure"] == pytest.approx(1.71 * LBF / 96)
    assert results_of(brush(drawn_at="worn"))["wear"] == pytest.approx(16)


@pytest.mark.parametrize(
    ("code", "with_it", "without"),
    [
        ("too_few_turns", brush("B4D2.75"), brush("B4D3")),
        ("life_beyond_tables", brush(cycles=3001), brush(cycles=3000)),
        ("below_rated_extension", brush(worn_length=4), brush()),
        ("wider_than_brush", brush(brush_width=6), brush(brush_width=6.35)),
        ("coil_off_brush", brush(brush_thickness=3), brush("T4D8", brush_thickness=3)),
    ],
)
def test_each_finding(code, with_it, without):
    assert code in severities(with_it)
    assert code not in severities(without)


@pytest.mark.parametrize(
    ("spec", "field"),
    [
        (SIZES | {"coils": 3}, "coils"),
        (SIZES | {"with_brush": True}, "brush_length"),
        (brush(wear=17), "wear"),
        (brush(worn_length=33), "worn_length"),
        (brush(brush_length=200), "brush_length"),
        (brush("J12G21"), "part_number"),
    ],
)
def test_impossible_input_names_its_field(spec, field):
    with pytest.raises(calc.SpecError) as refusal:
        calc.check(spec)
    assert refusal.value.field == field


@settings(max_examples=40)
@given(
    st.floats(0.015, 0.06),
    st.floats(6, 30),
    st.floats(5, 20),
    st.floats(25, 80),
    st.sampled_from([None, 1, 2]),
)
def test_each_design_gives_the_pressure_and_keeps_two_turns(
    sized, pressure, width, thickness, new, coils
):
    sizes = {"brush_width": width, "brush_thickness": thickness, "brush_length": new}
    needs = {"type": "motor_brush", "pressure": pressure, "worn_length": new / 2, "coils": coils}
    sizing = sized(needs | sizes)
    assert bool(sizing["designs"]) != bool(sizing["findings"])
    for design in sizing["designs"]:
        found = calc.check(design["spec"])["results"]
        assert found["pressure"] == pytest.approx(pressure, rel=0.1001)
        assert (found["width"] <= width + 1e-5, found["coils"]) == (True, coils or found["coils"])
        each = found["new_extension"] + found["pickup"] + 2 * math.pi * found["natural_diameter"]
        assert -1e-5 <= found["strip_length"] - found["coils"] * each < INCH / 4 + 0.1


def test_a_brush_worn_to_nothing_is_refused():
    with pytest.raises(calc.SpecError, match="worn_length"):
        calc.check(brush(worn_length=None, with_brush=True, drawn_at="worn"))
