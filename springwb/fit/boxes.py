"""Bounding boxes against an envelope: cheap proof that a part or face is far away."""

from __future__ import annotations

from collections.abc import Iterable

import FreeCAD as App
import numpy as np

from springwb.calc.units import Array
from springwb.geometry.bodies import Convex
from springwb.geometry.envelope import Tube
from springwb.geometry.ring import Ring


def limits_of(boxes: Iterable[App.BoundBox]) -> Array:
    """The lowest and the highest corner of each box."""
    corners = [(b.XMin, b.YMin, b.ZMin, b.XMax, b.YMax, b.ZMax) for b in boxes]
    return np.array(corners, dtype=float).reshape(-1, 2, 3)


def gaps(limits: Array, body: Tube | Convex) -> Array:
    """Lower bounds on the distance from what each box holds to `body`."""
    if not isinstance(body, Tube | Ring):
        low, high = body.limits
        apart = np.maximum(np.maximum(limits[:, 0] - high, low - limits[:, 1]), 0)
        return np.hypot(np.maximum(np.hypot(*apart.T[:2]) - body.radius, 0), apart[:, 2])
    outline = (body.ring() if isinstance(body, Tube) else body).outline
    return _apart(_spans(limits), outline.min(axis=0), outline.max(axis=0))


def gaps_to_sides(limits: Array, ring: Convex) -> Array:
    """The same by box and by side of the outline."""
    if not isinstance(ring, Ring):
        return gaps(limits, ring)[:, None]
    spans, starts, ends = _spans(limits)[:, None], ring.outline, np.roll(ring.outline, -1, axis=0)
    beyond = ((spans - starts[:, None]) * ring.normals[:, None]).min(axis=2).sum(axis=2)
    return np.maximum(_apart(spans, np.minimum(starts, ends), np.maximum(starts, ends)), beyond)


def _spans(limits: Array) -> Array:
    """The least and the greatest (radius, height) in each box."""
    low, high = limits[:, 0], limits[:, 1]
    nearest = np.linalg.norm(np.maximum(np.maximum(low, -high), 0)[:, :2], axis=1)
    farthest = np.linalg.norm(np.maximum(high, -low)[:, :2], axis=1)
    return np.stack([nearest, low[:, 2], farthest, high[:, 2]], axis=1).reshape(-1, 2, 2)


def _apart(spans: Array, low: Array, high: Array) -> Array:
    outside = np.maximum(np.maximum(spans[..., 0, :] - high, low - spans[..., 1, :]), 0)
    return np.linalg.norm(outside, axis=-1)
