"""A convex outline turned about the Z axis, as a solid and as plain arithmetic."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.geometry.pieces import turned

Corner = tuple[float, float]  # radius, height


@dataclass(frozen=True)
class Ring:
    """`corners` run counter-clockwise, with the radius to the right and the height up."""

    corners: tuple[Corner, ...]

    def shape(self) -> Part.Shape:
        return turned(self.corners)

    def side(self, number: int) -> Part.Shape:
        """The face that runs from that corner to the next; on the axis, a line."""
        ends = (self.corners[number], self.corners[(number + 1) % len(self.corners)])
        line = Part.makeLine(*((radius, 0, z) for radius, z in ends))
        on_axis = max(radius for radius, _ in ends) < 1e-7
        return line if on_axis else line.revolve(App.Vector(), App.Vector(0, 0, 1), 360)

    @cached_property
    def outline(self) -> Array:
        return np.array(self.corners, dtype=float)

    @cached_property
    def normals(self) -> Array:
        """Of each side, pointing out."""
        return self._sides[:, ::-1] * (1, -1) / np.linalg.norm(self._sides, axis=1)[:, None]

    def signed_distance(self, points: Array) -> tuple[Array, Array]:
        """For points in space: negative inside, and the way out as (radial, axial)."""
        # By side and then by point: numpy is slow along a short last axis.
        r, z = radius_and_height(points).reshape(-1, 2).T[:, None] - self.outline.T[..., None]
        side_r, side_z = self._sides.T[..., None]
        along = np.clip((r * side_r + z * side_z) / (side_r**2 + side_z**2), 0, 1)
        away_r, away_z = r - along * side_r, z - along * side_z
        heights = r * self.normals[:, :1] + z * self.normals[:, 1:]
        nearest = (away_r**2 + away_z**2).argmin(axis=0), np.arange(r.shape[1])
        away = np.column_stack([away_r[nearest], away_z[nearest]])
        gap, height = np.hypot(*away.T), heights.max(axis=0)
        outside = height > 1e-9
        way_out = self.normals[heights.argmax(axis=0)]
        way_out[outside] = away[outside] / gap[outside, None]
        shape = points.shape[:-1]
        return np.where(outside, gap, height).reshape(shape), way_out.reshape(*shape, 2)

    def foot(self, point: Array, beyond: float = 0.0) -> Array:
        """The point of the surface that is nearest to `point`, or `beyond` it inwards."""
        distance, way_out = self.signed_distance(point)
        radius, height = radius_and_height(point) - (distance + beyond) * way_out
        angle = np.arctan2(point[1], point[0])
        return np.array([radius * np.cos(angle), radius * np.sin(angle), height])

    def shrunk(self, by: float) -> Ring:
        before = np.roll(self.normals, 1, axis=0)
        mitres = (before + self.normals) / (1 + (before * self.normals).sum(axis=1))[:, None]
        return Ring(tuple((float(r), float(z)) for r, z in self.outline - by * mitres))

    @cached_property
    def _sides(self) -> Array:
        return np.roll(self.outline, -1, axis=0) - self.outline


def ring_between(heights: list[float], inner: list[float], outer: list[float]) -> Ring:
    """The ring with these radii at rising heights, less what would cross the axis."""
    corners = [*zip(outer, heights, strict=True), *zip(inner[::-1], heights[::-1], strict=True)]
    kept: list[Corner] = []
    for (radius, z), (next_radius, next_z) in zip(corners, corners[1:] + corners[:1], strict=True):
        if radius >= 0:
            kept.append((float(radius), float(z)))
        if (radius < 0) != (next_radius < 0):
            kept.append((0.0, float(z + (next_z - z) * radius / (radius - next_radius))))
    pairs = zip(kept, kept[1:] + kept[:1], strict=True)
    return Ring(tuple(a for a, b in pairs if abs(a[0] - b[0]) + abs(a[1] - b[1]) > 1e-6))


def radius_and_height(points: Array) -> Array:
    return np.stack([np.hypot(points[..., 0], points[..., 1]), points[..., 2]], axis=-1)
