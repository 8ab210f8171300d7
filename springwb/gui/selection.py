"""What the user's selection means to the commands."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui
import Part

from springwb.document.assembly import Instance, shape_at


def selected(parts: Sequence[Instance]) -> list[Instance]:
    """The parts picked, hidden or not, and the visible parts of containers picked."""
    paths = [f"{root.Name}.{subname}" for root, subname in _picks()]
    return [
        part
        for part in parts
        if any(p.startswith(part.path) or (part.visible and part.path.startswith(p)) for p in paths)
    ]


def selected_seat() -> App.Placement | None:
    """A global placement on the selected flat face or circular edge, facing out of the part."""
    picks = _picks()
    if len(picks) != 1 or not picks[0][1] or picks[0][1].endswith("."):
        return None
    root, subname = picks[0]
    element = shape_at(root, subname, element=True)
    if element.isNull():
        return None
    if element.ShapeType == "Face" and (normal := _normal(element)) is not None:
        return _standing(Part.Face(element.OuterWire).CenterOfMass, normal)
    if element.ShapeType == "Edge" and isinstance(element.Curve, Part.Circle):
        circle = element.Curve
        normals = (
            _normal(face)
            for face in shape_at(root, subname).Faces
            if any(_same_circle(edge, circle) for edge in face.Edges)
        )
        return _standing(circle.Center, next(filter(None, normals), circle.Axis))
    return None


def _picks() -> list[tuple[Any, str]]:
    return [
        (pick.Object, subname)
        for pick in Gui.Selection.getSelectionEx("", 0)
        for subname in pick.SubElementNames or [""]
    ]


def _normal(face: Any) -> App.Vector | None:
    return face.normalAt(0, 0) if isinstance(face.Surface, Part.Plane) else None


def _same_circle(edge: Any, circle: Any) -> bool:
    if edge.Degenerated or not isinstance(edge.Curve, Part.Circle):
        return False
    offset = (edge.Curve.Center - circle.Center).Length + abs(edge.Curve.Radius - circle.Radius)
    return bool(offset < 1e-6)


def _standing(centre: App.Vector, axis: App.Vector) -> App.Placement:
    return App.Placement(centre, App.Rotation(App.Vector(0, 0, 1), axis))
