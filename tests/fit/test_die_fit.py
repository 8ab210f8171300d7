import FreeCAD as App
import Part
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from die_support import ESTIMATED, figures, pocketed, report_for, row_named, working
from springwb.calc.die.catalogue import on_offer
from support import box, cylinder

ROWS = [one.row for one in on_offer() if one.row.free_length <= 6 * one.row.hole_diameter]
TURNS = st.tuples(*[st.floats(-180, 180)] * 3)


def across(diameter, x, z):
    """A hole along Y."""
    return Part.makeCylinder(diameter / 2, 100, App.Vector(x, -50, z), App.Vector(0, 1, 0))


@settings(max_examples=15)
@given(st.sampled_from(ROWS), TURNS, st.sampled_from([0, 0.1, 1]))
def test_a_spring_in_its_own_hole_on_its_own_rod_is_clear(row, turn, required):
    free, hole = row.free_length, row.hole_diameter
    travel = {"preload": free / 20, "stroke": row.deflection_d - free / 20}
    start, end = 0.95 * free, free - row.deflection_d
    top = box((-40, 40), (-40, 40), (start - 3, start + 9)).cut(cylinder(hole, start - 3, start))
    standing = [pocketed(hole, end / 2), cylinder(row.rod_diameter, 0, end - 1)]
    placement = App.Placement(App.Vector(10, 20, 30), App.Rotation(*turn))
    spec = working(row.code, required_clearance=required, **travel)
    report = report_for(spec, standing, [top], placement)
    assert report.verdict == "clear"
    found = figures(row.code, **travel)
    assert row_named(report, "0").distance == pytest.approx(found["hole_clearance"], abs=1e-4)
    assert row_named(report, "1").distance == pytest.approx(found["rod_clearance"], abs=1e-4)
    assert row_named(report, "Wall in 2").distance == pytest.approx(40 - hole / 2, abs=1e-4)
    assert row_named(report, "Floor in 2").distance == pytest.approx(9, abs=1e-4)
    assert (ESTIMATED in report.basis) == found["estimated"]


@pytest.mark.parametrize(
    ("shape", "verdict"),
    [
        (pocketed(33), "clear"),
        (pocketed(31.98), "tight"),
        (pocketed(30.7), "interference"),
        (pocketed().translated(App.Vector(0.02, 0, 0)), "tight"),
        (cylinder(15, 0, 50), "clear"),
        (cylinder(16.02, 0, 50), "tight"),
        (cylinder(17.3, 0, 50), "interference"),
        (pocketed(depth=10).fuse(box((17, 20), (-5, 5), (10, 50))), "tight"),
        (pocketed(depth=10).fuse(box((22, 25), (-5, 5), (10, 50))), "clear"),
    ],
)
def test_less_than_the_makers_hole_or_rod_is_not_clear(shape, verdict):
    assert report_for(working(), [shape]).verdict == verdict


@pytest.mark.parametrize(
    ("tool", "wall", "floor"),
    [
        (cylinder(32, 0, 30, x=35), 3, 10),
        (cylinder(32, -9, 30, x=33.5), 1.5, 10),
        (cylinder(6, -10, 30, x=-20), 1, 10),
        (cylinder(6, -10, 30, x=18), 0, 10),
        (across(8, 25, 15), 5, 10),
        (across(8, 18, 15), 0, 10),
        (across(6, 0, -4.5), 24, 1.5),
        (box((15, 50), (-50, 50), (-20, 50)), 0, 10),
        (cylinder(10, -10, 0), 24, 10),
        (cylinder(3, -10, 0, x=5), 24, 10),
        (cylinder(10, -10, 0).fuse(cylinder(28, -10, -1.5)), 24, 1.5),
        (cylinder(14, -10, -1, x=6), 24, 1),
        (cylinder(11, -10, 0).fuse(cylinder(20, -10, -0.3)), 24, 0.3),
        (cylinder(6, -10, -0.2, x=12), 24, 0.2),
        (cylinder(16, -9.8, 0), 24, 0.2),
        (cylinder(16, -1, 0), 24, 9),
        (cylinder(8, -10, -0.3, x=20.4), 24, 0.5),
        (cylinder(4, -10, 0, x=5).fuse(Part.makeCone(2, 3, 1, App.Vector(5, 0, -1))), 24, 9),
        (Part.makeCone(16, 18, 2, App.Vector(0, 0, 28)), 24, 10),
    ],
)
def test_the_wall_and_floor_that_are_left(tool, wall, floor):
    report = report_for(working(), [pocketed().cut(tool)])
    found = [row_named(report, f"{name} in 0").distance for name in ("Wall", "Floor")]
    assert found == pytest.approx([wall, floor], abs=1e-3)
    assert report.verdict == ("tight" if min(wall, floor) < 2 else "clear")


def test_the_least_wall_is_the_users_and_a_round_boss_has_one():
    boss = cylinder(38, -10, 30).cut(cylinder(33, 0, 30, x=0.3))
    assert row_named(report_for(working(), [boss]), "Wall in 0").distance == pytest.approx(
        2.2, abs=1e-4
    )
    assert report_for(working(min_wall=2.5), [boss]).verdict == "tight"


def test_a_wall_that_cannot_be_measured_is_not_clear_unless_none_is_asked_for():
    square = box((-40, 40), (-40, 40), (-10, 30)).cut(box((-16, 16), (-16, 16), (0, 30)))
    assert row_named(report_for(working(), [square]), "Wall in 0").verdict == "undetermined"
    assert report_for(working(min_wall=0, min_floor=0), [square]).verdict == "clear"


@pytest.mark.parametrize(
    "tool",
    [cylinder(31.5, -10, 0), cylinder(32, -0.5, 0), Part.makeCone(0, 16, 6, App.Vector(0, 0, -6))],
)
def test_a_bottom_that_does_not_carry_the_spring(tool):
    assert row_named(report_for(working(), [pocketed().cut(tool)]), "Seat in 0").verdict == "tight"


def test_a_through_hole_needs_no_floor_but_the_report_says_if_none_is_there():
    holder, backing = pocketed(floor=0), box((-40, 40), (-40, 40), (-10, 0))
    alone, backed = report_for(working(), [holder]), report_for(working(), [holder, backing])
    assert (alone.verdict, backed.verdict) == ("clear", "clear")
    assert ["No part carries" in report.basis for report in (alone, backed)] == [True, False]


@pytest.mark.parametrize(
    ("rod", "other", "verdict"),
    [
        ({"rod_inset": 5}, pocketed(), "interference"),
        ({"rod_inset": 5}, pocketed().cut(cylinder(16, -5, 0)), "clear"),
        ({}, cylinder(8, 0, 40), "interference"),
        ({}, cylinder(16, 0, 57), "clear"),
        ({"rod": "through", "rod_length": 100}, box((-9, 9), (-9, 9), (94, 99)), "interference"),
    ],
)
def test_the_rod_against_parts_that_stand(rod, other, verdict):
    assert report_for(working(**({"rod": "short"} | rod)), [other]).verdict == verdict


def test_a_stack_needs_a_guide():
    stack = working("R32-044", in_series=2)
    assert report_for(stack, [pocketed(depth=5)]).verdict == "undetermined"
    assert report_for(stack, [pocketed(depth=5), cylinder(16, 0, 69)]).verdict == "clear"


def test_die_closure():
    def closure(code, stroke):
        fit = row_named(report_for(working(code, stroke=stroke), [pocketed(50)]), "Die closure")
        return fit.verdict, fit.distance, "estimated" in fit.note

    assert closure("R50-064", 13.2) == ("clear", pytest.approx(3.2), False)
    assert closure("R50-064", 14) == ("tight", pytest.approx(2.4), False)
    assert closure("R32-076", 25) == ("tight", 0, True)


@pytest.mark.parametrize(
    ("rod", "bore", "verdict", "distance"),
    [("short", 0, "clear", 1), ("through", 0, "interference", 0), ("through", 16.5, "clear", 0.25)],
)
def test_the_rod_against_the_moving_plate(rod, bore, verdict, distance):
    top = box((-40, 40), (-40, 40), (70, 90))
    top = top.cut(cylinder(bore, 70, 90)) if bore else top
    report = report_for(working(rod=rod), [pocketed()], [top])
    assert (report.verdict, row_named(report, "Rod to 1").distance) == (verdict, distance)


def test_a_slender_spring_gets_no_verdict_without_enough_guide():
    slender = working("R32-178", preload=10)
    assert report_for(slender, [pocketed(depth=30)]).verdict == "undetermined"
    assert report_for(slender, [pocketed(depth=80)]).verdict == "clear"
