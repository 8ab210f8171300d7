"""One part beside one sweep: which of its faces count, and the verdict on it."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.fit import boxes, facets, guides, solids
from springwb.fit.report import CONTACT, Obstacle, PartFit, Undetermined, Verdict
from springwb.fit.surface import Approach, Scope, Surface
from springwb.geometry.envelope import Contact, Sway, Sweep, Tube

_EXACT = 1e-6
MEASURED_TWICE = 3.0  # mm beyond the required clearance


def bound_of(sweep: Sweep, lean: float) -> Tube:
    """Holds the spring whatever guides it."""
    tube = sweep.at_tolerance
    inner = max(tube.inner_radius - lean, 0)
    return replace(tube, inner_radius=inner, outer_radius=tube.outer_radius + lean)


def unmeasured(part: Obstacle, verdict: Verdict, note: str) -> PartFit:
    return PartFit(part.label, verdict, None, None, part.moving, note, path=part.path)


class Neighbour:
    """Works in the frame of the spring at `placement`, and reports global points."""

    def __init__(
        self, part: Obstacle, placement: App.Placement, sweep: Sweep, lean: float, required: float
    ) -> None:
        self.part, self._placement, self._sweep, self._lean = part, placement, sweep, lean
        tube = sweep.nominal
        self._scope = Scope(
            bound_of(sweep, lean),
            horizon=required + MEASURED_TWICE,
            required=required,
            deflection=min(facets.DEFLECTION, tube.wall / 30),
            seat=tube.top if part.moving else tube.bottom,
        )

    @cached_property
    def guides(self) -> list[guides.Guide]:
        if self.part.doubt:
            return []
        growth = self._sweep.at_tolerance.wall - self._sweep.nominal.wall
        reach = self._lean + self._scope.required + growth + self.part.allowance
        surface = self._seats.exposed
        if not len(surface.triangles):
            return []
        return guides.guides_in(surface.triangles, self._sweep, reach, surface.deflection)

    @property
    def rests(self) -> bool:
        return not self.part.doubt and self._seats.rests

    def judge(self, sway: Sway) -> PartFit:
        if self.part.doubt:
            return self._judge_box(sway)
        tube, seats = self._sweep.nominal, self._seats
        nominal = seats.exposed.approach([tube.ring()]) if seats.exposed.faces else None
        if nominal and nominal.distance < -CONTACT:
            return self._interference(nominal)
        if self._box_gap(self._sweep.at_tolerance) <= self._scope.required + CONTACT:
            solids.require_sound(self._shape)
            if solids.holds(self._shape, tube):
                return self._fit("interference", 0, 0, "The spring is buried in it.", tube.wall)
        if nominal is None:
            behind = 0 if seats.rests else seats.behind.approach([tube.ring()]).distance
            note = "The spring rests on it." if seats.rests else "It lies behind the seat."
            return self._fit("clear", behind, behind, note)
        worst, allowance = self._worst(sway) or nominal, self.part.allowance
        distance = max(worst.distance - allowance * (not self._sways), 0.0)
        tight = distance < max(self._scope.required - _EXACT, CONTACT)
        swaying = bool(sway.moving_end) and worst.ring != self._sweep.at_tolerance.ring()
        notes = [
            "The spring rests on it." * seats.rests,
            "It guides the spring, so it is judged on diameter."
            * bool(self.guides and not swaying),
            "The spring can lean towards it." * (tight and swaying),
        ]
        note = " ".join(filter(None, notes))
        fit = self._fit("tight" if tight else "clear", distance, nominal.distance, note)
        return self._located(fit, worst, swaying)

    @property
    def _sways(self) -> bool:
        """Nested springs guide each other."""
        return self.part.swayed is not None and not self.guides

    def _worst(self, sway: Sway) -> Approach | None:
        surface, rings = self._seats.exposed, guides.rings_for(self.guides, self._sweep, sway)
        if not (self._sways and self.part.swayed):
            return surface.approach(rings)
        swayed = self._in_frame(self.part.swayed)
        worst = _Seats(swayed, self._sweep.nominal, self.part.moving, self._scope).exposed
        if not worst.faces:
            return surface.approach(rings)
        found = worst.approach(rings)
        buried = found.distance > 0 and solids.holds(swayed, self._sweep.nominal)
        return replace(found, distance=0.0) if buried else found

    def _judge_box(self, sway: Sway) -> PartFit:
        if not self._shape.Faces:
            raise Undetermined(self.part.doubt)
        gap = self._box_gap(bound_of(self._sweep, sway.moving_end))
        if gap <= self._scope.required + CONTACT:
            raise Undetermined(self.part.doubt)
        fit = self._fit("clear", gap, self._box_gap(self._sweep.nominal), "")
        return replace(fit, note="Measured to its bounding box.", at_least=True)

    def _interference(self, inside: Approach) -> PartFit:
        tube, surface = self._sweep.nominal, self._seats.exposed
        deepest = surface.deepest(tube, inside)
        depth = solids.depth_in(self._shape, surface.triangles, tube, deepest.point)
        hint = " If it travels with the moving seat, mark it as moving." * (not self.part.moving)
        fit = self._fit("interference", 0, 0, f"It lies in the spring's path.{hint}", depth)
        return self._located(fit, deepest, swaying=False)

    def _fit(
        self, verdict: Verdict, gap: float, nominal: float, note: str, depth: float | None = None
    ) -> PartFit:
        return replace(
            unmeasured(self.part, verdict, note),
            distance=round(float(max(gap, 0)), 6),
            nominal_distance=round(float(max(nominal, 0)), 6),
            depth=depth and round(depth, 4),
            rests=self.rests and not depth,
            guides=bool(self.guides) and not depth,
        )

    def _located(self, fit: PartFit, at: Approach, swaying: bool) -> PartFit:
        foot = at.ring.foot(at.point)
        # A part that only the worst case reaches is simply touched.
        touched = at.distance < 0 and fit.depth is None
        on_part, on_envelope = (
            self._placement.multVec(App.Vector(*point))
            for point in (at.point, at.point if touched else foot)
        )
        fit = replace(fit, points=(_rounded(on_part), _rounded(on_envelope)))
        if self._sweep.worst_state is None:
            return fit
        outside = np.hypot(*at.point[:2]) > self._sweep.nominal.mean_radius
        state = self._sweep.worst_state(Contact(float(foot[2]), bool(outside), swaying))
        return replace(fit, state=state.name, length=round(state.length, 4))

    def _box_gap(self, tube: Tube) -> float:
        return float(boxes.gaps(boxes.limits_of([self._shape.BoundBox]), tube)[0])

    def _in_frame(self, shape: Part.Shape) -> Part.Shape:
        # A copy has no display mesh, from which bounding boxes would come out too small.
        local = Part.makeCompound([shape.copy()])
        local.Placement = self._placement.inverse()
        return local

    @cached_property
    def _shape(self) -> Part.Shape:
        return self._in_frame(self.part.shape)

    @cached_property
    def _seats(self) -> _Seats:
        return _Seats(self._shape, self._sweep.nominal, self.part.moving, self._scope)


class _Seats:
    """Sorts a part's faces into those that the spring could meet, and those behind a seat.

    What lies behind a seat's plane is out of reach if the part travels with that
    seat, or is the seat. A rib or bore on the same part still counts.
    """

    def __init__(self, shape: Part.Shape, tube: Tube, moving: bool, scope: Scope) -> None:
        faces = shape.Faces
        limits = boxes.limits_of(face.BoundBox for face in faces)
        floor, ceiling = tube.bottom + CONTACT, tube.top - CONTACT
        low, high = limits[:, 0, 2], limits[:, 1, 2]
        across = ((low < floor) & (floor < high)) | ((low < ceiling) & (ceiling < high))
        for index in np.flatnonzero(across & (boxes.gaps(limits, scope.bound) <= scope.horizon)):
            # Any argument to this call crashes 0.20.
            limits[index] = boxes.limits_of([faces[index].optimalBoundingBox()])[0]

        def surface(which: Array) -> Surface:
            return Surface([faces[index] for index in np.flatnonzero(which)], limits[which], scope)

        def touches(side: Array) -> bool:
            close = surface(side & (boxes.gaps(limits, tube) <= CONTACT)).faces
            return bool(close) and tube.shape().distToShape(Part.makeCompound(close))[0] <= CONTACT

        below, above = high <= floor, low >= ceiling
        own, other = (above, below) if moving else (below, above)
        on_other = touches(other)
        behind = own | (other & on_other)
        self.rests = on_other or touches(own)
        self.exposed, self.behind = surface(~behind), surface(behind)


def _rounded(point: App.Vector) -> tuple[float, float, float]:
    return round(point.x, 6), round(point.y, 6), round(point.z, 6)
