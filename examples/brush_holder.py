"""A brush in its holder on a commutator, under twin coils. This script wrote brush_holder.FCStd.

Run it as a macro, and change the spring's Wear.
"""

from typing import Any

import FreeCAD as App
import Part

import springwb
import springwb.calc

NEEDS = {
    "type": "motor_brush",
    "pressure": "25 kPa",
    "brush_width": 20,
    "brush_thickness": 12.5,
    "brush_length": 40,
    "worn_length": 20,
    "coils": 2,
    "with_brush": True,
    "with_holder": True,
}
RADIUS = 25


def build(document: Any) -> Any:
    start, along = App.Vector(0, -20, 0), App.Vector(0, 1, 0)
    commutator, frame = (document.addObject("Part::Feature", n) for n in ("Commutator", "Frame"))
    commutator.Shape = Part.makeCylinder(RADIUS, 40, start, along)
    inside = RADIUS + NEEDS["brush_length"] + 4
    ring = Part.makeCylinder(inside + 4, 40, start, along).cut(
        Part.makeCylinder(inside, 40, start, along)
    )
    frame.Shape = ring.common(Part.makeBox(80, 40, 60, App.Vector(-40, -20, RADIUS)))
    document.recompute()
    design = springwb.calc.size(NEEDS)["designs"][0]["spec"]
    upright = {"axis": [0, 1, 0], "direction": [0, 0, 1]}
    spring = springwb.make(document, design | {"drawn_at": None, "wear": 5, "placement": upright})
    springwb.seat(spring, (commutator, "Face1"))
    if App.GuiUp:
        commutator.ViewObject.ShapeColor = (0.8, 0.45, 0.25)
    return springwb.make_check(document, [spring])


if __name__ == "__main__":
    build(App.newDocument("brush_holder"))
