"""From a changed parameter to a meshed shape: Springs beside PartDesign's helix.

Run with: scripts/in-freecad [--freecad 1.1] [--gui] benchmarks/compression_speed.py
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
from springwb import calc

WIRE, MEAN, PITCH = 2.0, 20.0, 5.0
ROUNDS = 5
Change = Callable[[float], Any]


def ours(coils: int) -> Change:
    sizes = {"wire_diameter": WIRE, "mean_diameter": MEAN, "free_length": PITCH * coils}
    spring = springwb.make(App.newDocument(), {"type": "compression", "total_coils": coils} | sizes)

    def change(pitch: float) -> Any:
        spring.FreeLength = pitch * coils
        return spring

    return change


def additive_helix(coils: int) -> Change:
    """One boolean cuts both ends, the cheapest way. The ends are not closed."""
    document = App.newDocument()
    body = document.addObject("PartDesign::Body", "Body")
    sketch = body.newObject("Sketcher::SketchObject", "Section")
    sketch.Placement.Rotation = App.Rotation(App.Vector(1, 0, 0), 90)
    sketch.addGeometry(Part.Circle(App.Vector(MEAN / 2, 0, 0), App.Vector(0, 0, 1), WIRE / 2))
    helix = body.newObject("PartDesign::AdditiveHelix", "Helix")
    helix.Profile, helix.ReferenceAxis = sketch, (sketch, ["V_Axis"])
    slab = document.addObject("Part::Box", "Slab")
    slab.Length = slab.Width = 2 * MEAN
    # A hair off the tips' centres: through the sweep's seam the boolean often fails.
    slab.Placement.Base = App.Vector(-MEAN, -MEAN, 0.05)
    ground = document.addObject("Part::Common", "Ground")
    ground.Base, ground.Tool = body, slab
    for hidden in (body, helix, sketch, slab):
        hidden.Visibility = False

    def change(pitch: float) -> Any:
        helix.Pitch, helix.Height, slab.Height = pitch, pitch * coils, pitch * coils - 0.1
        return ground

    return change


def seconds_to_mesh(change: Change, pitch: float, coils: int) -> float:
    start = time.perf_counter()
    obj = change(pitch)
    show(obj)
    seconds = time.perf_counter() - start
    ideal = math.pi * WIRE**2 / 4 * coils * math.hypot(math.pi * MEAN, pitch)
    if not 0.95 < obj.Shape.Volume / ideal < 1.01:
        raise RuntimeError(f"{obj.Name} is not a whole spring, so its time means nothing")
    return seconds


def medians(coils: int) -> list[float]:
    """The two take turns. The first round, which loads modules, is dropped."""
    changes = [ours(coils), additive_helix(coils)]
    rounds = [
        [seconds_to_mesh(change, PITCH + 0.1 * step, coils) for change in changes]
        for step in range(1, ROUNDS + 2)
    ]
    for name in App.listDocuments():
        App.closeDocument(name)
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def seconds_to_size(**limits: float) -> float:
    needs = {"type": "compression", "preload_force": 20, "stroke": 15, "cycles": 1e6} | limits
    times = []
    for step in range(ROUNDS + 1):
        start = time.perf_counter()
        calc.size(needs | {"working_force": 60 + step})
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


print(f"FreeCAD {'.'.join(App.Version()[:3])}, {'GUI' if App.GuiUp else 'console'}")
baseline, met = {}, True
for count, target in ((10, 2), (100, 8)):
    mine, baseline[count] = medians(count)
    ratio = baseline[count] / mine
    met &= ratio >= target
    print(f"{count} coils: {mine:.3f} s against {baseline[count]:.3f} s, {ratio:.1f} times faster")
cases = {
    "all materials": {},
    "one limit blocks": {"max_outer_diameter": 5},
    "two limits block": {"max_outer_diameter": 4, "max_free_length": 20},
}
for case, limits in cases.items():
    seconds = seconds_to_size(**limits)
    met &= seconds < baseline[10]
    print(f"sizing, {case}: {seconds:.3f} s, {seconds / baseline[10]:.2f} of the 10-coil helix")
sys.exit(0 if met else 1)
