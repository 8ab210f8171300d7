"""Walks a document's containers and links down to the parts that a user sees."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import FreeCAD as App
import Part

from springwb.document.spring import is_spring


@dataclass(frozen=True)
class Instance:
    """One occurrence of a part. `labels` run from its outermost container to itself."""

    root: Any
    subname: str
    source: Any
    labels: tuple[str, ...]
    visible: bool

    @property
    def label(self) -> str:
        return self.labels[-1]

    @cached_property
    def path(self) -> str:
        return path_of(self.root.Document, f"{self.root.Name}.{self.subname}".split(".")[:-1])

    @property
    def name(self) -> str:
        return self.path.split(".")[-2]

    def has_label_in(self, labels: Collection[str]) -> bool:
        """A container's label stands for all that it holds."""
        return any(label in labels for label in self.labels)

    @property
    def is_spring(self) -> bool:
        return is_spring(self.source)

    @property
    def placement(self) -> App.Placement:
        placement: App.Placement = self.root.getSubObject(self.subname, retType=3)
        return placement

    @property
    def shape(self) -> Part.Shape:
        shape: Part.Shape = shape_at(self.root, self.subname)
        return shape


def path_of(document: Any, names: list[str]) -> str:
    """One spelling for the way to an object, whether or not it passes through folders."""
    objects = ((name, document.getObject(name)) for name in names)
    return "".join(f"{name}." for name, obj in objects if obj is None or not is_folder(obj))


def shape_at(root: Any, subname: str, element: bool = False) -> Any:
    """The shape of the object at `subname` in global coordinates, or of its face or edge."""
    return Part.getShape(root, subname, needSubElement=element)


def instances(document: Any) -> list[Instance]:
    # What a link shows also stands in its own place; an array's elements do not.
    contained = {
        element.Name for obj in document.Objects for element in getattr(obj, "ElementList", ())
    }
    return [
        instance
        for obj in document.Objects
        if obj.Name not in contained and obj.getParentGeoFeatureGroup() is None
        for instance in _walk(obj, "", obj, (obj.Label,), obj.Visibility)
    ]


def _walk(
    root: Any, subname: str, obj: Any, labels: tuple[str, ...], visible: bool
) -> Iterator[Instance]:
    children = _children(obj)
    for name, child in children:
        own = obj.isElementVisible(name.rstrip("."))
        shown = visible and (child.Visibility if own < 0 else bool(own))
        # The elements of a collapsed link array are all one object.
        label = f"{obj.Label}[{name.rstrip('.')}]" if _is_array(obj) else child.Label
        yield from _walk(root, subname + name, child, (*labels, label), shown)
    source = obj.getLinkedObject(True)
    if not children and _is_part(source):
        yield Instance(root, subname, source, labels, visible)


def _is_array(obj: Any) -> bool:
    return bool(getattr(obj, "ElementCount", 0)) and not obj.isDerivedFrom("Part::Feature")


def _children(obj: Any) -> list[tuple[str, Any]]:
    source = obj.getLinkedObject(True)
    is_leaf = _is_part(source) or source.isDerivedFrom("App::Origin") or is_folder(obj)
    if is_leaf and not _is_array(obj):
        return []
    children = _members(obj)
    # A container lists some members of its folders as its own too, and some not.
    listed = {child.Name for _, child in children}
    for name, child in children:
        if is_folder(child):
            inner = [(name + sub, item) for sub, item in _members(child) if item.Name not in listed]
            listed |= {item.Name for _, item in inner}
            children += inner
    return children


def _members(obj: Any) -> list[tuple[str, Any]]:
    members = ((name, obj.getSubObject(name, retType=1)) for name in obj.getSubObjects())
    return [(name, member) for name, member in members if member is not None]


def _is_part(obj: Any) -> bool:
    if any(obj.isDerivedFrom(kind) for kind in ("Part::Datum", "Part::Part2DObject")):
        return False
    broken_link = obj.isDerivedFrom("App::Link") and obj.LinkedObject is None
    return broken_link or obj.isDerivedFrom("Part::Feature") or obj.isDerivedFrom("Mesh::Feature")


def is_folder(obj: Any) -> bool:
    """A plain group neither places nor hides its members."""
    return bool(obj.isDerivedFrom("App::DocumentObjectGroup"))
