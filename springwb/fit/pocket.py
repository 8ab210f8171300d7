"""The steel that is left around a round pocket: its wall and its floor."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.fit import boxes, facets
from springwb.fit.features import SAME_PLACE, Cylinder, cylinder_of
from springwb.fit.surface import Approach, Scope, Surface
from springwb.geometry.envelope import Tube

_LEVEL = 0.9  # a plane whose normal has this much of the axis is no wall
_MEASURED_TWICE = 1.0  # mm beyond the least thickness
_ROUND = (Part.Cylinder, Part.Cone, Part.Toroid)


@dataclass(frozen=True)
class Thickness:
    """Between `inside`, on the pocket, and `outside`, in the spring's frame."""

    amount: float
    inside: Array
    outside: Array


class Pocket:
    """The bore of `shape` in which `coil` stands, if it has one of up to twice its diameter."""

    def __init__(self, shape: Part.Shape, coil: Tube) -> None:
        self._coil, self._centre, reach = coil, np.zeros(3), coil.outer_radius
        self._bores: list[Tube] = []
        faces = shape.Faces
        limits = boxes.limits_of(face.BoundBox for face in faces)
        around = (faces[index] for index in np.flatnonzero(boxes.gaps(limits, coil) <= reach))
        bores = [bore for bore in map(cylinder_of, around) if bore and self._holds(bore, reach)]
        if bores:
            self._centre = np.array([bores[0].start.x, bores[0].start.y, 0])
            shift = App.Vector(*-self._centre)
            centred = Part.makeCompound([shape])
            centred.translate(shift)
            faces = centred.Faces if shift.Length > 1e-9 else faces
            coaxial = (bore for bore in bores if _off_z(bore.start + shift) < SAME_PLACE)
            self._bores = list({self._tube_of(bore) for bore in coaxial})
        self._faces, self._limits = faces, limits - self._centre

    @property
    def found(self) -> bool:
        return bool(self._bores)

    def wall(self, least: float) -> Thickness | None:
        """To edges, other pockets and holes. It is zero where one of them cuts the pocket."""
        walls = (self._nearest(self._beside(bore), bore, least) for bore in self._bores)
        return min(filter(None, walls), key=lambda wall: wall.amount, default=None)

    def floor(self, least: float) -> Thickness | None:
        """Under whichever end of the spring rests in it. Holes through the floor do not count."""
        floors = []
        for level, inward in ((self._coil.bottom, 1), (self._coil.top, -1)):
            radius = min(bore.outer_radius for bore in self._bores)
            disc = Tube(0, radius, *sorted((level, level + inward * SAME_PLACE * 10)))
            floors.append(self._nearest(list(self._behind(disc, level, inward)), disc, least))
        return min(filter(None, floors), key=lambda floor: floor.amount, default=None)

    def _holds(self, bore: Cylinder, reach: float) -> bool:
        coil, tube = self._coil, self._tube_of(bore)
        play = bore.radius - coil.outer_radius
        upright = _off_z(bore.end - bore.start) < SAME_PLACE
        around = _off_z(bore.start) < play + SAME_PLACE and play <= reach
        return bore.is_bore and upright and around and tube.top > tube.bottom

    def _tube_of(self, bore: Cylinder) -> Tube:
        low, high = sorted((bore.start.z, bore.end.z))
        span = max(low, self._coil.bottom) + SAME_PLACE, min(high, self._coil.top) - SAME_PLACE
        return Tube(0, round(bore.radius, 7), round(span[0], 7), round(span[1], 7))

    def _beside(self, bore: Tube) -> list[int]:
        low, high = self._limits[:, 0], self._limits[:, 1]
        level_with = (low[:, 2] < bore.top) & (high[:, 2] > bore.bottom)
        chosen = (int(index) for index in np.flatnonzero(level_with))
        return [index for index in chosen if self._is_wall(index, bore.outer_radius)]

    def _is_wall(self, index: int, radius: float) -> bool:
        face = self._faces[index]
        if _is_level(face):
            return False
        point, normal = _middle(face)
        is_own = point.x * normal.x + point.y * normal.y < 0 or _off_z(point) < radius
        return not (_is_coaxial(face) and is_own)

    def _behind(self, disc: Tube, level: float, inward: int) -> Iterator[int]:
        column = Tube(0, disc.outer_radius, -1e6, 1e6)
        under = np.flatnonzero(boxes.gaps(self._limits, column) <= 0)
        heights = (self._limits[..., 2] - level) * inward
        seats = [self._faces[i] for i in under if np.abs(heights[i]).max() < SAME_PLACE]
        rim = [edge for seat in seats for edge in seat.Edges]
        for index in under if seats else ():
            face = self._faces[index]
            is_wall = heights[index].max() > SAME_PLACE and not _is_level(face)
            opens = any(edge.isSame(other) for edge in face.Edges for other in rim)
            reach = np.abs(self._limits[index, :, :2]).max()
            within_coil = reach < self._coil.mean_radius
            if heights[index].min() < -SAME_PLACE and not (is_wall or opens or within_coil):
                yield int(index)

    def _nearest(self, which: list[int], pocket: Tube, least: float) -> Thickness | None:
        if not which:
            return None
        scope = Scope(pocket, least + _MEASURED_TWICE, least, facets.DEFLECTION, pocket.bottom)
        surface = Surface([self._faces[index] for index in which], self._limits[which], scope)
        at: Approach = surface.approach([pocket.ring()])
        ends = (at.ring.foot(at.point) if at.distance > 0 else at.point, at.point)
        return Thickness(max(at.distance, 0.0), *(end + self._centre for end in ends))


def _off_z(point: App.Vector) -> float:
    return float(np.hypot(point.x, point.y))


def _middle(face: Any) -> tuple[App.Vector, App.Vector]:
    u_low, u_high, v_low, v_high = face.ParameterRange
    middle = (u_low + u_high) / 2, (v_low + v_high) / 2
    return face.valueAt(*middle), face.normalAt(*middle)


def _is_level(face: Any) -> bool:
    surface = face.Surface
    is_spline = isinstance(surface, Part.BSplineSurface)
    is_flat = isinstance(surface, Part.Plane) or (is_spline and surface.isPlanar())
    return bool(is_flat and abs(_middle(face)[1].z) > _LEVEL)


def _is_coaxial(face: Any) -> bool:
    surface = face.Surface
    return (
        isinstance(surface, _ROUND) and _off_z(surface.Center) + _off_z(surface.Axis) < SAME_PLACE
    )
