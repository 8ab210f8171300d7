import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from springwb import calc
from springwb.calc.families import analyse
from strip_support import ID, INCH, LBF, L, T, cell, results_of, strip
from support import severities


def designs(**needs):
    return calc.size({"type": "constant_force"} | needs)["designs"]


def test_the_guides_formulas():
    found = results_of(strip(pickup=10))
    outside = math.sqrt(ID**2 + 4 * L * T / math.pi)
    assert found["outer_diameter"] == pytest.approx(outside)
    assert found["outer_diameter_max"] == pytest.approx(1.1 * outside)
    assert found["rated_extension"] == pytest.approx(outside + 10)
    assert found["max_extension"] == pytest.approx(L - 10 - 1.5 * math.pi * ID)
    assert found["stand_off"] == pytest.approx(0.8 * ID)
    assert 1.15 * ID < found["spool_diameter"] < 1.2 * ID
    on_spool = results_of(strip(mounting="spool", spool_diameter=31))
    assert on_spool["max_extension"] == pytest.approx(L - 1.5 * math.pi * 31)


@pytest.mark.parametrize(
    ("code", "severity", "with_it", "without"),
    [
        ("life_too_short", "error", {"cycles": 8001}, {"cycles": 8000}),
        ("life_beyond_tables", "error", {"cycles": 100_001}, {"cycles": 100_000}),
        ("life_too_short", "error", {"cycles": 3000, "idler_pulleys": 1}, {"cycles": 3000}),
        ("idler_pulleys", "warning", {"idler_pulleys": 1}, {}),
        ("back_bending", "error", {"back_bending": True}, {}),
        ("cavity_friction", "warning", {"mounting": "cavity"}, {"mounting": "spool"}),
        ("too_few_turns", "error", {"working_extension": 408}, {"working_extension": 407}),
        ("too_few_turns", "error", {"extension": 408}, {"extension": 407}),
        (
            "too_few_turns",
            "error",
            {"working_extension": 400, "arrangement": "tandem"},
            {"working_extension": 400, "arrangement": "laminar"},
        ),
        ("springs_unused", "warning", {"springs": 3}, {"springs": 3, "arrangement": "tandem"}),
        ("not_stock", "info", {"number": "H6G25"}, {"number": "SH6G25"}),
        ("drawn_force_estimated", "info", {"extension": 10}, {"extension": 40}),
        ("other_material", "warning", {"material": "Inconel"}, {"material": "301"}),
        ("below_rated_extension", "warning", {"preload_extension": 30}, {"preload_extension": 31}),
    ],
)
def test_each_finding(code, severity, with_it, without):
    assert severities(strip(**with_it))[code] == severity
    assert code not in severities(strip(**without))


@pytest.mark.parametrize(
    ("mounting", "code", "severity", "sizes"),
    [
        ("spool", "spool_out_of_range", "warning", {"spool_diameter": 1.14 * ID}),
        ("spool", "spool_out_of_range", "warning", {"spool_diameter": 1.21 * ID}),
        ("spool", "spool_tight", "warning", {"inner_width": 12.8}),
        ("spool", "spool_tight", "error", {"inner_width": 12.6}),
        ("spool", "flange_low", "warning", {"flange_diameter": 37}),
        ("cavity", "cavity_tight", "warning", {"cavity_diameter": 33}),
        ("cavity", "cavity_tight", "error", {"cavity_diameter": 30}),
    ],
)
def test_findings_on_the_mount(mounting, code, severity, sizes):
    assert severities(strip(mounting=mounting, **sizes))[code] == severity
    assert code not in severities(strip(mounting=mounting))


def test_several_springs_add_up():
    counts = {"back_to_back": 2, "laminar": 3, "tandem": 4}
    for arrangement, count in counts.items():
        found = results_of(strip(arrangement=arrangement, springs=count))
        assert (found["force"] / LBF, found["quantity"]) == (pytest.approx(3.42 * count), count)


@pytest.mark.parametrize("gradient", [-25, 100, 500])
def test_a_gradient_peaks_at_the_tables_force_and_radius(gradient):
    found = results_of(strip(gradient=gradient, working_extension=300))
    extensions, forces, radii = zip(*found["force_curve"], strict=True)
    assert (extensions[0], extensions[5], extensions[-1]) == (0, 150, 300)
    assert forces[-1] / forces[0] == pytest.approx(1 + gradient / 100)
    assert (max(forces) / LBF, min(radii)) == pytest.approx((3.42, ID / 2))
    products = [force * radius**2 for force, radius in zip(forces, radii, strict=True)]
    assert products == pytest.approx([products[0]] * 11)
    assert (found["force"], found["estimated"]) == (forces[0], True)


@pytest.mark.parametrize(
    ("spec", "field"),
    [
        ({"type": "constant_force"}, "part_number"),
        (strip(guide="J"), "guide"),
        (strip(width=10), "width"),
        (cell("J", 0.012, 0.5) | {"width": None}, "width"),
        (cell("J", 0.04, 0.5), "thickness"),
        (cell("J", 0.012, 0.5, 2), "strip_length"),
        (cell("H", 0.002, 0.5, 15_000), "strip_length"),
        (strip(gradient=501), "gradient"),
        (strip("SH6G25", gradient=10), "gradient"),
        (strip(extension=480), "extension"),
        (strip(working_extension=100, preload_extension=101), "preload_extension"),
        (strip(mounting="spool", spool_diameter=26), "spool_diameter"),
        (strip(mounting="spool", flange_diameter=30), "flange_diameter"),
        (strip(end="hook", pickup=1), "pickup"),
        (strip(end="two_holes", hole_diameter=6), "hole_diameter"),
        (strip(arrangement="tandem", springs=1), "springs"),
        (strip(shaft_diameter=24), "shaft_diameter"),
        (strip(drawn_at="solid"), "drawn_at"),
        (strip(placement={"direction": [0, 0, 2]}), "placement.direction"),
    ],
)
def test_impossible_input_names_its_field(spec, field):
    with pytest.raises(calc.SpecError) as refusal:
        calc.check(spec)
    assert refusal.value.field == field


def test_stock_comes_first_and_the_guides_example_is_found():
    found = designs(force="3.42 lb", extension=15 * INCH, cycles=8000)
    numbers = [design["spec"]["part_number"] for design in found]
    assert numbers[0] == "SL15P48"
    assert "J12G21" in numbers


def test_several_springs_only_where_one_is_not_enough():
    assert {d["results"]["quantity"] for d in designs(force=300, stroke=300)} == {1}
    assert {d["results"]["quantity"] for d in designs(force=600, stroke=300)} == {2}


def test_an_exact_force_between_cells_is_interpolated():
    found = designs(force=20.1, stroke=100, excess=0.5, cycles=1e5)
    assert found
    assert all(d["results"]["estimated"] and "width" in d["spec"] for d in found)


def test_a_life_beyond_the_tables_gives_no_design():
    sizing = calc.size({"type": "constant_force", "force": 5, "stroke": 100, "cycles": 2e5})
    assert (sizing["designs"], sizing["findings"][0]["code"]) == ([], "life_beyond_tables")


@settings(max_examples=30)
@given(
    st.fixed_dictionaries(
        {"force": st.floats(0.5, 800), "stroke": st.floats(10, 3000)},
        optional={
            "cycles": st.sampled_from([5000, 20_000, 100_000]),
            "mounting": st.sampled_from(["none", "spool", "cavity"]),
            "end": st.sampled_from(["hook", "eyelet", "two_holes"]),
            "gradient": st.sampled_from([-25, 150]),
            "arrangement": st.sampled_from(["tandem", "laminar"]),
            "max_outer_diameter": st.floats(10, 200),
            "max_width": st.floats(6, 100),
        },
    )
)
def test_each_design_meets_the_requirements_and_each_remedy_gives_one(sized, needs):
    sizing = sized({"type": "constant_force"} | needs)
    assert bool(sizing["designs"]) != bool(sizing["findings"])
    for design in sizing["designs"]:
        checked = calc.check(design["spec"])
        found, spec = checked["results"], checked["inputs"]
        assert found == design["results"]
        assert "error" not in {finding["severity"] for finding in checked["findings"]}
        assert 0.996 <= found["force"] / needs["force"] <= 1.1001
        assert spec["preload_extension"] >= found["rated_extension"] - 1e-5
        assert spec["working_extension"] - spec["preload_extension"] == pytest.approx(
            needs["stroke"]
        )
        assert found["turns_left"] >= 1.5 - 1e-5
        assert found["life_cycles"] >= needs.get("cycles", 0)
        assert found["outer_diameter_max"] <= needs.get("max_outer_diameter", math.inf) + 1e-5
        assert found["width"] <= needs.get("max_width", math.inf) + 1e-5
    for finding in sizing["findings"]:
        if "suggestion" in finding:
            assert designs(**(needs | finding["suggestion"]))


@given(st.floats(-25, 500), st.floats(0, 30), st.sampled_from(["tail", "coil"]))
def test_a_steep_gradient_keeps_the_length_and_the_pickup(gradient, extension, travels):
    coil = analyse(strip(gradient=gradient, end="two_holes", travels=travels)).model.coil
    path = coil.path(extension).last(coil.length)
    assert path.length == pytest.approx(coil.length, abs=1e-3)
    assert path.moves[-1].length >= coil.flat - 1e-3


def test_a_gradient_runs_over_the_stroke():
    needs = {"type": "constant_force", "force": 10, "gradient": 300, "stroke": 100}
    spec = calc.size(needs)["designs"][0]["spec"]
    start, end = (
        results_of(spec | {"drawn_at": at})["drawn_force"] for at in ("preload", "working")
    )
    assert (9.97 <= start <= 11, end) == (True, pytest.approx(4 * start))


@pytest.mark.parametrize("change", [{"end": "loop"}, {"pickup": 40}, {"material": "inconel"}])
def test_an_altered_spring_is_not_stock(change):
    assert severities(strip("SH6G25", **change))["not_as_stocked"] == "warning"
    needs = {"type": "constant_force", "force": 8.5, "stroke": 300, "stock_only": True}
    assert [bool(calc.size(needs | more)["designs"]) for more in ({}, change)] == [True, False]


def test_the_size_of_another_mounting_is_not_ignored_silently():
    found = [strip(spool_diameter=31, mounting=kind) for kind in ("none", "spool")]
    assert ["mount_size_unused" in severities(one) for one in found] == [True, False]
