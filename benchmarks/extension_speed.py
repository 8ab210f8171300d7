"""From a changed diameter to the screen: a close-wound spring with its hooks, beside a bare helix.

Run with: scripts/in-freecad [--freecad 1.1] [--gui] benchmarks/extension_speed.py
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

WIRE, COILS, ROUNDS = 2.0, 100, 3
Change = Callable[[float], Any]


def ours() -> Change:
    sizes = {"wire_diameter": WIRE, "mean_diameter": 20, "body_coils": COILS}
    spring = springwb.make(App.newDocument(), {"type": "extension"} | sizes)

    def change(mean: float) -> Any:
        spring.MeanDiameter = mean
        return spring

    return change


def additive_helix() -> Change:
    """Its coils stand 1 % apart, since touching ones fail."""
    body = App.newDocument().addObject("PartDesign::Body", "Body")
    sketch = body.newObject("Sketcher::SketchObject", "Section")
    sketch.Placement.Rotation = App.Rotation(App.Vector(1, 0, 0), 90)
    helix = body.newObject("PartDesign::AdditiveHelix", "Helix")
    helix.Profile, helix.ReferenceAxis = sketch, (sketch, ["V_Axis"])
    helix.Pitch, helix.Height, sketch.Visibility = 1.01 * WIRE, 1.01 * WIRE * COILS, False

    def change(mean: float) -> Any:
        sketch.Geometry = [Part.Circle(App.Vector(mean / 2, 0, 0), App.Vector(0, 0, 1), WIRE / 2)]
        return helix

    return change


def seconds_to_show(change: Change, mean: float) -> float:
    start = time.perf_counter()
    show(obj := change(mean))
    seconds = time.perf_counter() - start
    if not 0.97 < obj.Shape.Volume / (math.pi**2 * WIRE**2 / 4 * COILS * mean) < 1.04:
        raise RuntimeError(f"{obj.Name} is not a whole spring, so its time means nothing")
    return seconds


changes = [ours(), additive_helix()]
# The two take turns. The first round, which loads modules, is dropped.
rounds = [[seconds_to_show(one, 21 + step) for one in changes] for step in range(ROUNDS + 1)]
mine, baseline = (statistics.median(times) for times in zip(*rounds[1:], strict=True))
print(f"FreeCAD {'.'.join(App.Version()[:3])}, {'GUI' if App.GuiUp else 'console'}")
print(f"{mine:.3f} s against {baseline:.3f} s, {baseline / mine:.1f} times faster")
sys.exit(0 if baseline >= 8 * mine else 1)
