"""What comes with a spring: its guide rod, and links for its other places.

Documents store this module's name and its class names.
"""

from __future__ import annotations

from typing import Any

import FreeCAD as App
import Part

from springwb import hooks
from springwb.calc.families import FAMILIES, analyse
from springwb.calc.findings import SpecError
from springwb.document import watcher
from springwb.document.anchors import containers_of, frame_of, is_container, is_folder
from springwb.document.layout import set_of
from springwb.document.properties import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    add_property,
    assign,
    read_inputs,
)
from springwb.document.proxy import Stateless, follow_label
from springwb.geometry.families import geometry_of, triple

HARDWARE_FORMAT = 1
_MARK = READ_ONLY | HIDDEN


class Hardware(Stateless):
    def execute(self, obj: Any) -> None:
        spring = obj.Spring
        if obj.HardwareFormat > HARDWARE_FORMAT:
            raise SpecError("rod", "is from a newer Springs workbench; update it")
        if spring is None:
            raise SpecError("spring", "was deleted. Delete its rod too")
        design = analyse(read_inputs(spring, FAMILIES[spring.SpringType]))
        pieces = geometry_of(design).hardware(design)
        key = repr([[triple(v.Point) for v in piece.solid.Vertexes] for piece in pieces])
        assign(obj, "Placement", _in_frame_of(obj, spring))
        if key != obj.SolidKey or obj.Shape.isNull():
            obj.SolidKey, obj.Shape = key, pieces[0].solid if pieces else Part.makeCompound([])
        follow_label(obj, pieces[0].name if pieces else "No guide rod")
        place_copies(obj, spring)

    def onDocumentRestored(self, obj: Any) -> None:
        _announce(obj)


class Copies(Stateless):
    def onDocumentRestored(self, obj: Any) -> None:
        _announce(obj)


def is_copies(obj: Any) -> bool:
    """The link array that shows a spring or its rod at all places but the first."""
    return hasattr(obj, "SpringCopies") and "SpringCopies" in obj.PropertiesList


def copies_of(original: Any) -> list[Any]:
    return [user for user in original.InList if is_copies(user) and user.LinkedObject == original]


def rod_of(spring: Any) -> Any:
    rods = (user for user in spring.InList if "HardwareFormat" in user.PropertiesList)
    return next((rod for rod in rods if not is_copies(rod)), None)


def members_of(spring: Any) -> list[Any]:
    """All that follows the spring, in the order of recompute."""
    rod = rod_of(spring)
    return [*copies_of(spring), *([rod, *copies_of(rod)] if rod else [])]


def outermost(spring: Any) -> Any:
    """The Part that holds the spring with its hardware, or the spring alone."""
    holders = [part for part in containers_of(spring)[-1:] if "SpringGroup" in part.PropertiesList]
    return holders[0] if holders else spring


def place_copies(original: Any, spring: Any) -> None:
    places = getattr(spring, "Places", [])
    for array in copies_of(original):
        first = _in_frame_of(array, spring)
        shifts = (App.Placement(place - places[0], App.Rotation()) for place in places[1:])
        wanted = [first.multiply(shift) for shift in shifts]
        assign(array, "Placement", App.Placement())
        if array.ElementCount != len(wanted):
            # An array without elements would show the original once more.
            if not (array.ElementCount and wanted):
                array.Visibility = bool(wanted)
            array.ElementCount = len(wanted)
        assign(array, "PlacementList", wanted)


def complete(spring: Any, tidy: bool = False) -> None:
    """Adds the objects that the spring's inputs call for. `tidy` removes a rod that they do not."""
    if "Places" not in spring.PropertiesList:
        return
    rod, several = rod_of(spring), len(spring.Places) > 1 or set_of(spring) is not None
    if spring.Rod != "none" and rod is None:
        rod = _add_beside(spring, "Part::FeaturePython", "GuideRod")
        _make_rod(rod, spring)
    elif spring.Rod == "none" and rod is not None and tidy:
        for obj in (*copies_of(rod), rod):
            spring.Document.removeObject(obj.Name)
        rod = None
    for original, label in ((spring, "More springs"), (rod, "More rods")):
        if original is not None and several and not copies_of(original):
            array = _add_beside(spring, "App::LinkPython", label.title().replace(" ", ""))
            add_property(array, "App::PropertyBool", "SpringCopies", "Spring", "", _MARK)
            array.Proxy = Copies()
            _announce(array)
            # In the other order, the GUI would hide the original.
            array.Label, array.ShowElement, array.LinkedObject = label, False, original
            array.Visibility = False
            place_copies(original, spring)


def _add_beside(spring: Any, kind: str, name: str) -> Any:
    obj = spring.Document.addObject(kind, name)
    put_beside(spring, obj)
    return obj


def put_beside(spring: Any, obj: Any) -> None:
    """Into the spring's Part, which is made first if need be."""
    document, holders = spring.Document, containers_of(spring)[-1:]
    ties = [o for o in (*spring.InList, *spring.OutList) if not (is_container(o) or is_folder(o))]
    # FreeCAD would move everything that is tied to the spring along into a new Part.
    if outermost(spring) == spring and not ties:
        part = document.addObject("App::Part", "DieSprings")
        add_property(part, "App::PropertyBool", "SpringGroup", "Spring", "", _MARK)
        part.Label = "Die springs"
        for holder in [*holders, *filter(is_folder, spring.InList)]:
            holder.addObject(part)
        part.addObject(spring)
        holders = [part]
    for holder in holders:
        holder.addObject(obj)


def _make_rod(rod: Any, spring: Any) -> None:
    for kind, name, text, flags in (
        ("Integer", "HardwareFormat", "The layout of these properties.", _MARK),
        ("LinkGlobal", "Spring", "The spring whose inputs give this part.", READ_ONLY),
        ("String", "SolidKey", "What the shape was built from.", _MARK | OUTPUT),
        ("StringList", "AutomaticLabel", "The last size label.", _MARK | OUTPUT),
    ):
        add_property(rod, f"App::Property{kind}", name, "Spring", text, flags)
    rod.HardwareFormat, rod.Spring, rod.AutomaticLabel = HARDWARE_FORMAT, spring, ["", rod.Label]
    rod.Proxy = Hardware()
    _announce(rod)


def _in_frame_of(obj: Any, spring: Any) -> App.Placement:
    """The spring's placement, as seen from the container of `obj`."""
    if containers_of(obj) == containers_of(spring):
        return App.Placement(spring.Placement)
    return frame_of(obj).inverse().multiply(frame_of(spring)).multiply(spring.Placement)


def _announce(obj: Any) -> None:
    watcher.watch(obj.Document)
    for hook in hooks.part_ready:
        hook(obj)
