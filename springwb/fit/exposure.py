"""Sorts a part's faces into those that the spring could meet, and those behind a seat.

What lies behind a seat's plane is out of reach if the part travels with that seat, or is
the seat. A rib or bore on the same part still counts.
"""

from __future__ import annotations

from contextlib import suppress

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.fit import boxes
from springwb.fit.report import CONTACT
from springwb.fit.surface import Scope, Surface, Trim
from springwb.geometry.envelope import Tube

_ABOVE_SEAT = 2 * CONTACT


class Exposure:
    def __init__(self, shape: Part.Shape, tube: Tube, moving: bool, scope: Scope) -> None:
        self._faces, self._scope = shape.Faces, scope
        self._limits = limits = boxes.limits_of(face.BoundBox for face in self._faces)
        floor, ceiling = tube.bottom + CONTACT, tube.top - CONTACT
        low, high = limits[:, 0, 2], limits[:, 1, 2]
        close = boxes.gaps(limits, scope.bound) <= scope.horizon
        across = ((low < floor) & (floor < high)) | ((low < ceiling) & (ceiling < high))
        for index in np.flatnonzero(across & close):
            # Any argument to this call crashes 0.20.
            limits[index] = boxes.limits_of([self._faces[index].optimalBoundingBox()])[0]
        below, above = high <= floor, low >= ceiling
        own, other = (above, below) if moving else (below, above)
        on_other = self._touches(other, tube)
        behind = own | (other & on_other)
        self.rests = on_other or self._touches(own, tube)
        self.behind = Surface(self._chosen(behind), limits[behind], scope)
        bottom = tube.bottom + _ABOVE_SEAT if on_other or not moving else -np.inf
        top = tube.top - _ABOVE_SEAT if on_other or moving else np.inf
        crossing = close & ((low < bottom - 2 * _ABOVE_SEAT) | (high > top + 2 * _ABOVE_SEAT))
        self.exposed = self._trimmed(~behind, crossing, (bottom, top))

    def _trimmed(self, which: Array, crossing: Array, span: tuple[float, float]) -> Surface:
        """The side of a slot in a seat has an edge under the spring, which is no obstacle."""
        whole, cut, pieces = which.copy(), [], []
        for index in np.flatnonzero(which & crossing):
            face = self._faces[index]
            if not _is_coaxial_cylinder(face) and (parts := _within(face, span)):
                whole[index] = False
                cut.append(face)
                pieces += parts
        limits = np.concatenate([self._limits[whole], boxes.limits_of(p.BoundBox for p in pieces)])
        trim = Trim(cut, len(pieces), span)
        return Surface(self._chosen(whole) + pieces, limits, self._scope, trim)

    def _touches(self, side: Array, tube: Tube) -> bool:
        close = self._chosen(side & (boxes.gaps(self._limits, tube) <= CONTACT))
        return bool(close) and tube.shape().distToShape(Part.makeCompound(close))[0] <= CONTACT

    def _chosen(self, which: Array) -> list[Part.Face]:
        return [face for face, chosen in zip(self._faces, which, strict=True) if chosen]


def _is_coaxial_cylinder(face: Part.Face) -> bool:
    """It is no nearer behind a seat than in front of it."""
    surface = face.Surface
    if not isinstance(surface, Part.Cylinder):
        return False
    off_axis = (surface.Center.x, surface.Center.y, surface.Axis.x, surface.Axis.y)
    return max(map(abs, off_axis)) < 1e-6


def _within(face: Part.Face, span: tuple[float, float]) -> list[Part.Face]:
    """Its pieces between two heights; none if the kernel cannot cut it."""
    box = face.BoundBox
    box.enlarge(1)
    bottom, top = max(span[0], box.ZMin), min(span[1], box.ZMax)
    with suppress(Part.OCCError, RuntimeError, ValueError):
        corner = App.Vector(box.XMin, box.YMin, bottom)
        return list(face.common(Part.makeBox(box.XLength, box.YLength, top - bottom, corner)).Faces)
    return []
