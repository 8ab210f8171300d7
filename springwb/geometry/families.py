"""Finds a family's geometry: the module in this package that bears its type's name."""

from __future__ import annotations

from importlib import import_module
from typing import Protocol, cast

import FreeCAD as App
import Part

from springwb.calc.family import Analysis
from springwb.calc.placement import Placement
from springwb.geometry.envelope import Envelope


class FamilyGeometry(Protocol):
    def solid(self, spring: Analysis) -> Part.Shape:
        """The spring as drawn, in its own frame."""

    def solid_key(self, spring: Analysis) -> str:
        """Equal keys give equal solids."""

    def envelope(self, spring: Analysis) -> Envelope: ...


def geometry_of(spring: Analysis) -> FamilyGeometry:
    return cast(FamilyGeometry, import_module(f"springwb.geometry.{spring.type}"))


def to_freecad(placement: Placement) -> App.Placement:
    rotation = App.Rotation(App.Vector(0, 0, 1), App.Vector(*placement.axis))
    return App.Placement(App.Vector(*placement.position), rotation)


def from_freecad(placement: App.Placement) -> Placement:
    """Drops the turn about the spring's own axis, which a spec does not hold."""
    base, axis = placement.Base, placement.Rotation.multVec(App.Vector(0, 0, 1))
    return Placement((base.x, base.y, base.z), (axis.x, axis.y, axis.z))
