import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from springwb import calc
from springwb.calc.materials import materials
from support import END_TABLE, NEEDS


def assert_meets(needs, design):
    checked = calc.check(json.loads(json.dumps(design["spec"])))
    figures, spec = checked["results"], design["spec"]
    assert figures == design["results"]
    assert {f["code"] for f in checked["findings"] if f["severity"] != "info"} <= {
        "index_very_high"
    }
    for key in ("preload_force", "working_force"):
        assert figures[key] == pytest.approx(needs[key], abs=0.005 * needs["working_force"])
    assert figures["stroke"] == pytest.approx(needs["stroke"])
    assert figures["safety"] >= 1.2 - 1e-9
    room = figures["diameter_tolerance"] + 0.2 - 1e-9
    assert figures["solid_outer_diameter"] + room <= (needs.get("max_outer_diameter") or np.inf)
    assert figures["inner_diameter"] - room >= (needs.get("min_inner_diameter") or -np.inf)
    assert spec["free_length"] <= (needs.get("max_free_length") or np.inf) + 1e-9
    assert spec["preload_length"] == pytest.approx(
        needs.get("preload_length") or spec["preload_length"]
    )
    assert spec["wire_diameter"] in materials()[spec["material"]].preferred_sizes("all")


@st.composite
def requirements(draw):
    force = 10 ** draw(st.floats(-0.5, 3.8))
    size = 2.5 * force**0.5
    stroke = size * draw(st.floats(0.05, 3))

    def maybe(low, high, scale):
        return draw(st.none() | st.floats(low, high).map(lambda factor: factor * scale))

    return {
        "type": "compression",
        "preload_force": force * draw(st.floats(0, 0.9)),
        "working_force": force,
        "stroke": stroke,
        "max_outer_diameter": maybe(0.4, 2, size),
        "min_inner_diameter": maybe(0.2, 1, size),
        "max_free_length": maybe(1.5, 10, stroke),
        "preload_length": maybe(1.5, 8, stroke),
        "cycles": draw(st.sampled_from([None, 1e5, 3e6, 1e7])),
        "material": draw(st.sampled_from([None, "music_wire", "sus304", "en10270_dh"])),
        "ends": draw(st.sampled_from(list(END_TABLE))),
        "rank_by": draw(st.sampled_from(["mass", "size", "safety"])),
        "operating_frequency": draw(st.sampled_from([None, None, 10])),
        "prestressed": draw(st.booleans()),
    }


@settings(max_examples=120)
@given(requirements())
def test_designs_pass_the_check_and_every_offered_value_would_do(sized, needs):
    answer = sized(needs)
    assert bool(answer["designs"]) != bool(answer["findings"])
    for design in answer["designs"]:
        assert_meets(needs, design)
    for finding in answer["findings"]:
        if "suggestion" in finding:
            assert calc.size(needs | finding["suggestion"])["designs"], finding
        else:
            assert "whatever the space" in finding["message"]


def test_the_lightest_design_matches_a_brute_force_search():
    wire = materials()["music_wire"].preferred_sizes("metric")
    wire = wire[(wire > 0.5) & (wire < 4)][:, None]
    index = np.linspace(4, 25, 20_000)
    mean, rate = wire * index, 40 / 15
    active = 79290 * wire**4 / (8 * mean**3 * rate)
    free = wire * (active + 2) + 1.15 * 60 / rate
    wahl = (4 * index - 1) / (4 * index - 4) + 0.615 / index
    solid_stress = wahl * 8 * 1.15 * 60 * mean / (np.pi * wire**3)
    passes = (
        (1.2 * solid_stress <= 0.45 * 2211 / wire**0.145) & (active >= 2) & (free < 5.25 * mean)
    )
    lightest = (7861e-9 * np.pi**2 / 4 * wire**2 * mean * (active + 2 - 0.21))[passes].min()
    designs = calc.size(NEEDS | {"material": "music_wire", "wire_series": "metric"})["designs"]
    assert designs[0]["results"]["mass"] == pytest.approx(lightest, rel=0.03)


@pytest.mark.parametrize(
    ("rank_by", "measure"),
    [
        ("mass", lambda d: d["results"]["mass"]),
        ("size", lambda d: d["results"]["outer_diameter"] ** 2 * d["spec"]["free_length"]),
        ("safety", lambda d: -d["results"]["safety"]),
    ],
)
def test_ranking(rank_by, measure):
    designs = calc.size(NEEDS | {"rank_by": rank_by})["designs"]
    assert [measure(d) for d in designs] == sorted(map(measure, designs))
    assert len({design["spec"]["material"] for design in designs}) > 5
    assert designs[0]["spec"]["free_length"] < 100


@pytest.mark.parametrize("missing", ["preload_force", "working_force", "stroke"])
def test_a_rate_stands_in_for_any_one_load(missing):
    design = calc.size(NEEDS | {missing: None, "rate": 40 / 15})["designs"][0]
    assert_meets(NEEDS, design)


def test_heat_leaves_only_the_wires_that_stand_it():
    designs = calc.size(NEEDS | {"temperature": 350})["designs"]
    assert {design["spec"]["material"] for design in designs} == {"inconel_x750"}


def test_a_suppliers_strength_lets_an_untabled_grade_be_sized():
    design = calc.size(NEEDS | {"material": "SUP9", "tensile_strength": 1500})["designs"][0]
    assert design["results"]["wire_strength"] == 1500


@pytest.mark.parametrize(("key", "value"), [("max_outer_diameter", 6), ("max_free_length", 25)])
def test_the_blocking_limit_is_named_with_nearly_its_least_value(key, value):
    finding = calc.size(NEEDS | {key: value})["findings"][0]
    needed = finding["suggestion"][key]
    assert f"{key} {value} mm; {key} {needed:g} mm would do" in finding["message"]
    assert not calc.size(NEEDS | {key: needed * 0.97})["designs"]


def test_limits_that_only_block_together_are_named_together():
    finding = calc.size(NEEDS | {"max_outer_diameter": 4, "max_free_length": 20})["findings"][0]
    assert set(finding["suggestion"]) == {"max_outer_diameter", "max_free_length"}


def test_a_load_beyond_every_wire():
    (finding,) = calc.size(NEEDS | {"working_force": 1e6})["findings"]
    assert "springs share the load" in finding["message"]
