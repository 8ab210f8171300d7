"""Whether a part has an inside, and what lies in it."""

from __future__ import annotations

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.fit import boxes, facets
from springwb.fit.report import Undetermined
from springwb.geometry.envelope import Tube

# Odd angles and heights keep the probes' rays off seams and edges.
_PROBES = np.array([(0.7, 0.23), (2.9, 0.53), (5.1, 0.79)])


def require_sound(shape: Part.Shape) -> None:
    solids = shape.Solids
    if not solids or len(Part.makeCompound(solids).Faces) < len(shape.Faces):
        raise Undetermined("It has open surfaces, so its inside is unknown. Make it a solid.")
    if not all(solid.isValid() and solid.Volume > 0 for solid in solids):
        raise Undetermined("It is not a valid solid. Repair it, and check again.")


def holds(shape: Part.Shape, tube: Tube) -> bool:
    """Whether `tube`, which no face of `shape` reaches into, lies inside one of its solids.

    Each solid is asked by itself: the kernel misses a body that is buried in a compound.
    """
    return holds_all(shape, _probes(tube), tube.wall / 8)


def holds_all(shape: Part.Shape, probes: Array, deflection: float) -> bool:
    """The same for points of one body."""
    for solid in shape.Solids:
        low, high = boxes.limits_of([solid.BoundBox])[0]
        if not ((low < probes) & (probes < high)).all():
            continue
        inside = {_is_inside(solid, probe) for probe in probes}
        if inside != {_rays_find_inside(solid, probes, deflection)}:
            raise Undetermined("Two methods disagree on whether the spring is inside it.")
        if inside == {True}:
            return True
    return False


def depth_in(shape: Part.Shape, triangles: Array, tube: Tube, point: Array) -> float:
    """How far a part that reaches into `tube` must draw back, at most the tube's wall.

    `point` is the one of its faces that lies deepest in the tube.
    """
    depth = -float(tube.ring().signed_distance(point)[0])
    angle = np.arctan2(point[1], point[0])

    def is_free(radius: float, height: float) -> bool:
        probe = np.array([radius * np.cos(angle), radius * np.sin(angle), height])
        return not any(_is_inside(solid, probe) for solid in shape.Solids)

    inset = min(tube.wall, tube.top - tube.bottom) / 2
    height = float(np.clip(point[2], tube.bottom + inset, tube.top - inset))
    if depth < 0.9 * inset and is_free(tube.mean_radius, height):
        return depth
    # Past the middle of the wire, the nearest way out may lead through the part itself.
    taken = facets.extent_in(triangles, tube) or tube
    retreats = [
        (
            tube.outer_radius - taken.inner_radius,
            (tube.inner_radius + taken.inner_radius) / 2,
            point[2],
        ),
        (
            taken.outer_radius - tube.inner_radius,
            (tube.outer_radius + taken.outer_radius) / 2,
            point[2],
        ),
        (tube.top - taken.bottom, tube.mean_radius, (tube.bottom + taken.bottom) / 2),
        (taken.top - tube.bottom, tube.mean_radius, (tube.top + taken.top) / 2),
    ]
    ways = [way for way, *behind in retreats if way < tube.wall and is_free(*behind)]
    return float(max(min(ways, default=tube.wall), depth))


def _probes(tube: Tube) -> Array:
    angles, shares = _PROBES.T
    around = tube.mean_radius * np.stack([np.cos(angles), np.sin(angles)], axis=1)
    return np.column_stack([around, tube.bottom + shares * (tube.top - tube.bottom)])


def _is_inside(solid: Part.Solid, point: Array) -> bool:
    return bool(solid.isInside(App.Vector(*point), 1e-6, False))


def _rays_find_inside(solid: Part.Solid, probes: Array, deflection: float) -> bool:
    """By a majority of rays, since one may slip between two faces."""
    faces = solid.Faces
    limits = boxes.limits_of(face.BoundBox for face in faces)[:, None]
    over = (limits[..., 0, :2] <= probes[:, :2]) & (probes[:, :2] <= limits[..., 1, :2])
    met = (over.all(axis=2) & (limits[..., 1, 2] > probes[:, 2])).any(axis=1)
    triangles = facets.triangles_of([faces[index] for index in np.flatnonzero(met)], deflection)
    return 2 * sum(facets.crossings_above(triangles, probe) % 2 for probe in probes) > len(probes)
