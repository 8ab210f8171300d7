"""A second opinion on the kernel's distances, from triangles and plain arithmetic."""

from __future__ import annotations

import math

import MeshPart
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.geometry.envelope import Tube

DEFLECTION = 0.02


def triangles_of(faces: list[Part.Face]) -> Array:
    """Corners by triangle."""
    mesh = MeshPart.meshFromShape(
        Shape=Part.makeCompound(faces).copy(), LinearDeflection=DEFLECTION, AngularDeflection=0.5
    )
    points, facets = mesh.Topology
    corners = np.array([(point.x, point.y, point.z) for point in points]).reshape(-1, 3)
    return corners[np.array(facets, dtype=int).reshape(-1, 3)]


def radial_gap(triangles: Array, tube: Tube) -> float:
    """The least gap between `tube` and what lies between its end planes.

    Negative where a triangle reaches into the tube, infinite if none is there.
    """
    heights = triangles[:, :, 2]
    triangles = triangles[(heights.max(axis=1) > tube.bottom) & (heights.min(axis=1) < tube.top)]
    if not len(triangles):
        return math.inf
    nearest, farthest = _radial_range(_between(triangles, tube.bottom, tube.top))
    return float(np.maximum(nearest - tube.outer_radius, tube.inner_radius - farthest).min())


def _between(polygons: Array, bottom: float, top: float) -> Array:
    """Convex polygons clipped to two heights, with some corners repeated."""
    for height, side in ((bottom, 1), (top, -1)):
        start, end = polygons, np.roll(polygons, -1, axis=1)
        depth_start, depth_end = side * (start[..., 2] - height), side * (end[..., 2] - height)
        crosses = (depth_start < 0) != (depth_end < 0)
        fraction = depth_start / np.where(crosses, depth_start - depth_end, 1)
        crossing = start + fraction[..., None] * (end - start)
        corners = np.stack([start, crossing], axis=2).reshape(len(start), -1, 3)
        kept = np.stack([depth_start >= 0, crosses], axis=2).reshape(len(start), -1)
        # Each dropped corner repeats the kept one before it, going round.
        source = np.maximum.accumulate(np.where(kept, np.arange(kept.shape[1]), -1), axis=1)
        source = np.where(source < 0, source[:, -1:], source)
        polygons = np.take_along_axis(corners, source[..., None], axis=1)
    return polygons


def _radial_range(polygons: Array) -> tuple[Array, Array]:
    start = polygons[..., :2]
    side = np.roll(start, -1, axis=1) - start
    along = -(start * side).sum(axis=2) / np.maximum((side * side).sum(axis=2), 1e-30)
    nearest = np.linalg.norm(start + np.clip(along, 0, 1)[..., None] * side, axis=2).min(axis=1)
    turn = start[..., 0] * side[..., 1] - start[..., 1] * side[..., 0]
    around_axis = (turn > 1e-9).any(axis=1) != (turn < -1e-9).any(axis=1)
    return np.where(around_axis, 0, nearest), np.linalg.norm(start, axis=2).max(axis=1)
