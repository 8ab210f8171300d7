"""A cord retractor on a power spring, in a cabinet. This script wrote cord_retractor.FCStd.

Move the plug along X, and the cord, the drum and the spring follow. Run it as a macro.
"""

from typing import Any

import FreeCAD as App
import Part

import springwb
import springwb.calc

NEEDS = {
    "type": "reel",
    "force": 3,
    "stroke": 1200,
    "cable_diameter": 3,
    "cable_end": 50,  # the cord is fully in when the plug rests on the cabinet
    "drive": "power",
    "stock_only": True,
    "max_length": 80,
}
PULLED_OUT = 90


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Part.Shape:
    return Part.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], App.Vector(x[0], y[0], z[0]))


def pick(part: Any, kind: str, *centre: float) -> tuple[Any, str]:
    """The face or edge whose middle is nearest to that."""
    shapes = getattr(part.Shape, f"{kind}s")
    offs = [(shape.CenterOfMass - App.Vector(*centre)).Length for shape in shapes]
    return part, f"{kind}{offs.index(min(offs)) + 1}"


def build(document: Any) -> Any:
    cabinet, plug = (document.addObject("Part::Feature", name) for name in ("Cabinet", "Plug"))
    results = (design := springwb.calc.size(NEEDS)["designs"][0])["results"]
    y, z = -results["cable_offset"], results["cable_height"]
    walls = box((-45, 50), (-45, 45), (-4, 50)).cut(box((-42, 46), (-45, 42), (0, 50)))
    screw = Part.makeCylinder(2, 4, App.Vector(0, 0, -4))
    outlet = Part.makeCylinder(9, 4, App.Vector(46, y, z), App.Vector(1, 0, 0))
    cabinet.Shape = walls.cut([screw, outlet])
    plug.Shape = Part.makeCylinder(10, 30, App.Vector(50, y, z), App.Vector(1, 0, 0))
    document.recompute()
    reel = springwb.make(document, design["spec"])
    springwb.seat(reel, pick(cabinet, "Edge", 0, 0, 0), pick(plug, "Face", 50, y, z))
    plug.Placement.Base.x = PULLED_OUT
    if App.GuiUp:
        plug.ViewObject.ShapeColor, cabinet.ViewObject.Transparency = (0.2, 0.2, 0.22), 60
    return springwb.make_check(document)


if __name__ == "__main__":
    build(App.newDocument("cord_retractor"))
