import math

import FreeCAD as App
import Part
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from springwb.calc.families import analyse
from strip_support import (
    ID,
    B,
    L,
    T,
    brush,
    hardware_for,
    results_of,
    solid_of,
    strip,
    strip_report,
)
from support import box, cylinder

RADIUS = math.sqrt(ID**2 + 4 * L * T / math.pi) / 2
NEAR, FAR, ACROSS = -0.8 * ID, -0.8 * ID - T, (-20, 20)
SPRING = strip(preload_extension=40, working_extension=300, drawn_at="preload")
CARRIAGE = box((30, 60), (FAR - 10, FAR), ACROSS)
# Each gives a part at a gap from the worst case.
PARTS = {
    "over the coil": lambda gap: box((-30, 30), (1.1 * RADIUS + gap, 40), ACROSS),
    "ball behind it": lambda gap: Part.makeSphere(4, App.Vector(-1.1 * RADIUS - 4 - gap, 0, 2)),
    "beside it": lambda gap: box((-9, 9), (9, 12), (B / 2 + gap, 20)),
    "under the tail": lambda gap: box((200, 220), (-60, FAR - 10 * T - gap), ACROSS),
    "pin over the tail": lambda gap: Part.makeCylinder(
        3, 40, App.Vector(280, NEAR + 10 * T + 3 + gap, -20)
    ),
    "past its end": lambda gap: box((300 + gap, 320), (-60, 60), ACROSS),
}


@settings(max_examples=40)
@given(
    st.sampled_from(list(PARTS)),
    st.sampled_from([0.02, 0.09, 0.11, 0.5, 2, 8]),
    st.tuples(*[st.floats(-180, 180)] * 3),
)
def test_the_worst_distance_is_the_one_that_was_built(name, gap, turn):
    placement = App.Placement(App.Vector(10, 20, 30), App.Rotation(*turn))
    fit = strip_report(SPRING, [PARTS[name](gap)], placement=placement).parts[0]
    assert (fit.verdict, fit.distance) == (
        "clear" if gap > 0.1 else "tight",
        pytest.approx(gap, abs=2e-3),
    )
    assert fit.nominal_distance >= fit.distance - 1e-6


@pytest.mark.parametrize(
    ("shape", "verdict"),
    [
        (box((250, 251), (-60, 60), ACROSS), "interference"),
        (box((250, 251), (FAR + 0.1, FAR + 0.2), (1, 2)), "interference"),
        (box((-3, 3), (RADIUS - 1, 40), ACROSS), "interference"),
        (box((-500, 500), (-500, 500), (-500, 500)), "interference"),
        (box((-3, 3), (1.05 * RADIUS, 40), ACROSS), "tight"),
        (box((200, 220), (-60, FAR - 5 * T), ACROSS), "tight"),
        (cylinder(10, -20, 20), "clear"),
        (cylinder(0.95 * ID, -20, 20), "tight"),
        (cylinder(1.05 * ID, -20, 20), "interference"),
        (box((-10, 10), (-10, 10), ACROSS), "interference"),
        (Part.makePlane(50, 50, App.Vector(-25, -25, B / 2 + 0.05)), "tight"),
    ],
)
def test_parts_that_stand(shape, verdict):
    assert strip_report(SPRING, [shape]).verdict == verdict


def test_a_stock_coil_is_as_large_as_listed():
    listed = 1.1 * 0.4 * 25.4 / 2
    fit = strip_report(strip("SH4D15"), [box((-9, 0), (listed + 1, 20), ACROSS)]).parts[0]
    assert fit.distance == pytest.approx(1)


def test_without_a_travel_the_whole_strip_counts():
    fit = strip_report(strip(), [box((400, 420), (-60, 60), ACROSS)]).parts[0]
    assert (fit.verdict, fit.length) == ("interference", pytest.approx(405, abs=5))


def test_a_shaft_must_fit_the_drawn_spool():
    spec, shaft = SPRING | {"mounting": "spool"}, cylinder(12, -20, 20)
    assert strip_report(spec, [shaft]).verdict == "interference"
    assert strip_report(spec | {"shaft_diameter": 12}, [shaft]).verdict == "clear"


def test_the_users_own_spool():
    spec = SPRING | {"mounting": "spool", "spool_diameter": 31, "hardware": False}

    def spool(gap):
        return cylinder(31, -9, 9).fuse(
            [cylinder(40, z, z + 2) for z in (B / 2 + gap, -B / 2 - 2 - gap)]
        )

    assert [strip_report(spec, [spool(gap)]).verdict for gap in (0.3, 0.05, -0.1)] == [
        "clear",
        "tight",
        "interference",
    ]


@pytest.mark.parametrize(
    ("sizes", "row", "verdict"),
    [
        ({"mounting": "spool"}, "Flange gap", "clear"),
        ({"mounting": "spool", "inner_width": B + 0.1}, "Flange gap", "tight"),
        ({"mounting": "spool", "flange_diameter": 36}, "Flange height", "tight"),
        ({"mounting": "cavity"}, "Cavity's radial gap", "clear"),
        ({"mounting": "cavity", "cavity_diameter": 2.1 * RADIUS}, "Cavity's radial gap", "tight"),
        ({"mounting": "cavity", "inner_width": 12}, "Cavity's side gap", "interference"),
    ],
)
def test_its_own_spool_or_cavity(sizes, row, verdict):
    report = strip_report(SPRING | sizes, [box((0, 9), (90, 99), ACROSS)])
    assert ({fit.label: fit.verdict for fit in report.margins}[row], report.verdict) == (
        verdict,
    ) * 2


def test_a_carriage_holds_the_tail_and_what_it_carries_may_meet_the_coil():
    tower = box((-120, -110), (-10, 10), ACROSS)
    report = strip_report(SPRING, [], [CARRIAGE, tower, box((-300, -290), (-10, 10), ACROSS)])
    verdicts = {fit.label: (fit.verdict, fit.rests) for fit in report.parts}
    assert verdicts == {"0": ("clear", True), "1": ("interference", False), "2": ("clear", False)}
    assert strip_report(SPRING, [CARRIAGE]).verdict == "tight"


def test_a_moving_part_that_holds_nothing_may_be_modelled_anywhere():
    assert strip_report(SPRING, [], [box((100, 110), (-5, 5), ACROSS)]).verdict == "undetermined"


def test_a_travelling_coil_sweeps_the_shelf():
    spec, shelf = SPRING | {"travels": "coil"}, box((-400, 20), (-5, 0), ACROSS)
    assert strip_report(spec, [shelf]).verdict == "clear"
    bridge = box((-250, -240), (30, 50), ACROSS)
    fit = strip_report(spec, [shelf, bridge]).parts[0]
    assert (fit.verdict, fit.length) == ("interference", pytest.approx(245, abs=6))
    assert strip_report(spec | {"flipped": True}, [bridge]).verdict == "clear"


def test_a_coil_bears_on_the_users_brush():
    spec = brush(drawn_at="new")
    carbon, wall = box((0, 32), (-4, 4), (-6, 6)), box((32 + 7.6, 50), (-9, 9), ACROSS)
    report = strip_report(
        spec | {"required_clearance": 0}, [], [carbon.common(box((0, 40), (-9, 3.9), ACROSS))]
    )
    assert (report.verdict, report.parts[0].rests) == ("clear", True)
    assert results_of(spec)["outer_diameter_max"] > 7.6
    assert strip_report(spec, [wall]).verdict == "tight"


TRACK = box((-400, 40), (-10, 0), ACROSS)


@pytest.mark.parametrize(
    ("changes", "part", "verdict"),
    [
        ({"end": "hook"}, TRACK, "interference"),
        ({"end": "z_bend"}, TRACK, "interference"),
        ({"end": "eyelet"}, TRACK, "interference"),
        ({"end": "eyelet"}, TRACK.cut(box((-6, 6), (-3, 1), ACROSS)), "clear"),
        ({"mounting": "cavity"}, TRACK, "interference"),
        ({"mounting": "cavity", "hardware": False}, TRACK, "clear"),
        ({"end": "hook"}, box((-400, -8), (-10, 0), ACROSS), "clear"),
        ({"end": "one_hole", "pickup": 80}, box((-50, -45), (-3, 3), ACROSS), "interference"),
        (
            {"end": "one_hole", "hole_diameter": 4},
            TRACK.fuse(Part.makeCylinder(2, 3, App.Vector(), App.Vector(0, 1, 0))),
            "clear",
        ),
        ({"mounting": "spool", "flange_diameter": 55}, TRACK, "clear"),
    ],
)
def test_what_holds_the_tail_may_not_cut_it(changes, part, verdict):
    assert strip_report(SPRING | {"travels": "coil"} | changes, [part]).verdict == verdict


@pytest.mark.parametrize(
    ("past", "verdict"), [(5, "interference"), (-0.05, "tight"), (-1, "clear")]
)
def test_flanges_count_against_the_slide_that_holds_the_tail(past, verdict):
    spec = SPRING | {"mounting": "spool", "flange_diameter": 2 * (past - FAR)}
    assert strip_report(spec, [], [box((-30, 60), (FAR - 10, FAR), ACROSS)]).verdict == verdict


def test_the_tip_of_a_loop_counts():
    spec = strip("H20U60", end="loop", working_extension=300, drawn_at="working")
    tip = solid_of(spec).optimalBoundingBox().XMax
    stops = [box((tip + gap, 400), (-99, 0), (-40, 40)) for gap in (-0.1, 1)]
    assert [strip_report(spec, [stop]).verdict for stop in stops] == ["interference", "clear"]


@pytest.mark.parametrize(("spare", "verdict"), [(-4, "interference"), (-1, "tight"), (1, "clear")])
def test_a_coil_grows_back_from_one_part_into_another(spare, verdict):
    spec = strip("H6G80", travels="coil", extension=1500, working_extension=1500)
    found, coil = results_of(spec), analyse(spec).model.coil
    front, y = coil.radius(1500) - 1500, (found["stand_off"] - 4, found["stand_off"] + 6)
    rear = front - found["outer_diameter_max"] - spare
    walls = [box((rear - 2, rear), y, ACROSS), box((front, front + 2), y, ACROSS)]
    assert strip_report(spec, [], walls).verdict == verdict


@pytest.mark.parametrize("number", ["B4D4", "T4D8"])
def test_a_brush_of_the_stated_size_is_clear(number):
    carbon = box((0, 32), (-4, 4), (-6, 6))
    assert strip_report(brush(number, drawn_at="new"), [], [carbon]).verdict == "clear"


@pytest.mark.parametrize(("gap", "verdict"), [(-0.5, "interference"), (0, "clear")])
def test_a_part_may_carry_the_cavity_block_but_not_cut_it(gap, verdict):
    spec = SPRING | {"mounting": "cavity"}
    floor = hardware_for(spec)[0].solid.BoundBox.ZMin - gap
    assert strip_report(spec, [box((-9, 9), (-9, 9), (-30, floor))]).verdict == verdict
