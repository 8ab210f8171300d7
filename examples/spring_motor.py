"""A constant torque motor that drives a winding wheel. This script wrote spring_motor.FCStd.

Set the wheel's placement angle, past 360 degrees too, and the strips follow. Run it as a macro.
"""

from typing import Any

import FreeCAD as App
import Part

import springwb
import springwb.calc

NEEDS = {"type": "constant_torque", "torque": "3 in-lb", "turns": 12, "storage_spools": 2}
SHAFT, TURNS_WOUND = 8, 5


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Part.Shape:
    return Part.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], App.Vector(x[0], y[0], z[0]))


def pick(part: Any, kind: str, *centre: float) -> tuple[Any, str]:
    """The face or edge whose middle is nearest to that."""
    shapes = getattr(part.Shape, f"{kind}s")
    offs = [(shape.CenterOfMass - App.Vector(*centre)).Length for shape in shapes]
    return part, f"{kind}{offs.index(min(offs)) + 1}"


def build(document: Any) -> Any:
    frame, wheel = (document.addObject("Part::Feature", name) for name in ("Frame", "Wheel"))
    ends = [box((x, x + 4), (-28, 28), (0, 22)) for x in (-66, 62)]
    bearing = Part.makeCylinder(SHAFT / 2, 6, App.Vector(0, 0, -6))
    frame.Shape = box((-66, 66), (-28, 28), (-6, 0)).fuse(ends).cut(bearing).removeSplitter()
    shaft = Part.makeCylinder(SHAFT / 2, 36, App.Vector(0, 0, -6))
    disc = Part.makeCylinder(13, 3, App.Vector(0, 0, 30))
    crank = Part.makeCylinder(2, 10, App.Vector(9, 0, 33))
    wheel.Shape = shaft.fuse([disc, crank]).removeSplitter()
    document.recompute()
    design = springwb.calc.size(NEEDS | {"shaft_diameter": SHAFT})["designs"][0]
    spring = springwb.make(document, design["spec"])
    springwb.seat(spring, pick(frame, "Edge", 0, 0, 0), pick(wheel, "Face", 0, 0, 12))
    wheel.Placement.Rotation = App.Rotation(App.Vector(0, 0, 1), 360 * TURNS_WOUND)
    if App.GuiUp:
        wheel.ViewObject.ShapeColor = (0.85, 0.65, 0.3)
    return springwb.make_check(document)


if __name__ == "__main__":
    build(App.newDocument("spring_motor"))
