import pytest
from hypothesis import given
from hypothesis import strategies as st

from die_support import die, figures, working
from springwb import calc
from springwb.calc.die.catalogue import published
from support import severities, spec


def test_the_catalogues_force_band():
    found = figures(working_length=55.1)
    assert found["working_force"] == pytest.approx(3595, abs=0.5)
    assert found["working_force_min"] == pytest.approx(3117.67, abs=0.005)
    assert found["working_force_max"] == pytest.approx(4098.07, abs=0.005)


def test_the_catalogues_three_in_series():
    found = figures(in_series=3, working_length=228 - 68.4)
    assert found["rate"] == pytest.approx(57.3, abs=0.05)
    assert found["working_force"] == pytest.approx(3922, abs=0.5)
    assert (found["free_length"], found["life_cycles"], found["quantity"]) == (228, 100_000, 3)


def test_the_catalogues_three_in_parallel():
    found = figures(in_parallel=3, working_length=76 - 22.8)
    # It prints three times the rounded 3922 N.
    assert (found["rate"], found["working_force"]) == (516, pytest.approx(11766, abs=1.5))


@pytest.mark.parametrize(
    ("at_d", "rate", "passes"),
    [(2812.5, 375, True), (2906.25, 412.5, True), (2910, 414, False), (2715, 336, False)],
)
def test_the_rate_of_r25_025_from_two_measured_forces(at_d, rate, passes):
    measured = die("R25-025", measured_force_a=1875, measured_force_d=at_d)
    assert calc.check(measured)["results"]["measured_rate"] == pytest.approx(rate)
    assert ("measured_rate" not in severities(measured)) == passes


def test_a_short_spring_has_the_least_length_tolerance():
    found = figures("R10-025", working_length=20)
    assert found["working_force_max"] == pytest.approx(23 * 1.1 * 5.75)


@pytest.mark.parametrize(
    ("deflection", "cycles"),
    [
        *((10, 3e6), (15.2, 3e6), (15.21, 1.5e6), (19, 1.5e6), (19.01, 3e5)),
        *((20.9, 3e5), (20.91, 1e5), (22.8, 1e5), (22.81, 0)),
    ],
)
def test_the_life_classes_end_at_their_columns(deflection, cycles):
    spring = die(preload=4, working_length=76 - deflection)
    assert calc.check(spring)["results"]["life_cycles"] == cycles
    assert severities(spring).get("past_column_d") == (None if cycles else "error")
    assert ("rate_not_verified" in severities(spring)) == (not 15.2 <= deflection <= 22.8)


@pytest.mark.parametrize(
    ("code", "severity", "with_it", "without"),
    [
        ("preload_low", "warning", {"preload": 3.79}, {"preload": 3.8}),
        ("preload_low", "warning", {"in_series": 2}, {"in_series": 2, "preload": 7.6}),
        ("life_too_short", "error", {"cycles": 1_500_001}, {"cycles": 1.5e6}),
        ("life_not_checked", "error", {"cycles": 1e5, "stroke": 0}, {"stroke": 0}),
        ("life_beyond_data", "warning", {"cycles": 4e6, "stroke": 5}, {"cycles": 3e6, "stroke": 5}),
        ("guide_needed", "warning", {"code": "R32-115"}, {"code": "R32-102"}),
        ("guide_needed", "warning", {"code": "R32-115"}, {"code": "R32-115", "rod": "short"}),
        ("guide_needed", "warning", {"code": "R32-115"}, {"code": "R32-115", "guided": True}),
        (
            "one_piece_rod",
            "warning",
            {"in_series": 2, "rod": "short"},
            {"in_series": 2, "rod": "through"},
        ),
        ("rod_too_long", "error", {"rod": "short", "rod_length": 58}, {"rod": "short"}),
        ("rod_leaves_hole", "warning", {"rod": "through", "rod_length": 69}, {"rod": "through"}),
        ("springs_touch", "error", {"places": [[0, 0], [0, 32]]}, {"places": [[0, 0], [0, 33]]}),
        ("temperature", "error", {"temperature": 251}, {"temperature": 250}),
        ("rate_loss", "info", {"temperature": 121}, {"temperature": 120}),
        ("under_solid", "error", {"stroke": 20}, {"stroke": 18}),
        ("past_column_d", "error", {"preload": 23, "stroke": 0}, {"preload": 22, "stroke": 0}),
    ],
)
def test_each_rule_of_use(code, severity, with_it, without):
    assert severities(working(**with_it))[code] == severity
    assert code not in severities(working(**without))


def test_heat_lowers_the_rate_by_one_to_two_percent_for_40_degrees():
    hot = figures(working_length=55.1, temperature=200)
    assert hot["rate"] == pytest.approx(172 * 0.97)
    assert hot["working_force_min"] == pytest.approx(3117.67 * 0.96, abs=0.01)
    assert hot["working_force_max"] == pytest.approx(4098.07, abs=0.01)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"preload_length": 77}, "preload_length"),
        ({"preload_length": 60, "working_length": 61}, "working_length"),
        ({"code": "R50-064", "working_length": 41}, "working_length"),
        ({"code": "R50-064", "preload": 5, "stroke": 18}, "stroke"),
        ({"preload": 80}, "preload"),
        ({"preload": 5, "preload_length": 70}, "preload_length"),
        ({"length": 40}, "length"),
        ({"drawn_at": "working"}, "working_length"),
        ({"in_series": 1.5}, "in_series"),
        ({"in_parallel": 0}, "in_parallel"),
        ({"in_parallel": 3, "places": [[0, 0], [50, 0]]}, "in_parallel"),
        ({"places": [[0, 0, 0]]}, "places"),
        ({"places": [[0, "x"]]}, "places"),
        ({"measured_force_a": 100}, "measured_force_d"),
        ({"figures": {"rate": 170}}, "figures.deflection_d"),
        ({"figures": [1]}, "figures"),
    ],
)
def test_impossible_input_names_its_field(changes, field):
    with pytest.raises(calc.SpecError) as refusal:
        calc.check(die(**changes))
    assert refusal.value.field == field


@given(st.sampled_from(published()), st.integers(1, 4), st.integers(1, 20), st.floats(0.1, 1))
def test_a_set_is_its_one_spring_many_times(listing, stacked, side_by_side, share):
    row = listing.row
    length = row.free_length - share * row.deflection_d
    one = figures(row.code, supplier=row.supplier, working_length=length)
    counts = {"in_series": stacked, "in_parallel": side_by_side}
    many = figures(row.code, supplier=row.supplier, working_length=stacked * length, **counts)
    for key in ("working_force", "working_force_min", "working_force_max"):
        assert many[key] == pytest.approx(side_by_side * one[key], abs=1e-5)
    assert many["life_cycles"] == one["life_cycles"] > 0


def test_the_centre_of_force_of_a_mixed_set():
    springs = [
        working(places=[[-50, -30], [-50, 30]]),
        working("B50-076", places=[[50, -30], [50, 30]], preload=10),
    ]
    left, right = 2 * 172 * 18, 2 * 168 * 22
    checked = calc.balance(springs)
    found, x = checked["results"], 50 * (right - left) / (right + left)
    assert found["working_force"] == pytest.approx(left + right)
    assert found["working_centre"] == pytest.approx([x, 0, 0])
    assert found["working_moment"] == pytest.approx(50 * (right - left))
    assert found["preload_centre"][0] == pytest.approx(50 * (1680 - 1032) / (1680 + 1032))
    assert checked["findings"][0]["code"] == "load_off_centre"
    assert calc.balance(springs, (x, 0))["results"]["working_offset"] == pytest.approx(0, abs=1e-6)


def test_balance_findings():
    def codes(*springs):
        return {finding["code"] for finding in calc.balance(springs)["findings"]}

    left, right = ({"placement": {"position": [x, 0, 0]}} for x in (-40, 40))
    assert codes(working(**left), working(**right)) == set()
    assert "strokes_differ" in codes(working(**left), working(stroke=11, **right))
    assert "springs_touch" in codes(working(**left), working("B50-076", places=[[0, 0]]))
    assert "estimated" in codes(working(**left), working("R20-064", **right))
    assert "spring_in_error" in codes(working(stroke=18, **left), working(stroke=18, **right))
    assert "load_off_centre" in codes(working(**left), spec(**right))
    with pytest.raises(calc.SpecError, match="axes differ"):
        codes(working(), working(placement={"axis": [1, 0, 0]}))
    with pytest.raises(calc.SpecError, match="centre"):
        calc.balance([working()], [1])
