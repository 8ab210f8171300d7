"""A straight piece of round wire, as a solid and as plain arithmetic."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.placement import Triple
from springwb.calc.units import Array


@dataclass(frozen=True)
class Capsule:
    """All within `radius` of the line from `start` to `end`. It measures as a Prism does."""

    start: Triple
    end: Triple
    radius: float

    @cached_property
    def limits(self) -> Array:
        """The lowest and highest corner of its box, without the radius in X and Y."""
        ends = np.sort([self.start, self.end], axis=0)
        return ends + np.outer([-1, 1], [0, 0, self.radius])

    @property
    def wall(self) -> float:
        return 2 * self.radius

    def shape(self) -> Part.Shape:
        """With flat ends."""
        start, way = App.Vector(*self.start), App.Vector(*self.end) - App.Vector(*self.start)
        return Part.makeCylinder(self.radius, way.Length, start, way)

    def side(self, number: int) -> Part.Shape:
        """What is nearest to its line is nearest to it."""
        return Part.makeLine(self.start, self.end)

    def signed_distance(self, points: Array) -> tuple[Array, Array]:
        """Negative inside, and the way out."""
        offsets, way = points - self.start, np.subtract(self.end, self.start)
        away = offsets - np.clip(offsets @ way / (way @ way), 0, 1)[..., None] * way
        gap = np.linalg.norm(away, axis=-1)
        return gap - self.radius, away / np.maximum(gap, 1e-12)[..., None]

    def foot(self, point: Array, beyond: float = 0.0) -> Array:
        distance, way_out = self.signed_distance(point)
        return point - (distance + beyond) * way_out

    def shrunk(self, by: float) -> Capsule:
        return replace(self, radius=self.radius - by)
