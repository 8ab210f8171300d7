"""The seats of a pressed spring that are not flat: a drilled floor, a ball, a dome or an eye."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import FreeCAD as App
import numpy as np
import Part

from springwb.fit import facets
from springwb.fit.contact import STEEPEST_SEAT
from springwb.fit.features import (
    Cylinder,
    Feature,
    Seat,
    Slope,
    angle_between,
    circle_of,
    feature_of,
    off_axis,
)
from springwb.fit.skin import triangles_in
from springwb.geometry.families import triple

_ACROSS = math.radians(60)
_TYPICAL = (0.6, 0.8)  # of a seat's radius: where an end coil is taken to lie until it is known
_ONE_SIDED = 0.3  # of its area, which a face must show in one direction to be a seat


def seat_feature_of(element: Part.Shape, part: Part.Shape) -> Feature | None:
    """What a face or edge of `part` offers a pressed spring. None if it can be no seat or guide."""
    found = feature_of(element, part)
    if found is None:
        is_face = not element.isNull() and element.ShapeType == "Face"
        return _curved(element.Faces[0], part) if is_face else None
    first = found.seats[0]
    if found.kind == "edge" and first.face:
        return replace(found, seats=(first, Seat(first.centre, first.normal * -1, True)))
    if found.kind == "cylinder" and (cylinder := found.cylinder):
        slope = _beyond_the_end(cylinder)
        return replace(
            found, seats=tuple(s if s.face else replace(s, slope=slope) for s in found.seats)
        )
    return found


def aligned(features: Sequence[Feature | None]) -> list[Feature | None]:
    """A ball has no axis of its own, and an eye lies across it. They take that of the others."""
    given = [one for one in features if one]
    eyes = [one for one in given if any(_lies_across(one, other) for other in given)]
    loose = [one for one in given if one.kind == "ball" or any(one is eye for eye in eyes)]
    firm = [one for one in given if not any(one is other for other in loose)]
    if firm:
        axis = firm[0].seats[0].normal
    elif len(loose) > 1 and (line := _middle(loose[1]) - _middle(loose[0])).Length > 1e-6:
        axis = line.normalize()
    else:
        return list(features)
    return [
        _along(one, axis) if one and any(one is other for other in loose) else one
        for one in features
    ]


def _lies_across(eye: Feature, other: Feature) -> bool:
    if eye is other or eye.kind != "cylinder" or not eye.cylinder or other.kind == "ball":
        return False
    line = other.seats[0]
    if angle_between(eye.cylinder.axis, line.normal) < _ACROSS:
        return False
    # Of a rod and its eye, only the rod points at the other's middle.
    return other.kind == "face" or (
        off_axis(_middle(eye), line.centre, line.normal) < eye.cylinder.radius / 4
    )


def _middle(feature: Feature) -> App.Vector:
    if feature.kind == "cylinder" and feature.cylinder:
        return (feature.cylinder.start + feature.cylinder.end) / 2
    return feature.seats[0].centre


def _along(feature: Feature, axis: App.Vector) -> Feature:
    slope, kind = feature.seats[0].slope, feature.kind
    if eye := feature.cylinder:
        # The spring meets the outside of an eye whose hole was picked.
        top = eye.radius * (3 if eye.is_bore else 1.01)
        slope, kind = Slope(top, 0, _times(eye.radius, _TYPICAL), (0, 2 * eye.radius), True), "eye"
    seats = tuple(Seat(_middle(feature), axis * side, True, slope=slope) for side in (1, -1))
    return Feature(kind, seats, feature.part)


def _beyond_the_end(cylinder: Cylinder) -> Slope:
    """An end with no flat shoulder may run into a drilled floor, a cone or an eye."""
    radius, half = cylinder.radius, (cylinder.end - cylinder.start).Length / 2
    if cylinder.is_bore:
        return Slope(half, -2 * radius, _times(radius, (0.7, 0.9)), _times(radius, (0, 0.99)))
    return Slope(half, -3 * radius, _times(radius, (1.05, 1.3)), _times(radius, (1.01, 2)))


def _curved(face: Any, part: Part.Shape) -> Feature | None:
    triangles = triangles_in(facets.mesh_of(_bare(face), 0.002 * face.BoundBox.DiagonalLength, 0.3))
    points = triangles.reshape(-1, 3) @ facets.matrix_of(face.Placement)[:3, :3].T
    points += triple(face.Placement.Base)
    corners = points.reshape(-1, 3, 3)
    shown = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]).sum(axis=0) / 2
    surface, facing = face.Surface, App.Vector(*shown)
    if isinstance(surface, Part.Sphere) and _is_convex(face):
        radius = surface.Radius
        slope = Slope(1.01 * radius, 0, _times(radius, _TYPICAL), (0, radius), True)
        # Alone, a dome gives the axis of its rim.
        axis = _line_of(face, facing)[1] if facing.Length > 0.01 * face.Area else surface.Axis
        return Feature("ball", (Seat(surface.Center, axis, True, slope=slope),), part)
    is_turned = isinstance(surface, (Part.Cone, Part.Toroid))
    if facing.Length <= (STEEPEST_SEAT if is_turned else _ONE_SIDED) * face.Area:
        return None
    centre, axis, is_round = _line_of(face, facing)
    offsets = points - triple(centre)
    heights = offsets @ triple(axis)
    radii = np.linalg.norm(offsets - np.outer(heights, triple(axis)), axis=1)
    low, high, inner, outer = heights.min(), heights.max(), radii.min(), radii.max()
    spare = 0.02 * float(outer)
    typical = tuple(float(inner + share * (outer - inner)) for share in _TYPICAL)
    slope = Slope(
        float(high - low) + spare, -spare, (typical[0], typical[1]), (0, float(outer)), True
    )
    seat = Seat(centre + axis * float(low), axis, is_round, slope=slope)
    return Feature("cone" if isinstance(surface, Part.Cone) else "dome", (seat,), part)


def _line_of(face: Any, facing: App.Vector) -> tuple[App.Vector, App.Vector, bool]:
    """A point of its axis, the way that it faces, and whether those are more than estimates."""
    surface = face.Surface
    circles = list(filter(None, map(circle_of, face.Edges)))
    rims = [one for one in circles if angle_between(one.Axis, facing) < math.radians(2)]
    if isinstance(surface, (Part.Cone, Part.Toroid)):
        centre, axis = surface.Center, surface.Axis
    elif rims:
        centre, axis = rims[0].Center, rims[0].Axis
    else:
        return face.CenterOfMass, facing / facing.Length, False
    return centre, axis * math.copysign(1, axis.dot(facing)), True


def _is_convex(face: Any) -> bool:
    u_low, u_high, v_low, v_high = face.ParameterRange
    middle = (u_low + u_high) / 2, (v_low + v_high) / 2
    return bool(face.normalAt(*middle).dot(face.valueAt(*middle) - face.Surface.Center) > 0)


def _bare(face: Any) -> Part.Shape:
    bare: Part.Shape = face.copy(False)
    bare.Placement = App.Placement()
    return bare


def _times(radius: float, shares: tuple[float, float]) -> tuple[float, float]:
    return radius * shares[0], radius * shares[1]
