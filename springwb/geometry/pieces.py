"""A part as it is exported or added to a document: one solid, its name and its colour."""

from __future__ import annotations

from dataclasses import dataclass

import Part

Colour = tuple[float, float, float]
STEEL: Colour = (0.42, 0.52, 0.64)


@dataclass(frozen=True)
class Piece:
    name: str
    solid: Part.Shape
    colour: Colour = STEEL
    description: str = ""
