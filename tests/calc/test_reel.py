import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rotary_support import INCH_POUND, made_power, power, reel
from springwb import calc
from strip_support import results_of
from support import severities


def wound_by_hand(travel, barrel=30, cable=2, side_by_side=4, dead=2):
    """The wraps beyond the dead ones and the top radius, a thousandth of a wrap at a time."""
    wraps = np.arange(1000 * dead, 100_000) / 1000
    radii = barrel / 2 + cable * (wraps // side_by_side + 0.5)
    last = np.searchsorted(np.cumsum(math.tau * radii / 1000), travel)
    return wraps[last] - dead, radii[last]


@given(st.floats(0, 1500))
def test_the_force_is_the_torque_over_the_layers_radius(extension):
    found = results_of(reel(extension=extension))
    (all_turns, top), (left, radius) = wound_by_hand(1500), wound_by_hand(1500 - extension)
    assert (found["turns_used"], found["drum_turns"]) == pytest.approx(
        (all_turns, all_turns - left), abs=3e-3
    )
    assert (found["force"], found["layers"]) == (pytest.approx(1.5 * INCH_POUND / top), 4)
    if 0.01 < (left + 2) % 4 < 3.99:
        assert found["drawn_force"] == pytest.approx(1.5 * INCH_POUND / radius)
    assert results_of(reel(drum_turns=found["drum_turns"]))["extension"] == pytest.approx(
        extension, abs=1e-6
    )


@pytest.mark.parametrize("number", ["SV6G96", "SCP10G81VS"])
def test_the_work_along_the_cable_is_the_springs(number):
    found = results_of(reel(number))
    extensions, forces, _ = np.array(found["force_curve"]).T
    work = ((forces[1:] + forces[:-1]) / 2 * np.diff(extensions)).sum()
    assert work == pytest.approx(found["energy"], rel=0.002)
    assert (
        (forces[0], forces[-1])
        == (found["force"], found["working_force"])
        == (min(forces), max(forces))
    )
    assert found["estimated"] == (found["force_min"] is None) == number.startswith("SCP")


def test_a_power_reel_has_its_springs_torque():
    found = results_of(reel("SCP10G81VS", preload_wind=3))
    spring = results_of(power("SCP10G81VS", preload_wind=3))
    assert found["force"] == pytest.approx(spring["preload_torque"] / wound_by_hand(1500)[1])
    made = made_power(type="reel", drum_diameter=60, style="prestressed")
    assert results_of(made)["turns_used"] == pytest.approx(0.8 * results_of(made)["turns"])


def test_too_long_a_travel_names_the_drum_that_would_do():
    with pytest.raises(calc.SpecError, match=r"^working_extension: ") as caught:
        calc.check(reel(working_extension=5000))
    _, most, drum = re.findall(r"[\d.]+ mm", str(caught.value))
    for remedy in ({"working_extension": most}, {"working_extension": 5000, "drum_diameter": drum}):
        assert results_of(reel(**remedy))["turns_used"] == pytest.approx(19.5, abs=0.1)


def test_findings_and_refusals():
    assert severities(reel(cable_diameter=4))["drum_small"] == "warning"
    assert severities(reel(cycles=5000))["life_too_short"] == "error"
    for key, value in (
        ("drum_diameter", 9),
        ("drum_width", 1),
        ("extension", 1501),
        ("cable_end", 5),
    ):
        with pytest.raises(calc.SpecError, match=f"^{key}: .*allowed"):
            calc.check(reel(**{key: value}))


@settings(max_examples=12)
@given(
    st.floats(0, 2),
    st.floats(200, 6000),
    st.sampled_from(["power", "constant_torque"]),
    st.booleans(),
)
def test_every_design_meets_its_requirements(exponent, stroke, drive, lasts):
    needs = {"type": "reel", "force": 10**exponent, "stroke": stroke, "drive": drive}
    designs = calc.size(needs | {"cycles": 20_000 if lasts else None})["designs"]
    assert designs
    for design in designs:
        found = results_of(design["spec"])
        assert 0.996 < found["force"] / 10**exponent < 1.111
        assert (found["travel"], found["drive"]) == (pytest.approx(stroke), drive.replace("_", " "))
        assert found["life_cycles"] >= 20_000 * lasts
