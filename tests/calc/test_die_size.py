import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from springwb import calc

NEEDS = {"type": "die", "working_force": 18_000, "stroke": 12}


def designs(**changes):
    return calc.size(NEEDS | changes)["designs"]


def test_the_catalogues_spring_is_found_for_its_own_job():
    best = designs(working_force=6 * 172 * 19, in_parallel=6, cycles=1.5e6)[0]
    assert (best["spec"]["code"], best["spec"]["in_parallel"]) == ("R32-076", 6)
    assert (best["spec"]["preload_length"], best["spec"]["working_length"]) == (69, 57)


def test_a_long_stroke_in_a_small_hole_gives_a_stack_on_a_through_rod():
    found = designs(working_force=500, stroke=150, max_outer_diameter=16, series="R")
    assert found
    assert all(d["spec"]["in_series"] > 1 and d["spec"]["rod"] == "through" for d in found)


@pytest.mark.parametrize(("by", "key"), [("count", "quantity"), ("length", "free_length")])
def test_rankings(by, key):
    values = [design["results"][key] for design in designs(rank_by=by)]
    assert values == sorted(values)
    assert values[0] <= min(design["results"][key] for design in designs())


def test_a_published_design_is_always_offered_and_estimates_can_be_left_out():
    small = {"working_force": 40, "stroke": 6}
    assert {design["results"]["estimated"] for design in designs(**small)} == {True, False}
    assert {d["results"]["estimated"] for d in designs(estimates=False, **small)} == {False}
    assert {design["results"]["source"] for design in designs(supplier="Berger")} == {"Berger"}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"working_force": None}, "working_force"),
        ({"stroke": None}, "stroke"),
        ({"min_in_parallel": 5, "max_in_parallel": 4}, "max_in_parallel"),
        ({"preload_length": 12}, "preload_length"),
        ({"code": "R32-076"}, "code"),
    ],
)
def test_unusable_requirements_name_their_field(changes, field):
    with pytest.raises(calc.SpecError) as refusal:
        designs(**changes)
    assert refusal.value.field == field


@settings(max_examples=40)
@given(
    st.fixed_dictionaries(
        {"working_force": st.floats(50, 200_000), "stroke": st.floats(1, 60)},
        optional={
            "preload_force": st.floats(10, 20_000),
            "preload": st.floats(0, 20),
            "cycles": st.sampled_from([1e4, 2e5, 1e6, 2e6]),
            "in_parallel": st.integers(1, 12),
            "max_outer_diameter": st.floats(10, 63),
            "max_free_length": st.floats(40, 300),
            "max_preload_length": st.floats(40, 300),
            "min_outer_diameter": st.floats(6, 40),
            "preload_length": st.floats(61, 200),
            "temperature": st.floats(20, 250),
            "at_tolerance": st.booleans(),
        },
    )
)
def test_each_design_meets_the_requirements_and_each_remedy_gives_one(sized, needs):
    sizing = sized(NEEDS | needs)
    assert bool(sizing["designs"]) != bool(sizing["findings"])
    for design in sizing["designs"]:
        checked = calc.check(design["spec"])
        found, least = checked["results"], "_min" * needs.get("at_tolerance", False)
        assert found == design["results"]
        codes = {f["code"]: f["severity"] for f in checked["findings"]}
        assert "error" not in codes.values()
        assert not {"preload_low", "guide_needed", "one_piece_rod"} & codes.keys()
        for key in ("working_force", "preload_force"):
            assert found[key + least] >= needs.get(key, 0) * (1 - 1e-6)
        assert found["stroke"] == pytest.approx(needs["stroke"])
        assert found["preload"] >= needs.get("preload", 0) - 1e-5
        assert found["life_cycles"] >= needs.get("cycles", 1)
        assert found["hole_diameter"] <= needs.get("max_outer_diameter", 63) + 1e-5
        assert found["free_length"] <= needs.get("max_free_length", 1000) + 1e-5
        assert found["preload_length"] <= needs.get("max_preload_length", 1000) + 1e-5
        assert found["hole_diameter"] >= needs.get("min_outer_diameter", 0) - 1e-5
        given_length = needs.get("preload_length", found["preload_length"])
        assert found["preload_length"] == pytest.approx(given_length)
        number = checked["inputs"]["in_parallel"]
        assert number == needs.get("in_parallel", min(number, 12))
    for finding in sizing["findings"]:
        if "suggestion" in finding:
            assert calc.size(NEEDS | needs | finding["suggestion"])["designs"]
