import json
import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rotary_support import INCH, INCH_POUND, motor
from springwb import calc
from springwb.calc.strip import guides
from strip_support import results_of
from support import REPO, severities

METRIC = json.loads((REPO / "tests/fixtures/vulcan-metric-torques.json").read_text())
CELLS = [one for guide in "VWXYZ" for one in guides.cells(guide)]
NEEDS = {"type": "constant_torque", "torque": "1.5 in-lb", "turns": 18}


@pytest.mark.parametrize(("guide", "life"), [*zip("VWXYZ", (4, 8, 12, 25, 50), strict=True)])
def test_every_cell_agrees_with_the_guides_metric_table(guide, life):
    printed = [(sizes, *cell) for *sizes, torques in METRIC[guide] for cell in torques.items()]
    assert len(printed) == 84
    for one, ((thickness, *diameters), letter, torque) in zip(
        guides.cells(guide), printed, strict=True
    ):
        found = results_of(motor(f"{guide}{one.thickness / INCH * 1000:.0f}{letter}400"))
        own = [found[f"{key}_diameter"] for key in ("natural", "storage_spool", "output_spool")]
        assert own == pytest.approx(diameters, abs=0.051)
        assert found["thickness"] == pytest.approx(thickness, abs=0.0051)
        assert found["torque"] / 1000 == pytest.approx(torque, rel=5e-4, abs=0.00051)
        assert (found["life_cycles"], found["estimated"]) == (1000 * life, False)


def test_the_guides_example_reads_both_ways():
    found = results_of(motor("#v5d46"))
    spools = [found[f"{key}_spool_diameter"] / INCH for key in ("storage", "output")]
    assert [found["torque"] / INCH_POUND, *spools] == pytest.approx([0.52, 0.58, 1.01])
    assert (found["torque_min"], found["torque_max"]) == pytest.approx((52.877, 64.627), abs=1e-3)
    turns = found["turns"]
    assert math.pi * turns * (1.01 + turns * 0.005) + 10.1 == pytest.approx(46)
    sizes = {"guide": "V", "thickness": "0.005 in", "width": '1/4"', "strip_length": "46 in"}
    assert results_of(motor(None, **sizes)) == found


@pytest.mark.parametrize(
    ("number", "torque", "centres"),
    [
        ("SV3D48", 0.18, 0.65),
        ("SV6D96", 0.75, 1.30),
        ("SV6G96", 1.5, 1.30),
        ("SV12J192", 7.5, 2.60),
    ],
)
def test_stock_springs_and_their_centre_distances(number, torque, centres):
    found = results_of(motor(number))
    assert (found["torque"] / INCH_POUND, found["turns"]) == (pytest.approx(torque), 20)
    assert found["min_spool_spacing"] / INCH == pytest.approx(centres, abs=0.008)


def test_all_stock_runs_its_turns_at_the_listed_spacing():
    assert len(guides.motor_stock()) == 7
    for number, listing in guides.motor_stock().items():
        spec = motor(number, spool_spacing=listing.spool_spacing, wind=20)
        assert severities(spec) == {"flange_low": "warning"}


def test_torque_between_cells_goes_by_width_and_thickness_squared():
    sizes = {"guide": "V", "thickness": "0.011 in", "width": "0.7 in", "strip_length": 4000}
    found = results_of(motor(None, **sizes))
    assert found["torque"] / INCH_POUND == pytest.approx(8.33 * 0.7 * 1.1**2, rel=0.004)
    assert found["output_spool_diameter"] / INCH == pytest.approx(2.225)
    assert (found["estimated"], found["part_number"]) == (True, None)


def test_several_spools_add_torque_and_fill_the_output_sooner():
    one, three = (results_of(motor("V6G200", storage_spools=count)) for count in (1, 3))
    assert (three["torque"], three["quantity"]) == (pytest.approx(3 * one["torque"]), 3)
    assert math.pi * three["turns"] * (1.22 + three["turns"] * 0.018) + 12.2 == pytest.approx(200)
    assert three["output_wound_diameter"] / INCH == pytest.approx((1.22**2 + 14.4 / math.pi) ** 0.5)


def test_a_gradient_falls_evenly_and_is_marked():
    spec = motor("V6G200", gradient=-50, preload_wind=2, working_wind=32, wind=17)
    found = results_of(spec)
    assert [
        found[key] / found["torque"] for key in ("working_torque", "drawn_torque")
    ] == pytest.approx([0.5, 0.75])
    (_, start, tight), *_, (_, end, wide) = found["torque_curve"]
    storage, output = (found[f"{key}_spool_diameter"] / 2 for key in ("storage", "output"))
    energies = [(1 / r + 1 / output) ** 2 - (1 / r - 1 / storage) ** 2 for r in (tight, wide)]
    assert (energies[1] / energies[0], end / start) == pytest.approx((0.5, 0.5))
    assert (storage / wide, found["estimated"]) == (pytest.approx(0.70 / 0.61, rel=1e-3), True)


@pytest.mark.parametrize(
    ("changes", "field", "remedy"),
    [
        ({"spool_spacing": 20}, "spool_spacing", lambda mm: {"spool_spacing": mm}),
        ({"wind": 12}, "wind", lambda mm: {"wind": 12, "part_number": f"V5D{mm / INCH:.0f}"}),
        ({"part_number": "V5D8"}, "part_number", lambda mm: {"part_number": f"V5D{mm / INCH:.0f}"}),
    ],
)
def test_an_error_gives_the_value_that_would_do(changes, field, remedy):
    with pytest.raises(calc.SpecError) as caught:
        calc.check(motor(**changes))
    assert caught.value.field == field
    assert calc.check(motor(**remedy(float(re.findall(r"([\d.]+) mm", str(caught.value))[-1]))))


@pytest.mark.parametrize(
    "changes",
    [
        {"gradient": -51},
        {"gradient": -10, "part_number": "SV3D48"},
        {"storage_spools": 5},
        {"output_spool": 20},
        {"storage_spool": 12},
        {"shaft_diameter": 24},
        {"preload_wind": 6, "working_wind": 5},
        {"part_number": "J12G21"},
    ],
)
def test_bad_input_names_its_field(changes):
    with pytest.raises(calc.SpecError, match=f"^{next(iter(changes))}: .*allowed"):
        calc.check(motor(**changes))


def test_findings():
    assert severities(motor()) == {}
    assert severities(motor(cycles=5000)) == {"life_too_short": "error"}
    assert severities(motor(storage="cavity")) == {"cavity_friction": "warning"}
    assert severities(motor(output_spool=30)) == {"spools_off_table": "warning"}


def test_sizing_offers_stock_first_and_lengths_by_the_guides_formula():
    first, *others = calc.size(NEEDS)["designs"]
    assert first["spec"]["part_number"] == "SV6G96"
    length = math.ceil(math.pi * 18 * (1.22 + 18 * 0.006) + 12.2)
    assert f"V6G{length}" in [design["spec"]["part_number"] for design in others]


@settings(max_examples=40)
@given(
    st.floats(2, 3.5) | st.floats(1, 4.7),
    st.floats(2, 30) | st.floats(0.5, 200),
    st.sampled_from([None, None, 8000, 8000, 50000, 60000]),
    st.sampled_from([0, 0, -30]),
    st.sampled_from([None, None, 60, 200]),
)
def test_every_design_meets_its_requirements(sized, power, turns, cycles, gradient, length):
    needs = NEEDS | {"torque": 10**power, "turns": turns, "cycles": cycles, "gradient": gradient}
    sizing = sized(needs | {"max_length": length})
    for design in sizing["designs"]:
        found = results_of(design["spec"])
        assert 0.995 < found["torque"] / 10**power < 1.115
        assert found["turns"] >= turns - 1e-6 and found["life_cycles"] >= (cycles or 0)
        assert found["overall_length"] <= (length or math.inf)
    assert sizing["designs"] or sizing["findings"]
    for finding in sizing["findings"]:
        if "suggestion" in finding:
            assert calc.size(needs | {"max_length": length} | finding["suggestion"])["designs"]
