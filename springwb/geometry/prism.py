"""A convex outline in the XY plane between two heights, as a solid and as plain arithmetic."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array

_STRAIGHT = 1e-5  # mm by which a corner must stand out


@dataclass(frozen=True)
class Prism:
    """All within `radius` of the `corners`' polygon: one corner gives a disc, and two a slot."""

    corners: tuple[complex, ...]
    radius: float
    bottom: float
    top: float

    @cached_property
    def limits(self) -> Array:
        """The lowest and highest corner of the polygon's box, without the radius."""
        points = self._points
        return np.array([[*points.min(axis=0), self.bottom], [*points.max(axis=0), self.top]])

    @property
    def wall(self) -> float:
        """About its least extent."""
        return float(
            (self.limits[1] - self.limits[0] + (2 * self.radius, 2 * self.radius, 0)).min()
        )

    def ring(self) -> Prism:
        return self

    def shape(self) -> Part.Shape:
        def at(point: complex) -> App.Vector:
            return App.Vector(point.real, point.imag, self.bottom)

        corners, edges = self.corners, []
        if len(corners) == 1:
            edges.append(Part.makeCircle(self.radius, at(corners[0])))
        for number, corner in enumerate(corners * (len(corners) > 1)):
            before, after = corners[number - 1], corners[(number + 1) % len(corners)]
            old, new = (-1j * way / abs(way) for way in (corner - before, after - corner))
            if self.radius:
                middle = old * np.exp(0.5j * abs(np.angle(new / old)))
                arc = (at(corner + self.radius * way) for way in (old, middle, new))
                edges.append(Part.Arc(*arc).toShape())
            edges.append(Part.makeLine(*(at(end + self.radius * new) for end in (corner, after))))
        return Part.Face(Part.Wire(edges)).extrude(App.Vector(0, 0, self.top - self.bottom))

    def side(self, number: int) -> Part.Shape:
        """All its faces count as one side."""
        return self.shape().Shells[number]

    def signed_distance(self, points: Array) -> tuple[Array, Array]:
        """Negative inside, and the way out."""
        flat = points.reshape(-1, 3)
        beside, outward = self._in_plane(flat[:, :2])
        rise = flat[:, 2] - (self.bottom + self.top) / 2
        gaps = np.column_stack([beside - self.radius, np.abs(rise) - (self.top - self.bottom) / 2])
        apart = np.linalg.norm(np.maximum(gaps, 0), axis=1)
        outside = apart > 1e-12
        shares = np.eye(2)[gaps.argmax(axis=1)]
        shares[outside] = np.maximum(gaps[outside], 0) / apart[outside, None]
        way_out = np.column_stack([outward * shares[:, :1], np.copysign(shares[:, 1], rise)])
        distance = np.where(outside, apart, gaps.max(axis=1))
        return distance.reshape(points.shape[:-1]), way_out.reshape(points.shape)

    def foot(self, point: Array, beyond: float = 0.0) -> Array:
        """The point of the surface that is nearest to `point`, or `beyond` it inwards."""
        distance, way_out = self.signed_distance(point)
        return point - (distance + beyond) * way_out

    def shrunk(self, by: float) -> Prism:
        lower = replace(self, bottom=self.bottom + by, top=self.top - by)
        if self.radius:
            return replace(lower, radius=self.radius - by)
        before = np.roll(self._normals, 1, axis=0)
        mitres = (before + self._normals) / (1 + (before * self._normals).sum(axis=1))[:, None]
        inset = (complex(x, y) for x, y in self._points - by * mitres)
        return replace(lower, corners=hull(inset))

    def _in_plane(self, points: Array) -> tuple[Array, Array]:
        offsets, sides = points[:, None] - self._points, self._sides
        along = (offsets * sides).sum(axis=2) / np.maximum((sides**2).sum(axis=1), 1e-30)
        away = offsets - np.clip(along, 0, 1)[..., None] * sides
        away = away[np.arange(len(points)), (away**2).sum(axis=2).argmin(axis=1)]
        gap = np.linalg.norm(away, axis=1)
        outward = np.where(gap[:, None] > 1e-12, away / np.maximum(gap, 1e-12)[:, None], (0, 1))
        if len(self.corners) < 3:
            return gap, outward
        heights = (offsets * self._normals).sum(axis=2)
        inside = heights.max(axis=1) <= 1e-9
        outward[inside] = self._normals[heights.argmax(axis=1)[inside]]
        return np.where(inside, heights.max(axis=1), gap), outward

    @cached_property
    def _points(self) -> Array:
        return np.array([(corner.real, corner.imag) for corner in self.corners])

    @cached_property
    def _sides(self) -> Array:
        return np.roll(self._points, -1, axis=0) - self._points

    @cached_property
    def _normals(self) -> Array:
        return self._sides[:, ::-1] * (1, -1) / np.linalg.norm(self._sides, axis=1)[:, None]


def hull(points: Iterable[complex]) -> tuple[complex, ...]:
    """The convex one, counter-clockwise."""
    ordered = sorted({(round(point.real, 6), round(point.imag, 6)) for point in points})
    corners: list[complex] = []
    for run in (ordered, ordered[::-1]):
        chain: list[complex] = []
        for point in (complex(*pair) for pair in run):
            while len(chain) > 1 and not _turns_left(chain[-2], chain[-1], point):
                chain.pop()
            chain.append(point)
        corners += chain[:-1]
    return tuple(corners) or (complex(*ordered[0]),)


def rectangle(x: tuple[float, float], y: tuple[float, float]) -> list[complex]:
    return [complex(a, b) for a in x for b in y]


def _turns_left(before: complex, corner: complex, after: complex) -> bool:
    return ((corner - before).conjugate() * (after - before)).imag > _STRAIGHT * abs(after - before)
