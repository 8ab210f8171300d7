import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from springwb import calc
from springwb.calc.strip import guides
from strip_support import INCH, LBF, cell, results_of, strip
from support import REPO, severities

METRIC = json.loads((REPO / "tests/fixtures/vulcan-metric-figures.json").read_text())
CELLS = [one for guide in "HJKLMN" for one in guides.cells(guide)]


@pytest.mark.parametrize("guide", "HJKLMNBT")
def test_every_cell_agrees_with_the_guides_metric_table(guide):
    table = METRIC[guide]
    printed = [
        (thickness, table["widths"][letter], diameter, force, reference_only)
        for thickness, diameter, forces, reference_only in table["rows"]
        for letter, force in forces.items()
    ]
    assert len(printed) == len(guides.cells(guide)) > 50
    for one, (thickness, width, diameter, force, marked) in zip(
        guides.cells(guide), printed, strict=True
    ):
        if (guide, thickness, width) == ("N", 0.2, 31.8):
            force *= 1.05 / 1.10
        assert one.thickness == pytest.approx(thickness, abs=0.0051)
        assert (one.width, one.natural_diameter) == pytest.approx((width, diameter), abs=0.051)
        assert one.force == pytest.approx(force, rel=5e-4, abs=0.0051)
        assert one.reference_only == marked


def test_the_guides_example_reads_both_ways():
    found = results_of(strip("#j12g21"))
    sizes = [
        found[key] / INCH for key in ("thickness", "width", "strip_length", "natural_diameter")
    ]
    assert sizes == pytest.approx([0.012, 0.5, 21, 1.05])
    assert (found["force"] / LBF, found["life_cycles"]) == (pytest.approx(3.42), 8000)
    assert (found["force_min"] / LBF, found["natural_diameter_max"]) == pytest.approx(
        (3.078, 29.337)
    )
    assert results_of(cell("J", 0.012, 0.5, 21)) == found
    assert not found["estimated"]


@given(st.sampled_from(CELLS), st.integers(40, 400))
def test_any_cells_part_number_gives_it_back(one, inches):
    found = results_of(cell(one.guide, one.thickness / INCH, one.width / INCH, inches))
    assert results_of(strip(found["part_number"])) == found
    assert found["force"] == pytest.approx(one.force)


def test_stock_springs_are_not_guide_springs():
    assert len(guides.stock()) == 35
    assert results_of(strip("SH4D15"))["force"] / LBF == pytest.approx(0.66)
    assert results_of(strip("H4D15"))["force"] / LBF == pytest.approx(0.77)
    assert results_of(strip("SH8K24"))["thickness"] == pytest.approx(0.009 * INCH)
    found = results_of(strip("SL31U70"))
    assert (found["outer_diameter"] / INCH, found["life_cycles"]) == (pytest.approx(4.74), 25_000)


def test_no_stock_coil_is_much_looser_than_a_tight_one():
    assert len(guides.stock()) == 35
    for one in guides.stock().values():
        tight = math.sqrt(one.natural_diameter**2 + 4 * one.length * one.thickness / math.pi)
        assert 0.99 < one.outer_diameter / tight < 1.1


def test_between_cells_the_tables_proportions_hold_and_it_is_marked():
    between = cell("J", 0.011, 0.55)
    found = results_of(between)
    assert found["force"] / LBF == pytest.approx(3.42 * (11 / 12) * 1.1, rel=0.003)
    assert found["natural_diameter"] / INCH == pytest.approx((0.88 + 1.05) / 2)
    assert (found["estimated"], found["part_number"]) == (True, None)
    assert "interpolated, confirm with the supplier" in found["source"]
    # Guide H is 5 % lower at 3 inches wide, and 10 % at 4.
    assert results_of(cell("H", 0.02, 3.5))["force"] / LBF == pytest.approx(
        15.36 * 3.5 * 0.925, 0.003
    )
    assert severities(cell("H", 0.002, 4))["outside_tables"] == "warning"
    assert "outside_tables" not in severities(between)


@pytest.mark.parametrize(
    "number", ["Q12G21", "J12Z21", "J99G21", "SH4D16", "B4D4", "J12G", "J12G1"]
)
def test_a_part_number_that_does_not_exist_is_refused(number):
    with pytest.raises(calc.SpecError) as refusal:
        calc.check(strip(number))
    assert refusal.value.field == "part_number"


def test_a_thickness_rounded_to_microns_keeps_its_part_number():
    assert results_of(cell("J", 0.305 / INCH, 0.5, 21))["part_number"] == "J12G21"
