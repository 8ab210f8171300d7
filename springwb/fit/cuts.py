"""Regions that a measurement leaves out, such as what lies behind a seat."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from springwb.calc.placement import Triple
from springwb.calc.units import Array
from springwb.fit.facets import Facets, clipped, least_radii, limits_around
from springwb.geometry.primitive import normals_of


class Cut(ABC):
    @abstractmethod
    def rest_of(self, facets: Facets) -> Facets:
        """What it leaves of them."""

    def hides(self, limits: Array) -> Array:
        """The faces of which it surely leaves nothing, by their boxes."""
        return np.zeros(len(limits), bool)

    def depth_of(self, point: Array, face: int) -> float:
        """How far a point of that face lies in the region; zero outside it."""
        return 0.0


@dataclass(frozen=True)
class Behind(Cut):
    """A plane, whose `normal` points at what is left. With `faces`, it cuts only those.

    With a `share`, it cuts only triangles whose normals have that much of its own.
    """

    normal: Triple
    level: float
    faces: tuple[int, ...] | None = None
    share: float = 0.0

    def rest_of(self, facets: Facets) -> Facets:
        heights = facets.corners @ np.array(self.normal) - self.level
        if self.faces is not None:
            heights[~np.isin(facets.faces, self.faces)] = 1
        if self.share:
            heights[np.abs(normals_of(facets.corners) @ self.normal) < self.share] = 1
        return clipped(facets, heights)

    def hides(self, limits: Array) -> Array:
        if self.faces is not None or self.share:
            return super().hides(limits)
        along = limits * self.normal
        return np.maximum(along[:, 0], along[:, 1]).sum(axis=1) <= self.level

    def depth_of(self, point: Array, face: int) -> float:
        applies = self.faces is None or face in self.faces
        return max(self.level - float(point @ self.normal), 0.0) * applies

    def flipped(self) -> Behind:
        x, y, z = self.normal
        return Behind((-x, -y, -z), -self.level, self.faces, self.share)


@dataclass(frozen=True)
class Zoned(Cut):
    """Another cut, for the triangles whose middles lie between two `radii` from Z."""

    cut: Behind
    radii: tuple[float, float]

    def rest_of(self, facets: Facets) -> Facets:
        heights = facets.corners @ np.array(self.cut.normal) - self.cut.level
        heights[~self._holds(facets.corners.mean(axis=1))] = 1
        return clipped(facets, heights)

    def depth_of(self, point: Array, face: int) -> float:
        return self.cut.depth_of(point, face) if self._holds(point) else 0.0

    def _holds(self, points: Array) -> Array:
        radii = np.hypot(points[..., 0], points[..., 1])
        return (self.radii[0] <= radii) & (radii < self.radii[1])


@dataclass(frozen=True)
class Steep(Cut):
    """The triangles whose normals have less than this `share` of a direction."""

    direction: Triple
    share: float

    def rest_of(self, facets: Facets) -> Facets:
        return facets.where(np.abs(normals_of(facets.corners) @ self.direction) > self.share)


@dataclass(frozen=True)
class Within(Cut):
    """The triangles that lie wholly in a cylinder along Z."""

    centre: complex
    radius: float

    def rest_of(self, facets: Facets) -> Facets:
        return facets.where(self.reaches(facets.corners) > self.radius)

    def reaches(self, triangles: Array) -> Array:
        """How far each reaches from the cylinder's axis."""
        return np.abs(triangles[..., 0] + 1j * triangles[..., 1] - self.centre).max(axis=1)


@dataclass(frozen=True)
class Beyond(Cut):
    """The triangles that lie wholly outside a cylinder about Z."""

    radius: float

    def rest_of(self, facets: Facets) -> Facets:
        return facets.where(least_radii(facets.corners) < self.radius)


@dataclass(frozen=True)
class Around(Cut):
    """The triangles whose boxes come within `reach` of a point."""

    point: Triple
    reach: float

    def rest_of(self, facets: Facets) -> Facets:
        offsets = limits_around(facets.corners) - self.point
        return facets.where(np.maximum(offsets[:, 0], -offsets[:, 1]).max(axis=1) > self.reach)


@dataclass(frozen=True)
class AllBut(Cut):
    faces: tuple[int, ...]

    def rest_of(self, facets: Facets) -> Facets:
        return facets

    def hides(self, limits: Array) -> Array:
        hidden = np.ones(len(limits), bool)
        hidden[list(self.faces)] = False
        return hidden
