import cmath
import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rotary_support import least_gap, spiral
from springwb import calc
from springwb.calc.families import analyse
from strip_support import results_of
from support import severities


def test_a_worked_case_gives_angle_stress_and_energy():
    sizes = {"coils": None, "active_length": 1000, "outer_diameter": 60, "youngs_modulus": 200_000}
    found = results_of(spiral(working_angle="2.4 rad", **sizes))
    assert [found[key] for key in ("torque", "stress", "energy")] == pytest.approx([50, 120, 60])


def test_a_second_worked_case_gives_three_turns():
    sizes = {"thickness": 1.25, "width": 12, "coils": None, "active_length": 6350.6805}
    found = results_of(
        spiral(outer_diameter=200, youngs_modulus="207 GPa", angle="3 turns", **sizes)
    )
    assert found["drawn_torque"] == pytest.approx(1200)


def by_shooting(inner, outer, coils, angle):
    """The least distance of two coils and the peak moment's share, on an Archimedean spiral.

    Its curvature changes by a + bx + cy. Newton's method finds what keeps the outer end still.
    """
    around = np.linspace(0, math.tau * coils, round(90 * coils))
    free = (inner + (outer - inner) * around / around[-1]) * np.exp(1j * around)
    sides = np.diff(free)

    def shoot(a, b, c, angle):
        turn = cmath.exp(-1j * angle)
        points, bends = [free[0] * turn], []
        for side in sides:
            middle = points[-1] + side * turn / 2
            bends.append(a + b * middle.real + c * middle.imag)
            half = cmath.exp(0.5j * bends[-1] * abs(side))
            points.append(points[-1] + side * turn * half)
            turn *= half**2
        miss = points[-1] - free[-1]
        return np.array([np.dot(bends, abs(sides)) - angle, miss.real, miss.imag]), points, bends

    loads = np.zeros(3)
    for share in (0.2, 0.4, 0.6, 0.8, 1, 1, 1, 1):
        miss, points, bends = shoot(*loads, share * angle)
        slopes = [
            (shoot(*(loads + 1e-9 * way), share * angle)[0] - miss) / 1e-9 for way in np.eye(3)
        ]
        loads -= np.linalg.solve(np.transpose(slopes), miss)
    assert abs(miss).max() < 0.005
    points = np.array(points)
    fine = np.interp(np.arange(0, len(points) - 1, 0.05), np.arange(len(points)), points)
    gap = min(abs(fine[shift:] - fine[:-shift]).min() for shift in range(1200, 2000))
    return gap, max(bends) * abs(sides).sum() / angle


@pytest.mark.parametrize(
    "sizes", [(1, 10, 50, 4), (1, 10, 61, 4.75), (0.5, 8, 30, 7), (1, 20, 60, 3)]
)
def test_a_second_calculation_finds_the_coils_touching_at_that_angle(sizes):
    thickness, arbor, outer, coils = sizes
    spec = spiral(thickness=thickness, arbor_diameter=arbor, outer_diameter=outer, coils=coils)
    found = results_of(spec)
    radii = (arbor + thickness) / 2, (outer - thickness) / 2
    gap, peak = by_shooting(*radii, coils, math.radians(found["touch_angle"]))
    assert abs(gap - thickness) < 0.03 * found["coil_gap"]
    assert found["peak_stress"] / found["stress"] == pytest.approx(peak, rel=0.03)
    for share, touches in ((0.75, False), (1.25, True)):
        model = analyse(spec | {"angle": share * found["touch_angle"]}).model
        assert (least_gap(model.rotor.paths(model.wind), thickness) < thickness / 40) == touches


def test_the_solid_angle_is_the_handbooks_less_the_way_out_to_the_end():
    found = results_of(spiral())
    tight = (math.sqrt(64 + 4 * found["active_length"] * 0.5 / math.pi) - 8) / (2 * 0.5)
    assert 0 < tight - 5 - found["solid_angle"] / 360 < 0.8
    with pytest.raises(calc.SpecError, match=r"^angle: .* allowed: up to") as caught:
        calc.check(spiral(angle=3000))
    assert calc.check(spiral(angle=re.findall(r"[\d.]+ deg", str(caught.value))[-1]))


def test_findings():
    assert severities(spiral()) == {}
    assert severities(spiral(working_angle=320)) == {"coils_touch": "warning"}
    assert severities(spiral(working_angle=600))["overstressed"] == "error"
    assert severities(spiral(working_angle=90, angle=600))["overstressed"] == "error"
    assert severities(spiral(cycles=2e6))["life_beyond_tables"] == "error"
    assert severities(spiral(material="1095")) == {"strength_estimated": "info"}
    limits = [results_of(spiral(cycles=cycles))["stress_limit"] for cycles in (1e4, 1e5, 1e6)]
    assert limits == pytest.approx([965, 0.53 * 1276, 0.5 * 1276])


@pytest.mark.parametrize("changes", [{"coils": 40}, {"coils": None, "active_length": 5000}])
def test_crowded_coils_name_a_diameter_that_would_do(changes):
    with pytest.raises(calc.SpecError, match=r"^outer_diameter: ") as caught:
        calc.check(spiral(**changes))
    assert calc.check(
        spiral(outer_diameter=re.findall(r"[\d.]+ mm", str(caught.value))[-1], **changes)
    )


@settings(max_examples=15)
@given(st.floats(0, 4.5), st.floats(20, 400), st.sampled_from([0, 0.4]), st.booleans())
def test_every_design_meets_its_requirements(exponent, angle, start, rubs):
    torque = 10**exponent
    needs = {"type": "spiral", "torque": torque, "angle": angle, "coils_may_touch": rubs}
    designs = calc.size(needs | {"preload_torque": start * torque or None})["designs"]
    assert designs
    for design in designs:
        found = results_of(design["spec"])
        assert (found["torque"], found["preload_torque"]) == pytest.approx(
            (torque, start * torque), rel=2e-4
        )
        assert found["peak_stress"] <= 965 and (rubs or found["end_angle"] < found["touch_angle"])
