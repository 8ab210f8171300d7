"""Expected values are Shigley's worked examples, or are worked here from the makers' formulas."""

import json
import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from springwb import calc
from springwb.calc import fatigue
from springwb.calc.compression.tolerances import coil_count_factor
from support import END_TABLE, bare, results, severities, spec, wire_volume


def test_shigley_example_10_1():
    figures = calc.check(
        bare(
            wire_diameter="0.037 in",
            outer_diameter=None,
            mean_diameter="0.400 in",
            total_coils=12.5,
            ends="closed",
            shear_modulus="11.85e6 psi",
            free_length="2.06 in",
        )
    )["results"]
    assert figures["rate"] == pytest.approx(0.7233, rel=0.005)
    assert figures["solid_length"] == pytest.approx(12.7, rel=0.005)
    assert figures["pitch"] == pytest.approx(4.724, rel=0.005)
    assert figures["solid_force"] == pytest.approx(28.74, rel=0.005)
    # The book corrects by Bergsträsser's factor, 1.124 here; Wahl's is 0.8 % more.
    uncorrected = figures["solid_stress"] / figures["stress_factor"]
    assert uncorrected * 1.124 == pytest.approx(1006.6, rel=0.005)


def test_shigley_example_10_4():
    rate = 8.4236
    figures = results(
        wire_diameter="0.092 in",
        outer_diameter="0.5625 in",
        total_coils=None,
        active_coils=21,
        free_length="4 in",
        shear_modulus="11.75e6 psi",
        preload_length=101.6 - 22.241 / rate,
        working_length=101.6 - 155.688 / rate,
        cycles=1e7,
    )
    assert figures["rate"] == pytest.approx(rate, rel=0.005)
    assert figures["surge_frequency"] == pytest.approx(281, rel=0.005)
    assert figures["wire_strength"] == pytest.approx(1958.7, rel=0.005)
    assert figures["fatigue_safety"] * figures["stress_factor"] / 1.287 == pytest.approx(1.23, 0.01)


def test_stability_agrees_with_two_other_programs():
    common = {"outer_diameter": None, "total_coils": 10, "free_length": 120}
    first = bare(wire_diameter=2.667, mean_diameter=20.193, **common)
    first |= {"shear_modulus": 81013.4, "youngs_modulus": 196500.6}
    second = bare(wire_diameter=6, mean_diameter=50, seating="fixed_pivoted", **common)
    second |= {"shear_modulus": 75000, "youngs_modulus": 205000}
    assert calc.check(first)["results"]["stable_free_length"] == pytest.approx(101.836, rel=1e-5)
    assert calc.check(first)["results"]["surge_frequency"] == pytest.approx(295.375, rel=1e-4)
    assert calc.check(second)["results"]["stable_free_length"] == pytest.approx(190.14, rel=1e-3)


def test_the_example_by_the_sheets_formulas():
    rate = 79290 * 2**4 / (8 * 20**3 * 8)
    bare_stress = 8 * 25 * rate * 20 / (math.pi * 2**3)
    scatter = 65.92 * 2**3.3 * 20**-1.6 * 0.971 * (0.803 + 0.2 - 1 / 192)
    expected = {
        "rate": rate,
        "preload_force": 8 * rate,
        "working_force": 25 * rate,
        "solid_force": 40 * rate,
        "working_stress": (39 / 36 + 0.0615) * bare_stress,
        "allowable_stress": 0.45 * 2211 / 2**0.145,
        "solid_outer_diameter": math.sqrt(400 + 45 / math.pi**2) + 2,
        "energy": rate * 25**2 / 2,
        "stroke_energy": rate * (25**2 - 8**2) / 2,
        "wire_length": 2 * math.hypot(20 * math.pi, 2) + 8 * math.hypot(20 * math.pi, 7),
        "squareness": 3,
        "parallelism": 0.66,
        "diameter_tolerance": 0.45,
        "free_length_tolerance": scatter / rate,
        "working_force_tolerance": scatter + 0.015 * 25 * rate,
    }
    assert {key: results()[key] for key in expected} == pytest.approx(expected)
    assert results(prestressed=True)["working_stress"] == pytest.approx(21 / 20 * bare_stress)
    assert results(tolerance_grade=1)["free_length_tolerance"] == pytest.approx(
        0.63 * scatter / rate
    )
    assert results(tolerance_grade=3)["diameter_tolerance"] == 0.9
    assert coil_count_factor(2) == pytest.approx(1.52, rel=1e-3)
    assert severities(spec()) == {}


@pytest.mark.parametrize(
    ("ends", "active", "solid", "pitch"),
    [
        ("open", 10, 22, 5.8),
        ("open_ground", 9, 20, 6),
        ("closed", 8, 22, 6.75),
        ("closed_ground", 8, 20, 7),
    ],
)
def test_end_types(ends, active, solid, pitch):
    figures = results(ends=ends)
    assert (figures["active_coils"], figures["solid_length"]) == (active, solid)
    assert figures["pitch"] == pytest.approx(pitch)
    assert figures["mass"] == pytest.approx(7861e-9 * wire_volume(2, 20, 10, ends, 60), rel=1e-3)


@pytest.mark.parametrize(
    ("index", "expected"),
    [
        (3.99, {"index_too_low": "error"}),
        (4, {"index_low": "info"}),
        (6, {}),
        (12, {}),
        (12.1, {"index_high": "info"}),
        (25, {"index_very_high": "warning"}),
        (25.01, {"index_too_high": "error"}),
    ],
)
def test_index_bands(index, expected):
    found = severities(bare(wire_diameter=0.7, outer_diameter=0.7 * (index + 1), free_length=12))
    assert {code: level for code, level in found.items() if code.startswith("index")} == expected


SLENDER = {"free_length": 140, "total_coils": 24, "preload_length": 130, "working_length": 80}


@pytest.mark.parametrize(
    ("changes", "code", "severity"),
    [
        ({"free_length": 90}, "working_overstress", "error"),
        ({"free_length": 110, "working_length": None}, "preload_overstress", "error"),
        ({"free_length": 75}, "solid_overstress", "warning"),
        ({"working_length": 22}, "near_solid", "warning"),
        (SLENDER, "buckling", "error"),
        (SLENDER | {"working_length": 120}, "buckling_before_solid", "warning"),
        (SLENDER | {"guided": True}, "buckling_guided", "info"),
        ({"seating": "fixed_free"}, "buckling", "error"),
        ({"operating_frequency": 20}, "surge", "warning"),
        ({"cycles": 1e7, "preload_length": 60, "working_length": 26}, "fatigue", "error"),
        ({"cycles": 1e6, "working_length": None}, "fatigue_not_checked", "error"),
        ({"cycles": 1e6, "material": "nickel_silver"}, "fatigue_not_checked", "error"),
        ({"cycles": 1e8, "material": "phosphor_bronze"}, "life_beyond_data", "warning"),
        ({"temperature": 122}, "temperature", "error"),
        ({"temperature": 100}, "temperature_softens", "info"),
        ({"temperature": 100, "material": "monel"}, "temperature_limit_unknown", "warning"),
        ({"total_coils": 3.5}, "few_active_coils", "warning"),
        ({"total_coils": 4}, "steep_helix", "warning"),
        ({"outer_diameter": 46}, "tolerances_estimated", "info"),
    ],
)
def test_findings(changes, code, severity):
    assert severities(spec(**changes))[code] == severity


def test_buckling_length_by_shigleys_constants():
    first, second = 206843 / (2 * 127553), 2 * math.pi**2 * 127553 / (2 * 79290 + 206843)
    deflection = 140 * first * (1 - math.sqrt(1 - second / 3.5**2))
    assert results(**SLENDER)["buckling_length"] == pytest.approx(140 - deflection)


@pytest.mark.parametrize(("cycles", "peened", "fraction"), [(1e5, 0, 0.36), (1e6, 1, 0.39)])
def test_a_load_from_zero_meets_the_tabled_fatigue_stress(cycles, peened, fraction):
    figures = results(preload_length=None, cycles=cycles, shot_peened=peened)
    allowed = fraction * figures["wire_strength"]
    assert figures["fatigue_safety"] == pytest.approx(allowed / figures["working_stress"])


def test_prestressing_does_not_flatter_fatigue():
    plain, prestressed = results(cycles=1e6), results(cycles=1e6, prestressed=True)
    assert prestressed["fatigue_safety"] == plain["fatigue_safety"]
    assert results(cycles=fatigue.STATIC_CYCLES)["fatigue_safety"] is None


@given(st.floats(4.1, 12), st.floats(0, 3), st.sampled_from(["music_wire", "sus304", "inconel"]))
def test_a_longer_life_is_never_safer_and_peening_never_worse(decades, more, material):
    def safety(exponent, peened):
        cycles = 10 ** min(exponent, 12)
        return results(material=material, cycles=cycles, shot_peened=peened)["fatigue_safety"]

    assert safety(decades + more, False) <= safety(decades, False) * (1 + 1e-12)
    assert safety(decades, True) >= safety(decades, False)


@given(
    wire=st.floats(0.05, 30),
    index=st.floats(1.5, 40),
    active=st.floats(1, 990),
    opening=st.floats(0.001, 0.5),
    ends=st.sampled_from(list(END_TABLE)),
)
def test_any_spring_gives_finite_json_whose_inputs_check_the_same(
    wire, index, active, opening, ends
):
    coils = active + END_TABLE[ends][0]
    free = wire * (coils + END_TABLE[ends][1]) + opening * active * wire * index
    assume(free <= 20_000)
    given_spec = {"wire_diameter": wire, "mean_diameter": wire * index, "active_coils": active}
    checked = calc.check({"type": "compression", "free_length": free, "ends": ends} | given_spec)
    again = json.loads(json.dumps(checked, allow_nan=False))
    assert calc.check({"type": again["type"], **again["inputs"]}) == checked
    assert checked["results"]["mass"] > 0
    assert checked["results"]["free_length_tolerance"] > 0
