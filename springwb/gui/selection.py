"""What the user's selection means to the commands."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui
import Part

from springwb.document.assembly import Instance, is_folder, path_of, shape_at


def selected(parts: Sequence[Instance]) -> list[Instance]:
    """The parts picked, hidden or not, and the visible parts of containers picked, in order."""
    chosen = {
        part.path: part
        for root, subname in _picks()
        for path in _paths(root.Document, f"{root.Name}.{subname}".split(".")[:-1])
        for part in _matching(parts, path)
    }
    return list(chosen.values())


def _matching(parts: Sequence[Instance], path: str) -> list[Instance]:
    exact = [p for p in parts if path.startswith(p.path) or (p.visible and p.path.startswith(path))]
    # FreeCAD leaves the container out of the path of some members of folders.
    return exact or [part for part in parts if part.name == path.partition(".")[0]]


def _paths(document: Any, names: list[str]) -> Iterator[str]:
    """The path of one pick; a picked folder gives those of its visible members."""
    picked = document.getObject(names[-1])
    if picked is None or not is_folder(picked):
        yield path_of(document, names)
        return
    for member in picked.Group:
        if member.Visibility or is_folder(member):
            yield from _paths(document, [*names, member.Name])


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
