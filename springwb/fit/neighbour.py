"""One part beside one sweep: which of its faces count, and the verdict on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.placement import Triple
from springwb.calc.units import Array
from springwb.fit import boxes, facets, solids
from springwb.fit.exposure import Exposure
from springwb.fit.guides import Candidate, Guide
from springwb.fit.report import CONTACT, Obstacle, PartFit, Undetermined, Verdict
from springwb.fit.surface import Approach, Scope
from springwb.fit.sway import rings_for
from springwb.geometry.envelope import Contact, Sway, Sweep, Tube
from springwb.geometry.families import triple

_EXACT = 1e-6
_ONLY_FLAT_SEATS = "It touches the spring's end, where only a flat seat is intended contact."
MEASURED_TWICE = 3.0  # mm beyond the required clearance


def guide_reach(sweep: Sweep, lean: float, required: float) -> float:
    """A bore or rod that is farther away than this is clear even of the leaning spring."""
    return lean + required + sweep.at_tolerance.wall - sweep.nominal.wall


def bound_of(sweep: Sweep, sway: float) -> Tube:
    tube = sweep.at_tolerance
    inner = max(tube.inner_radius - sway, 0)
    return replace(tube, inner_radius=inner, outer_radius=tube.outer_radius + sway)


def unmeasured(part: Obstacle, verdict: Verdict, note: str) -> PartFit:
    return PartFit(part.label, verdict, None, None, part.moving, note, path=part.path)


class Neighbour:
    """Works in the frame of the spring at `placement`, and reports global points."""

    def __init__(
        self, part: Obstacle, placement: App.Placement, sweep: Sweep, sway: float, required: float
    ) -> None:
        """`sway` is the most that `judge` will be asked about."""
        self.part, self.sweep, self._placement = part, sweep, placement
        tube = sweep.nominal
        self._scope = Scope(
            bound_of(sweep, sway),
            horizon=required + MEASURED_TWICE,
            required=required,
            deflection=min(facets.DEFLECTION, tube.wall / 30),
            seat=tube.top if part.moving else tube.bottom,
        )

    def as_candidate(self) -> Candidate:
        surface = self._exposure.exposed
        return Candidate(surface.triangles, surface.levels, surface.deflection)

    @property
    def rests(self) -> bool:
        return not self.part.doubt and self._exposure.rests

    @property
    def is_nested(self) -> bool:
        """Whether the part's middle lies within the coils."""
        middle = self.local_shape.BoundBox.Center
        return bool(np.hypot(middle.x, middle.y) < self.sweep.nominal.mean_radius)

    def to_global(self, point: Array) -> Triple:
        return triple(self._placement.multVec(App.Vector(*point)), 6)

    def judge(self, sway: Sway, guides: Sequence[Guide]) -> PartFit:
        if self.part.doubt:
            return self._judge_box(sway)
        tube, seats = self.sweep.nominal, self._exposure
        nominal = seats.exposed.approach([tube.ring()]) if seats.exposed.faces else None
        if nominal and nominal.distance < -CONTACT:
            return self._interference(nominal)
        if self._box_gap(self.sweep.at_tolerance) <= self._scope.required + CONTACT:
            solids.require_sound(self.local_shape)
            if solids.holds(self.local_shape, tube):
                return self._fit("interference", 0, 0, "The spring is buried in it.", tube.wall)
        if nominal is None:
            behind = 0 if seats.rests else seats.behind.approach([tube.ring()]).distance
            note = "The spring rests on it." if seats.rests else "It lies behind the seat."
            return self._fit("clear", behind, behind, note)
        if guides and self.sweep.at_full_stroke and self.part.swayed is None:
            return self._judge_own_guide(sway, guides, nominal, self.sweep.at_full_stroke)
        worst = self._worst(sway, guides)
        distance = max(worst.distance - self._allowance(guides), 0.0)
        tight = distance < max(self._scope.required - _EXACT, CONTACT)
        swaying = bool(sway.most) and worst.ring != self.sweep.at_tolerance.ring()
        notes = [
            "The spring rests on it." * seats.rests,
            "It guides the spring, so it is judged on diameter." * bool(guides and not swaying),
            "The spring can lean or slide towards it." * (tight and swaying),
            _ONLY_FLAT_SEATS * (self._is_at_an_end(nominal) and not seats.rests),
        ]
        note = " ".join(filter(None, notes))
        fit = self._fit("tight" if tight else "clear", distance, nominal.distance, note)
        return self._located(replace(fit, guides=bool(guides)), worst, swaying)

    def _judge_own_guide(
        self, sway: Sway, guides: Sequence[Guide], nominal: Approach, grown: Tube
    ) -> PartFit:
        """The maker's hole and rod need no further clearance. The rest of the part does."""
        surface, required = self._exposure.exposed, self._scope.required
        wider = Sway(sway.fixed_end + required, sway.moving_end + required)
        worst = surface.approach(rings_for(guides, self.sweep, wider))
        swaying = worst.ring != self.sweep.at_tolerance.ring()
        verdict: Verdict = "tight"
        if worst.distance >= CONTACT:
            verdict, swaying, worst = "clear", False, surface.approach([grown.ring()])
            note = "It guides the spring within the maker's sizes. Distances are to the drawn coil."
        elif self._is_at_an_end(nominal) and not self.rests:
            note = _ONLY_FLAT_SEATS
        elif swaying:
            note = "It guides the spring, which can lean or slide towards another part of it."
        else:
            note = "It leaves less room than the maker's hole and rod, so the spring may bind."
        note = "The spring rests on it. " * self.rests + note
        fit = self._fit(verdict, worst.distance, nominal.distance, note)
        return self._located(replace(fit, guides=True), worst, swaying)

    def _is_at_an_end(self, at: Approach) -> bool:
        tube = self.sweep.nominal
        off_seat = min(abs(at.point[2] - seat) for seat in (tube.bottom, tube.top))
        return at.distance <= 4 * CONTACT and bool(off_seat <= 4 * CONTACT)

    def _allowance(self, guides: Sequence[Guide]) -> float:
        part = self.part
        if part.swayed is not None and not guides:
            return 0.0
        as_bore = any(guide.outside for guide in guides)
        return (part.bore_allowance if as_bore else None) or part.allowance

    def _worst(self, sway: Sway, guides: Sequence[Guide]) -> Approach:
        """Another spring sways too, unless the two are nested and so guide each other."""
        surface, rings = self._exposure.exposed, rings_for(guides, self.sweep, sway)
        if self.part.swayed is None or guides:
            return surface.approach(rings)
        swayed = self._in_frame(self.part.swayed)
        worst = Exposure(swayed, self.sweep.nominal, self.part.moving, self._scope).exposed
        found = (worst if worst.faces else surface).approach(rings)
        buried = found.distance > 0 and solids.holds(swayed, self.sweep.nominal)
        return replace(found, distance=0.0) if buried else found

    def _judge_box(self, sway: Sway) -> PartFit:
        if not self.local_shape.Faces:
            raise Undetermined(self.part.doubt)
        gap = self._box_gap(bound_of(self.sweep, sway.most))
        if gap <= self._scope.required + CONTACT:
            raise Undetermined(self.part.doubt)
        fit = self._fit("clear", gap, self._box_gap(self.sweep.nominal), "")
        return replace(fit, note="Measured to its bounding box.", at_least=True)

    def _interference(self, inside: Approach) -> PartFit:
        tube, surface = self.sweep.nominal, self._exposure.exposed
        deepest = surface.deepest(tube, inside)
        depth = solids.depth_in(self.local_shape, surface.triangles, tube, deepest.point)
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
        )

    def _located(self, fit: PartFit, at: Approach, swaying: bool) -> PartFit:
        foot = at.ring.foot(at.point)
        # A part that only the worst case reaches is simply touched.
        touched = at.distance < 0 and fit.depth is None
        ends = self.to_global(at.point), self.to_global(at.point if touched else foot)
        fit = replace(fit, points=ends)
        if self.sweep.worst_state is None:
            return fit
        outside = np.hypot(*at.point[:2]) > self.sweep.nominal.mean_radius
        state = self.sweep.worst_state(Contact(float(foot[2]), bool(outside), swaying))
        return replace(fit, state=state.name, length=round(state.length, 4))

    def _box_gap(self, tube: Tube) -> float:
        return float(boxes.gaps(boxes.limits_of([self.local_shape.BoundBox]), tube)[0])

    def _in_frame(self, shape: Part.Shape) -> Part.Shape:
        # A copy has no display mesh, from which bounding boxes would come out too small.
        local = Part.makeCompound([shape.copy()])
        local.Placement = self._placement.inverse()
        return local

    @cached_property
    def local_shape(self) -> Part.Shape:
        return self._in_frame(self.part.shape)

    @cached_property
    def _exposure(self) -> Exposure:
        return Exposure(self.local_shape, self.sweep.nominal, self.part.moving, self._scope)
