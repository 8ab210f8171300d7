"""A part as it is exported or added to a document: one solid, its name and its colour."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import FreeCAD as App
import Part

Colour = tuple[float, float, float]
STEEL: Colour = (0.42, 0.52, 0.64)
ROD_COLOUR: Colour = (0.75, 0.76, 0.78)
PLATE_COLOUR: Colour = (0.55, 0.60, 0.66)
CABLE_COLOUR: Colour = (0.85, 0.42, 0.16)
PLASTIC: Colour = (0.93, 0.91, 0.84)
_ENCLOSING = (
    "spool",
    "cavity",
    "holder",
    "output_spool",
    "case",
    "ring",
    "lid",
    "drum",
    "housing",
    "cover",
    "tube",
    "sleeve",
)
Span = tuple[float, float]


@dataclass(frozen=True)
class Piece:
    name: str
    solid: Part.Shape
    colour: Colour = STEEL
    description: str = ""
    kind: str = ""

    @property
    def transparency(self) -> float:
        """The spring shows through what encloses it."""
        return 0.5 * (self.kind in _ENCLOSING)

    def at(self, placement: App.Placement) -> Piece:
        """Moved by `placement`. It shares its solid with this one."""
        same: Part.Shape = Part.makeCompound([self.solid]).SubShapes[0]
        same.Placement = placement.multiply(self.solid.Placement)
        return replace(self, solid=same)


def block(x: Span, y: Span, z: Span) -> Part.Shape:
    return Part.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], App.Vector(x[0], y[0], z[0]))


def turned(outline: Sequence[Span]) -> Part.Shape:
    """An outline of (radius, height), revolved about Z."""
    corners = [App.Vector(radius, 0, z) for radius, z in (*outline, outline[0])]
    return Part.Face(Part.makePolygon(corners)).revolve(App.Vector(), App.Vector(0, 0, 1), 360)
