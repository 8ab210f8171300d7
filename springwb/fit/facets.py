"""A second opinion on the kernel's distances, from triangles and plain arithmetic."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import Part

from springwb.calc.units import Array
from springwb.fit.report import Undetermined
from springwb.geometry.bodies import Convex
from springwb.geometry.envelope import Tube
from springwb.geometry.ring import Ring

DEFLECTION = 0.02
_MOST_TRIANGLES = 2_000_000
_BATCH = 20_000


def mesh_of(shape: Part.Shape, deflection: float, angle: float) -> Any:
    # It loads VTK, which only a check should pay for.
    import MeshPart

    return MeshPart.meshFromShape(Shape=shape, LinearDeflection=deflection, AngularDeflection=angle)


def triangles_of(faces: list[Part.Face], deflection: float = DEFLECTION) -> Array:
    """Corners by triangle."""
    if not faces:
        return np.empty((0, 3, 3))
    mesh = mesh_of(Part.makeCompound(faces).copy(), deflection, 0.5)
    points, facets = mesh.Topology
    corners = np.array([(point.x, point.y, point.z) for point in points]).reshape(-1, 3)
    return corners[np.array(facets, dtype=int).reshape(-1, 3)]


def nearest(
    triangles: Array, ring: Convex, within: tuple[float, float], tolerance: float
) -> tuple[float, Array | None]:
    """The least signed distance to `ring`, and where it occurs if that is `within` the range.

    Triangles are halved until each is proved to be no nearer than the best point so far.
    A point under the range ends the search.
    """
    (enough, best), where, work = within, None, 0
    waiting = [triangles[start : start + _BATCH] for start in range(0, len(triangles), _BATCH)]
    while waiting and best > enough:
        batch = waiting.pop()
        work += len(batch) + 100
        if work > _MOST_TRIANGLES + 3 * len(triangles):
            raise Undetermined("It is too intricate to measure. Check it against a simpler shape.")
        points = np.concatenate([batch, batch.mean(axis=1, keepdims=True)], axis=1)
        distances, ways_out = ring.signed_distance(points)
        if distances.min() < best:
            best, where = float(distances.min()), points.reshape(-1, 3)[distances.argmin()]
        if not isinstance(ring, Ring):
            # The distance to a convex body lies above its tangent plane.
            rises = ((batch - points[:, 3:]) * ways_out[:, 3:]).sum(axis=2)
            floor = distances[:, 3] + rises.min(axis=1)
        else:
            floor = _floor(points, ways_out, ring)
        batch = _halved(batch[floor < best - tolerance])
        waiting += [batch[start : start + _BATCH] for start in range(0, len(batch), _BATCH)]
    return best, where


def _floor(points: Array, ways_out: Array, ring: Ring) -> Array:
    """A lower bound on the signed distance of each triangle, given with its centre last.

    The distance to a convex outline is at least that to any line which supports it. Over
    a triangle, the radius lies between its tangent plane and the plane through its corners.
    """
    (x, y, z), centre = points[:, :3].T, points[:, 3, :2].T
    outward = centre / np.maximum(np.hypot(*centre), 1e-12)
    least, most = x * outward[0] + y * outward[1], np.hypot(x, y)
    sides = np.broadcast_to(ring.normals, (len(points), *ring.normals.shape))
    radial, axial = np.concatenate([ways_out, sides], axis=1).T[:, None].copy()
    along = radial * np.where(radial > 0, least[:, None], most[:, None]) + axial * z[:, None]
    corner_r, corner_z = ring.outline.T[..., None, None]
    return (along.min(axis=0) - (radial * corner_r + axial * corner_z).max(axis=0)).max(axis=0)


def _halved(triangles: Array) -> Array:
    """Each is split across its longest side."""
    sides = ((np.roll(triangles, -1, axis=1) - triangles) ** 2).sum(axis=2)
    order = (sides.argmax(axis=1)[:, None] + np.arange(3)) % 3
    a, b, c = np.take_along_axis(triangles, order[..., None], axis=1).transpose(1, 0, 2)
    middle = (a + b) / 2
    return np.concatenate([np.stack([a, middle, c], axis=1), np.stack([middle, b, c], axis=1)])


def crossings_above(triangles: Array, point: Array) -> int:
    """How many triangles a ray straight up from `point` passes through."""
    start = triangles - point
    end = np.roll(start, -1, axis=1)
    turns = start[..., 0] * end[..., 1] - start[..., 1] * end[..., 0]
    around = (turns > 0).all(axis=1) | (turns < 0).all(axis=1)
    # Each side's turn weighs the corner opposite to it.
    height = (np.abs(turns) * np.roll(start, 1, axis=1)[..., 2]).sum(axis=1)
    return int((around & (height > 0)).sum())


def section(triangles: Array, height: float) -> Array:
    """Points (x, y) of the cut at `height`: each segment's ends, and where it nears the axis."""
    above = triangles[..., 2] > height
    cut = above.any(axis=1) & ~above.all(axis=1)
    crosses = above[cut] != np.roll(above[cut], -1, axis=1)
    start, end = triangles[cut][crosses], np.roll(triangles[cut], -1, axis=1)[crosses]
    ends = (start + (end - start) * (height - start[:, 2:]) / (end[:, 2:] - start[:, 2:]))[:, :2]
    return np.concatenate([ends, _nearest_to_axis(ends[::2], ends[1::2] - ends[::2])])


def clipped(triangles: Array, bottom: float, top: float) -> Array:
    """What lies between two heights, which may be infinite."""
    if not len(triangles):
        return triangles
    bottom, top = max(bottom, triangles[..., 2].min() - 1), min(top, triangles[..., 2].max() + 1)
    polygons = _between(_level_with(triangles, Tube(0, 0, bottom, top)), bottom, top)
    first = np.broadcast_to(polygons[:, :1], polygons[:, 2:].shape)
    fans = np.stack([first, polygons[:, 1:-1], polygons[:, 2:]], axis=2).reshape(-1, 3, 3)
    return fans[np.cross(fans[:, 1] - fans[:, 0], fans[:, 2] - fans[:, 0]).any(axis=1)]


def extent_in(triangles: Array, tube: Tube) -> Tube | None:
    """The radii and heights of the triangles that reach into `tube`, between its end planes."""
    polygons = _between(_level_with(triangles, tube), tube.bottom, tube.top)
    least, most = _radial_range(polygons)
    inside = (least < tube.outer_radius) & (most > tube.inner_radius)
    if not inside.any():
        return None
    heights = polygons[inside][..., 2]
    return Tube(least[inside].min(), most[inside].max(), heights.min(), heights.max())


def radial_gap(triangles: Array, tube: Tube) -> float:
    """The least gap between `tube` and what lies between its end planes.

    Negative where a triangle reaches into the tube, infinite if none is there.
    """
    triangles = _level_with(triangles, tube)
    if not len(triangles):
        return math.inf
    least, most = _radial_range(_between(triangles, tube.bottom, tube.top))
    return float(np.maximum(least - tube.outer_radius, tube.inner_radius - most).min())


def least_radius(triangles: Array) -> float:
    """Of any point, from the axis; zero where there is none to go by."""
    return float(_radial_range(triangles)[0].min()) if len(triangles) else 0.0


def _level_with(triangles: Array, tube: Tube) -> Array:
    heights = triangles[:, :, 2]
    return triangles[(heights.max(axis=1) > tube.bottom) & (heights.min(axis=1) < tube.top)]


def _between(polygons: Array, bottom: float, top: float) -> Array:
    """Convex polygons clipped to two heights, with some corners repeated."""
    for height, side in ((bottom, 1), (top, -1)):
        start, end = polygons, np.roll(polygons, -1, axis=1)
        depth_start, depth_end = side * (start[..., 2] - height), side * (end[..., 2] - height)
        crosses = (depth_start < 0) != (depth_end < 0)
        fraction = depth_start / np.where(crosses, depth_start - depth_end, 1)
        crossing = start + fraction[..., None] * (end - start)
        corners = np.stack([start, crossing], axis=2).reshape(len(start), 2 * start.shape[1], 3)
        kept = np.stack([depth_start >= 0, crosses], axis=2).reshape(corners.shape[:2])
        # Each dropped corner repeats the kept one before it, going round.
        source = np.maximum.accumulate(np.where(kept, np.arange(kept.shape[1]), -1), axis=1)
        source = np.where(source < 0, source[:, -1:], source)
        polygons = np.take_along_axis(corners, source[..., None], axis=1)
    return polygons


def _radial_range(polygons: Array) -> tuple[Array, Array]:
    start = polygons[..., :2]
    side = np.roll(start, -1, axis=1) - start
    least = np.linalg.norm(_nearest_to_axis(start, side), axis=2).min(axis=1)
    turn = start[..., 0] * side[..., 1] - start[..., 1] * side[..., 0]
    around_axis = (turn > 1e-9).any(axis=1) != (turn < -1e-9).any(axis=1)
    return np.where(around_axis, 0, least), np.linalg.norm(start, axis=2).max(axis=1)


def _nearest_to_axis(start: Array, side: Array) -> Array:
    along = -(start * side).sum(axis=-1) / np.maximum((side * side).sum(axis=-1), 1e-30)
    return start + np.clip(along, 0, 1)[..., None] * side
