"""A coil as one solid, written face by face with no sweep and no boolean.

All whole turns of the middle share one face and both ends share theirs, so the
3D view meshes about three turns however many there are. On each wire face, u runs
along the wire and v around it: from the outside over the top to the inside (0.5).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import Part

from springwb.calc.units import Array
from springwb.geometry import brep
from springwb.geometry.brep import Use
from springwb.geometry.splines import SplineSpace, spline_space
from springwb.geometry.winding import Winding

_DEGREE = 5
_SPANS_PER_TURN = 8
_SHORTEST_FACE = 0.1  # turns
_UP = np.array([0.0, 0.0, 1.0])
_OUT = np.array([1.0, 0.0, 0.0])


@dataclass(frozen=True)
class _Patch:
    """A length of the wire's surface."""

    along: SplineSpace
    around: SplineSpace
    poles: Array
    surface: int

    def points(self, u: Array, v: Array) -> Array:
        return np.einsum("ni,nj,ijk->nk", self.along.basis(u), self.around.basis(v), self.poles)


@dataclass(frozen=True)
class _Ring:
    """The edge around the wire where two faces meet. Turned over, it runs against v."""

    edge: Use
    vertex: Use
    turned_over: bool = False

    def at(self, location: int, turned_over: bool = False) -> _Ring:
        return _Ring(self.edge.at(location), self.vertex.at(location), turned_over)


def coil_solid(winding: Winding) -> Part.Shape:
    return _CoilWriter(winding).solid()


class _CoilWriter:
    def __init__(self, winding: Winding) -> None:
        self.winding, self.section = winding, winding.section
        self.around = self.section.around
        self.writer = brep.SolidWriter()
        self.hand = -1.0 if winding.left_hand else 1.0

    def solid(self) -> Part.Shape:
        winding = self.winding
        # Half a turn about the radius through the middle of the wire swaps the two ends.
        angle = self.hand * math.pi * winding.turns
        radius = np.array([math.cos(angle), math.sin(angle), 0.0])
        turn_over = self.writer.motion(
            2 * np.outer(radius, radius) - np.eye(3), winding.length * _UP
        )
        end, ring = self._end()
        middle = self._middle(ring, ring.at(turn_over, turned_over=True))
        faces = [*end, *middle, *(face.at(turn_over) for face in reversed(end))]
        # Mirroring the coil turned every face inside out.
        return self.writer.solid([f.reversed() for f in faces] if winding.left_hand else faces)

    def _end(self) -> tuple[list[Use], _Ring]:
        first, *others = (self._patch(*span) for span in pairwise(self.winding.end_breaks))
        ring = self._ring(first.poles[-1])
        faces = (self._ground_tip if self.winding.ground else self._cut_tip)(first, ring)
        for patch in others:
            start, ring = ring, self._ring(patch.poles[-1])
            faces.append(self._wire_face(patch, start, ring))
        return faces, ring

    def _middle(self, lower: _Ring, upper: _Ring) -> list[Use]:
        writer, start = self.writer, self.winding.end_breaks[-1]
        turns = self.winding.turns - 2 * start
        whole = max(0, math.floor(turns - _SHORTEST_FACE))
        faces = []
        if whole:
            lift = writer.motion(np.eye(3), self.winding.pitch * _UP)
            face = self._wire_face(self._patch(start, start + 1), lower, lower.at(lift))
            faces = [face.at(writer.repeated(lift, turn)) for turn in range(whole)]
            lower = lower.at(writer.repeated(lift, whole))
        return [*faces, self._wire_face(self._patch(start + whole, start + turns), lower, upper)]

    def _patch(self, start: float, end: float) -> _Patch:
        winding = self.winding
        along = spline_space(_DEGREE, max(2, math.ceil((end - start) * _SPANS_PER_TURN - 1e-9)))
        turn = start + (end - start) * along.sites
        radius = (winding.mean_diameter + self.section.width * self.section.out) / 2
        x = np.outer(along.fit(np.cos(math.tau * turn)), radius)
        y = np.outer(along.fit(np.sin(math.tau * turn)), radius) * self.hand
        z = np.outer(along.fit(winding.half_section(turn)), self.section.up)
        poles = np.stack([x, y, z + along.fit(winding.height(turn))[:, None]], axis=-1)
        surface = self.writer.surface(brep.spline_surface(along, self.around, poles))
        return _Patch(along, self.around, poles, surface)

    def _ring(self, poles: Array) -> _Ring:
        vertex = self.writer.vertex(poles[0])
        return _Ring(
            self.writer.edge(brep.spline_curve(self.around, poles), (vertex, vertex)), vertex
        )

    def _ring_on(self, patch: _Patch, ring: _Ring, u: float) -> Use:
        """The ring as it bounds `patch`, running with v."""
        if ring.turned_over:
            self.writer.trace(ring.edge, patch.surface, brep.line((u, 1), (0, -1)))
            return ring.edge.reversed()
        self.writer.trace(ring.edge, patch.surface, brep.line((u, 0), (0, 1)))
        return ring.edge

    def _seam(self, patch: _Patch, start: Use, end: Use) -> Use:
        seam = self.writer.edge(brep.spline_curve(patch.along, patch.poles[:, 0]), (start, end))
        self.writer.trace(seam, patch.surface, brep.line((0, 0), (1, 0)), brep.line((0, 1), (1, 0)))
        return seam

    def _wire_face(self, patch: _Patch, start: _Ring, end: _Ring) -> Use:
        seam = self._seam(patch, start.vertex, end.vertex)
        near, far = self._ring_on(patch, start, 0), self._ring_on(patch, end, 1)
        return self.writer.face(patch.surface, [seam, far, seam.reversed(), near.reversed()])

    def _flat_face(self, origin: Array, axes: tuple[Array, Array], boundary: list[Use]) -> Use:
        return self.writer.face(self.writer.surface(brep.plane(origin, *axes)), boundary)

    def _cut_tip(self, patch: _Patch, end: _Ring) -> list[Use]:
        tip = self._ring(patch.poles[0])
        cap = self._flat_face(patch.poles[0, 0], (_OUT, _UP), [tip.edge])
        return [cap, self._wire_face(patch, tip, end)]

    def _ground_tip(self, patch: _Patch, end: _Ring) -> list[Use]:
        """The tip's half disc, the ground face, and the wire with that bite out of it."""
        writer = self.writer
        trace, poles, tolerance = self._ground_outline(patch)
        outside, inside = writer.vertex(poles[-1], tolerance), writer.vertex(poles[0], tolerance)
        over, under = (0.0, 0.5), (0.5, 1.0)
        arch = writer.edge(brep.spline_curve(self.around, patch.poles[0]), (outside, inside), over)
        writer.trace(arch, patch.surface, brep.line((0, 0), (0, 1)), interval=over)
        curve = brep.spline_curve(self.section.outline, poles, *under)
        outline = writer.edge(curve, (inside, outside), under, tolerance)
        curve = brep.spline_curve(self.section.underside, trace, *under)
        writer.trace(outline, patch.surface, curve, interval=under)
        across = (0.0, poles[-1, 0] - poles[0, 0])
        chord = writer.edge(brep.line(poles[0], _OUT), (inside, outside), across, tolerance)
        seam, far = self._seam(patch, outside, end.vertex), self._ring_on(patch, end, 1)
        boundary = [seam, far, seam.reversed(), outline.reversed(), arch.reversed()]
        sideways = np.array([0.0, -self.hand, 0.0])
        return [
            self._flat_face(np.zeros(3), (_OUT, sideways), [outline, chord.reversed()]),
            self._flat_face(poles[0], (_OUT, _UP), [arch, chord]),
            writer.face(patch.surface, boundary),
        ]

    def _ground_outline(self, patch: _Patch) -> tuple[Array, Array, float]:
        """Where z = 0 cuts the wire: poles in (u, v), poles in space, and their mismatch.

        The wire rises evenly over this patch, so u is proportional to the depth of
        the section below its centre, and the curve in (u, v) is exact.
        """
        winding, underside = self.winding, self.section.underside
        reach = winding.half_section(np.zeros(1))[0] / (winding.end_pitch * winding.end_breaks[1])
        v = (1 + underside.sites) / 2
        trace = underside.fit(
            np.column_stack([-reach * (self.around.basis(v) @ self.section.up), v])
        )

        def on_wire(parameters: Array) -> Array:
            u, v = (underside.basis(parameters) @ trace).T
            return patch.points(u, v) * [1, 1, 0]

        poles = self.section.outline.fit(on_wire(self.section.outline.sites))
        probes = np.linspace(0, 1, 6 * self.section.outline.spans + 17)
        mismatch = np.linalg.norm(
            self.section.outline.basis(probes) @ poles - on_wire(probes), axis=1
        ).max()
        return trace, poles, max(brep.TOLERANCE, 2 * float(mismatch))
