"""From a changed extension to a meshed coil: Springs beside one extruded spiral face.

Run with: scripts/in-freecad [--freecad 1.1] [--gui] benchmarks/strip_speed.py
With --gui the 3D view does the meshing, and the time includes a redraw.
"""

import math
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import FreeCAD as App
import Part
from meshing import show

import springwb

THICKNESS, WIDTH, BORE = 0.3048, 12.7, 26.67
PITCH = 1.01 * THICKNESS
ROUNDS, TURNS = 3, (25, 50, 100, 200, 400)
ROTARY = [
    {"type": "constant_torque", "guide": "V"},
    {"type": "power", "arbor_diameter": BORE, "case_diameter": 210},
]
Change = Callable[[int], Any]


def length_of(turns: int) -> float:
    return math.pi * turns * (BORE + turns * PITCH)


def ours(turns: int) -> Change:
    sizes = {"guide": "J", "thickness": THICKNESS, "width": WIDTH, "strip_length": length_of(turns)}
    spring = springwb.make(App.newDocument(), {"type": "constant_force"} | sizes)

    def change(step: int) -> Any:
        spring.Extension = 100 + step
        return spring

    return change


def rotary(spec: dict[str, Any]) -> Callable[[int], Change]:
    """The strip alone, as the baseline is."""

    def make(turns: int) -> Change:
        sizes = {"thickness": THICKNESS, "width": WIDTH, "strip_length": length_of(turns)}
        spring = springwb.make(App.newDocument(), sizes | spec | {"hardware": False})

        def change(step: int) -> Any:
            spring.Wind = 10 + step
            return spring

        return change

    return make


def one_face(turns: int) -> Change:
    """The outline is of half circles, as ours is; one of splines takes minutes to mesh."""
    obj = App.newDocument().addObject("Part::Feature", "Spiral")

    def change(step: int) -> Any:
        inner, outer = (
            [
                Part.makeCircle(
                    start + step / 100 + half * PITCH / 2,
                    App.Vector(half % 2 * PITCH / 2, 0, 0),
                    App.Vector(0, 0, 1),
                    *((180, 360) if half % 2 else (0, 180)),
                )
                for half in range(2 * turns)
            ]
            for start in (BORE / 2, BORE / 2 + THICKNESS)
        )
        ends = [
            Part.makeLine(inner[n].Vertexes[n].Point, outer[n].Vertexes[n].Point) for n in (0, -1)
        ]
        outline = Part.Wire([*inner, ends[1], *outer[::-1], ends[0]])
        obj.Shape = Part.Face(Part.Plane(), outline).extrude(App.Vector(0, 0, WIDTH))
        return obj

    return change


def seconds_to_mesh(change: Change, step: int) -> float:
    start = time.perf_counter()
    show(change(step))
    return time.perf_counter() - start


def median(make: Callable[[int], Change], turns: int) -> float:
    change = make(turns)
    times = [seconds_to_mesh(change, step) for step in range(1, ROUNDS + 1)]
    if (
        make is ours
        and abs(change(0).Shape.Volume / (length_of(turns) * THICKNESS * WIDTH) - 1) > 0.005
    ):
        raise RuntimeError("It is not the whole strip, so its time means nothing")
    for name in App.listDocuments():
        App.closeDocument(name)
    return statistics.median(times)


print(f"FreeCAD {'.'.join(App.Version()[:3])}, {'GUI' if App.GuiUp else 'console'}")
median(ours, 5)
mine, baseline = {turns: median(ours, turns) for turns in TURNS}, median(one_face, 200)
for turns, seconds in mine.items():
    print(f"{turns} turns: {seconds:.3f} s, {1000 * seconds / turns:.1f} ms a turn")
print(f"one face, 200 turns: {baseline:.2f} s, {baseline / mine[200]:.1f} times slower")
slowest = mine[200]
for spec in ROTARY:
    seconds = median(rotary(spec), 200)
    slowest = max(slowest, seconds)
    print(f"{spec['type']}, the same strip: {seconds:.3f} s, {baseline / seconds:.1f} times faster")
sys.exit(0 if baseline >= 4 * slowest and mine[400] < 1.5 * 4 * mine[100] else 1)
