"""Scenes with known answers, around a spring of 22 mm outside and 18 mm inside, drawn at 52 mm."""

import math
import random

import FreeCAD as App
import numpy as np
import Part
import pytest
from hypothesis import given
from hypothesis import strategies as st

from springwb.calc.families import analyse
from springwb.fit import clearance, facets
from springwb.fit.report import Obstacle
from springwb.geometry.compression import envelope
from springwb.geometry.envelope import Tube
from support import box, cylinder, pot, spec

OUTWARD = (math.sqrt(400 + 45 / math.pi**2) - 20 + 0.45) / 2  # growth and tolerance, per side
INWARD = 0.45 / 2
BLOCK = ((-50, 50), (-50, 50), (-50, 100))


def judge(shape, moving=False, placement=None, required=0.1, **changes):
    swept = envelope(analyse(spec(**({"length": 52} | changes))))
    obstacles = [Obstacle("Part", shape, moving)]
    return clearance.judge_parts(swept, placement or App.Placement(), obstacles, required)[0]


@pytest.mark.parametrize(
    ("bore", "verdict"),
    [(24, "clear"), (22.8, "clear"), (22.7, "tight"), (22, "tight"), (21.98, "interference")],
)
def test_a_pocket_is_judged_on_its_bore_though_the_spring_rests_on_its_floor(bore, verdict):
    fit, gap = judge(pot(bore)), (bore - 22) / 2
    assert fit.verdict == verdict
    assert fit.nominal_distance == pytest.approx(max(gap, 0), abs=1e-5)
    assert fit.distance == pytest.approx(max(gap - OUTWARD, 0), abs=1e-5)


@pytest.mark.parametrize(
    ("rod", "verdict"), [(17, "clear"), (17.5, "tight"), (18.1, "interference")]
)
def test_a_rod_inside(rod, verdict):
    fit = judge(cylinder(rod, -20, 80))
    assert fit.verdict == verdict
    assert fit.distance == pytest.approx(max((18 - rod) / 2 - INWARD, 0), abs=1e-5)


@pytest.mark.parametrize(
    "make",
    [
        lambda: box(*BLOCK),
        lambda: Part.makeCompound([Part.makeCompound([box(*BLOCK)]), cylinder(5, 0, 5, x=200)]),
        lambda: box((-50, 50), (-50, 50), (0, 52)),
        lambda: Part.makeSphere(0.3, App.Vector(10, 0, 45)),
        lambda: box((-50, 50), (-50, 50), (30, 30.01)),
        lambda: box((-50, 50), (-50, 50), (-10, 0.05)),
        lambda: pot(24).fuse(box((10.5, 13), (-1, 1), (0, 4))),
        lambda: Part.makePlane(100, 100, App.Vector(-50, -50, 20)),
    ],
    ids=["buried", "in compound", "between seats", "bead", "foil", "high seat", "rib", "sheet"],
)
def test_interference_that_a_plain_distance_can_miss(make):
    assert judge(make()).verdict == "interference"


@pytest.mark.parametrize(
    "make",
    [
        lambda: Part.makeShell(box(*BLOCK).Faces[:5]),
        lambda: Part.Solid(Part.makeShell(box(*BLOCK).Faces[:5])),
        lambda: box(*BLOCK).reversed(),
    ],
    ids=["open shell", "invalid solid", "inside out"],
)
def test_an_unsound_part_around_the_spring_is_never_clear(make):
    assert judge(make()).verdict in ("undetermined", "interference")


def test_resting_on_either_seat_is_clear():
    for heights in ((-5, 0), (52, 57)):
        fit = judge(box((-20, 20), (-20, 20), heights), required=1)
        assert (fit.verdict, fit.rests) == ("clear", True)
    assert judge(box((-20, 20), (-20, 20), (52.5, 57)), required=1).verdict == "tight"


def test_the_whole_travel_counts_whatever_is_drawn():
    ledge = box((8, 20), (-5, 5), (48, 50))
    assert judge(ledge, length=35).verdict == "interference"
    assert judge(box((8, 20), (-5, 5), (55, 57)), length=35).nominal_distance == pytest.approx(3)
    assert judge(box((8, 20), (-5, 5), (55, 57)), length=35, preload_length=None).distance == 0


def test_a_free_spring_may_be_longer_by_its_tolerance():
    fit = judge(box((-20, 20), (-20, 20), (61, 65)), length=60)
    assert (fit.verdict, fit.nominal_distance) == ("tight", pytest.approx(1))


def test_a_moving_part_is_judged_in_its_own_frame():
    plunger = cylinder(30, 35, 40).fuse(cylinder(16, 20, 35))
    assert judge(plunger, length=35).verdict == "interference"
    fit = judge(plunger, moving=True, length=35)
    assert (fit.verdict, fit.nominal_distance) == ("clear", pytest.approx(1))
    # Drawn at full stroke, a collar below the fixed seat rises into the coils on the way back.
    collar = cylinder(20, -12, -10)
    assert judge(collar, length=35).verdict == "clear"
    assert judge(collar, moving=True, length=35).verdict == "interference"


def test_a_moving_part_modelled_at_another_length_is_never_clear_by_that():
    cap = cylinder(30, 42, 57).cut(cylinder(21, 42, 52))
    assert judge(cap, moving=True).verdict == "interference"
    assert judge(cap, moving=True, length=35).verdict == "undetermined"
    assert judge(cylinder(16, 20, 70), moving=True, length=35).verdict == "clear"


def test_a_display_mesh_does_not_shrink_a_part():
    ball = Part.makeSphere(100, App.Vector(110.9 * math.cos(0.3), 110.9 * math.sin(0.3), 20))
    ball.tessellate(5)
    assert judge(ball).verdict == "interference"


def test_a_wrong_distance_from_the_kernel_is_caught():
    tube, faces = Tube(9, 11, 0, 52), pot(23).Faces
    wall = [face for face in faces if isinstance(face.Surface, Part.Cylinder)]
    clearance._confirm(wall, tube, 0.5)
    with pytest.raises(Exception, match="Two methods disagree"):
        clearance._confirm(wall, tube, 0.7)


@pytest.mark.parametrize("seed", range(100))
def test_random_scenes(seed):
    rng = random.Random(seed)
    gap, height = rng.uniform(-0.5, 2), rng.uniform(5, 45)
    shape, allowance = [
        (pot(22 + 2 * gap), OUTWARD),
        (cylinder(18 - 2 * gap, -5, height), INWARD),
        (Part.makeSphere(3, App.Vector(14 + gap, 0, height)), OUTWARD),
        (box((11 + gap, 30), (-1, 1), (height, height + 1)), OUTWARD),
        (Part.makeCylinder(1, 40, App.Vector(12 + gap, -20, height), App.Vector(0, 1, 0)), OUTWARD),
    ][seed % 5]
    place = App.Placement(
        App.Vector(*(rng.uniform(-500, 500) for _ in range(3))),
        App.Rotation(*(rng.uniform(-180, 180) for _ in range(3))),
    )
    turned = App.Placement(App.Vector(), App.Rotation(rng.uniform(0, 360), 0, 0))
    shape.Placement = place.multiply(turned)
    fit = judge(shape, placement=place)
    assert fit.verdict == (
        "interference" if gap < 0 else "tight" if gap < allowance + 0.1 else "clear"
    )
    assert fit.nominal_distance == pytest.approx(max(gap, 0), abs=0.001)
    assert fit.distance == pytest.approx(max(gap - allowance, 0), abs=0.001)


@given(st.lists(st.integers(-200, 200), min_size=9, max_size=9))
def test_the_triangle_gap_agrees_with_dense_sampling(tenths):
    triangle, tube = np.reshape(tenths, (3, 3)) / 10, Tube(5, 7, -5.05, 5.05)
    a, b = (grid.ravel() for grid in np.meshgrid(*[np.linspace(0, 1, 500)] * 2))
    points = np.column_stack([a, (1 - a) * b, (1 - a) * (1 - b)]) @ triangle
    points = points[np.abs(points[:, 2]) <= 5.05]
    gap = facets.radial_gap(triangle[None], tube)
    if not len(points):
        assert gap == math.inf
        return
    radii = np.hypot(points[:, 0], points[:, 1])
    sampled = max(radii.min() - 7, 5 - radii.max())
    assert sampled - 0.3 <= gap <= sampled + 1e-9
