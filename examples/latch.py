"""A sliding bolt that an extension spring pulls shut. This script wrote latch.FCStd.

Move the bolt along X, and the spring follows its pin. Run it as a macro.
"""

from typing import Any

import FreeCAD as App
import Part

import springwb
import springwb.calc

PINS_APART, PIN = 55, 5
NEEDS = {
    "type": "extension",
    "preload_force": 12,
    "working_force": 35,
    "stroke": 20,
    "preload_length": PINS_APART + PIN,
    "pin_diameter": PIN,
    "max_outer_diameter": 14,
    "ends": "extended_hook",
}


def with_pin(block: Part.Shape, x: float) -> Part.Shape:
    return block.fuse(Part.makeCylinder(PIN / 2, 20, App.Vector(x, 0, 6))).removeSplitter()


def pin_of(part: Any) -> tuple[Any, str]:
    kinds = [type(face.Surface) for face in part.Shape.Faces]
    return part, f"Face{kinds.index(Part.Cylinder) + 1}"


def build(document: Any) -> Any:
    frame, bolt = (document.addObject("Part::Feature", name) for name in ("Frame", "Bolt"))
    groove = Part.makeBox(90, 16, 4, App.Vector(35, -8, 2))
    frame.Shape = with_pin(Part.makeBox(125, 36, 6, App.Vector(-15, -18, 0)).cut(groove), 0)
    bolt.Shape = with_pin(Part.makeBox(45, 16, 4, App.Vector(35, -8, 2)), PINS_APART)
    document.recompute()
    spring = springwb.make(document, springwb.calc.size(NEEDS)["designs"][0]["spec"])
    springwb.seat(spring, pin_of(frame), pin_of(bolt))
    bolt.Placement.Base.x = 10
    return springwb.make_check(document)


if __name__ == "__main__":
    build(App.newDocument("latch"))
