"""A stripper plate on six die springs. This script wrote stripper.FCStd; run it as a macro.

The punch holder is a PartDesign Body and the stripper a Part solid. Raise the stripper to work it.
"""

from typing import Any

import FreeCAD as App
import Part

import springwb

GAP, STROKE = 22, 12
SPRING = {
    "type": "die",
    "code": "R32-076",
    "preload": 6,
    "stroke": STROKE,
    "cycles": 1_000_000,
    "rod": "short",
}
PLACES = [(x, y) for y in (-40, 40) for x in (-70, 0, 70)]
PUNCHES = [(-35, 0), (35, 0)]


def face_at(part: Any, height: float) -> tuple[Any, str]:
    """What a user would pick: the flat face at that height."""
    for number, face in enumerate(part.Shape.Faces, 1):
        if abs(face.BoundBox.ZMin - height) + face.BoundBox.ZLength < 1e-3:
            return part, f"Face{number}"
    raise LookupError(height)


def pins(diameter: float, bottom: float, top: float) -> list[Part.Shape]:
    return [
        Part.makeCylinder(diameter / 2, top - bottom, App.Vector(*at, bottom)) for at in PUNCHES
    ]


def holder_with_sketch(document: Any) -> tuple[Any, Any]:
    holder = document.addObject("PartDesign::Body", "Holder")
    block = holder.newObject("PartDesign::AdditiveBox", "Block")
    block.Length, block.Width, block.Height = 200, 130, 50
    block.Placement.Base = App.Vector(-100, -65, 0)
    sketch = holder.newObject("Sketcher::SketchObject", "SpringCentres")
    for x, y in PLACES:
        sketch.addGeometry(Part.Point(App.Vector(x, y, 0)))
    sketch.Visibility = False
    return holder, sketch


def build(document: Any) -> Any:
    holder, sketch = holder_with_sketch(document)
    blank = document.addObject("Part::Feature", "Stripper")
    blank.Shape = Part.makeBox(200, 130, 25, App.Vector(-100, -65, -GAP - 25)).cut(
        pins(20.2, -60, 0)
    )
    for shape in pins(20, -GAP - 24, 0):
        document.addObject("Part::Feature", "Punch").Shape = shape
    document.recompute()
    spring = springwb.make(document, SPRING)
    springwb.place(spring, face_at(holder, 0), face_at(blank, -GAP), (sketch, ""), facing_depth=14)
    if App.GuiUp:
        holder.ViewObject.Transparency = 70
    return springwb.make_check(document)


if __name__ == "__main__":
    build(App.newDocument("stripper"))
