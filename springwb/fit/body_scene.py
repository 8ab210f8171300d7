"""Judges parts against an envelope of named bodies. No intended contact excuses an overlap."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.fit import boxes, facets, solids
from springwb.fit.flat_scene import TOUCH, FlatNeighbour, FlatScene
from springwb.fit.report import CONTACT, FitReport, Obstacle, PartFit, Undetermined
from springwb.fit.surface import Approach
from springwb.geometry.bodies import Bearing, BodyEnvelope, Convex, Holder, Seen
from springwb.geometry.capsule import Capsule
from springwb.geometry.envelope import Tube
from springwb.geometry.ring import Ring

_UNLINKED = (
    "Its place in the travel is unknown. Let the spring follow it, or draw the spring at the "
    "pose where it stands."
)
_UNMOUNTED = (
    "It is clear only if it turns with the followed part. Pick the spring's mount too, or list it "
    "in moving_parts."
)
_HOLDER_PROBES = 24
_MANY_SIDES = 50
# Odd figures keep the probes' rays off seams.
_WAYS, _SHARES = np.exp(1j * np.array([2.1, 2.9, 3.7])), np.array([0.53, 0.71, 0.87])


class BodyScene(FlatScene[BodyEnvelope]):
    def report(self, spring: str) -> FitReport:
        envelope, fits = self.envelope, list(map(self._judge, self.obstacles))
        rests = envelope.rest_poses and any(fit.moving and fit.rests for fit in fits)
        if not (envelope.posed or rests):
            fits = self._doubt_poses(fits, _UNLINKED)
        return FitReport(
            spring,
            tuple(sorted(fits, key=lambda fit: fit.rank)),
            self.required,
            envelope.basis,
            doubt=" ".join({one.doubt: 0 for one in envelope.holders if not self._is_there(one)}),
            travel=envelope.travel,
        )

    def _measure(self, part: Obstacle, any_pose: bool) -> PartFit:
        fit = _Neighbour(self, part, any_pose).judge()
        if part.may_stand and fit.verdict == "clear":
            standing = _Neighbour(self, replace(part, moving=False), False).judge()
            if standing.verdict != "clear":
                raise Undetermined(_UNMOUNTED)
        return fit

    def _is_there(self, holder: Holder) -> bool:
        if self._held(holder.radius, holder.height) >= holder.share:
            return True
        return bool(holder.rivals) and not any(self._held(r, holder.height) for r in holder.rivals)

    def _held(self, radius: float, height: float) -> float:
        """The share of that circle which lies in a part."""
        ways = np.exp(1j * (0.1 + np.linspace(0, 2 * np.pi, _HOLDER_PROBES, endpoint=False)))
        circle = (App.Vector(p.real, p.imag, height) for p in ways * radius)
        firm = [part for part in self.obstacles if not part.doubt and part.swayed is None]
        all_solids = [solid for part in firm for solid in part.shape.Solids]
        points = map(self.placement.multVec, circle)
        held = sum(any(solid.isInside(at, 1e-6, False) for solid in all_solids) for at in points)
        return held / _HOLDER_PROBES


class _Gap(NamedTuple):
    body: Seen
    nominal: Approach
    worst: Approach


class _Neighbour(FlatNeighbour):
    def __init__(self, scene: BodyScene, part: Obstacle, any_pose: bool) -> None:
        super().__init__(scene, part)
        self._bodies = scene.envelope.seen(part.moving, any_pose)
        self._faces = self._shape.Faces
        self._limits = boxes.limits_of(face.BoundBox for face in self._faces)

    def judge(self) -> PartFit:
        if self.part.doubt:
            return self._by_its_box(one for body in self._bodies for one in body.widest)
        whole = self._swayed or self._shape
        required, box = self._scene.required, boxes.limits_of([whole.BoundBox])
        bounds = [min(boxes.gaps(box, one)[0] for one in body.widest) for body in self._bodies]
        if min(bounds) <= required + CONTACT:
            solids.require_sound(self._shape)
        elif min(bounds) > self._scope.horizon and any(map(_is_banded, self._bodies)):
            return self._at_least(min(bounds))
        gaps: list[_Gap] = []
        for bound, body in sorted(zip(bounds, self._bodies, strict=True), key=lambda pair: pair[0]):
            if bound <= required + CONTACT and (overlap := self._overlap(body)):
                return overlap
            apart = (gap.worst.distance for gap in gaps if gap.worst.distance > CONTACT)
            if bound <= max(min(apart, default=np.inf), required, TOUCH) and (
                gap := self._gap(body)
            ):
                gaps.append(gap)
        return self._verdict(gaps)

    def _verdict(self, gaps: list[_Gap]) -> PartFit:
        least = max(self._scene.required - 1e-6, CONTACT)
        # Another spring is no carrier.
        free = [gap for gap in gaps if gap.body.may_touch and self._swayed is None]
        firm = [gap for gap in gaps if not gap.body.may_touch or self._swayed is not None]
        touched = [g for g in free if (g.nominal if g.body.shifts else g.worst).distance <= TOUCH]
        held = {gap.body.name for gap in touched}
        struck = (gap for gap in free if gap.body.shifts and gap.body.name not in held)
        self._notes += [f"It touches the {gap.body.name}." for gap in touched]
        tight = [gap for gap in firm if gap.worst.distance < least]
        tight += [gap for gap in struck if gap.worst.distance <= CONTACT]
        # What lies behind a body that the part touches is of no interest.
        if not (apart := tight or (firm if touched else gaps)):
            return self._fit("clear", 0, 0, "")
        body, nominal, worst = min(apart, key=lambda gap: gap.worst.distance)
        note = (
            f"Nearest to the {body.name}{', which it may touch' * (body.may_touch and not tight)}."
        )
        note += body.advice * bool(tight)
        fit = self._fit("tight" if tight else "clear", worst.distance, nominal.distance, note)
        return self._located(fit, worst)

    def _overlap(self, body: Seen) -> PartFit | None:
        note, in_hole = f"It lies in the way of the {body.name}.{body.advice}", None
        for one in self._surface(self._faces).nearest_few(body.nominal):
            if boxes.gaps(self._limits, one).min() > CONTACT:
                continue
            in_hole = self._in_holes(body, CONTACT) if in_hole is None else in_hole
            # A ring has its hole already.
            if faces := self._without(in_hole & (not isinstance(one, Ring))):
                surface = self._surface(faces)
                if (near := surface.approach([one])).distance < -CONTACT:
                    deepest = surface.deepest(_tube(one) if isinstance(one, Ring) else one, near)
                    self._notes.clear()
                    fit = self._fit("interference", 0, 0, note)
                    return self._located(replace(fit, depth=round(-deepest.distance, 4)), deepest)
        if solids.holds_all(self._shape, _probes(body.nominal[0], body.holes), TOUCH / 4):
            self._notes.clear()
            return self._fit("interference", 0, 0, note)
        return None

    def _gap(self, body: Seen) -> _Gap | None:
        bearing, behind = self._in_holes(body, TOUCH) | self._around(body), self._behind(body)
        if bearing.any() and not body.may_touch:
            self._notes.append(f"It carries the {body.name}.")
        if behind.any():
            seat = self._surface(self._without(~behind)).approach(body.nominal)
            if seat.distance <= TOUCH:
                self._notes.append("The spring rests on it.")
            elif behind.all():
                return _Gap(replace(body, may_touch=True), seat, seat)
        if not (faces := self._without(bearing | behind)):
            return None
        surface = self._surface(faces)
        nominal = worst = surface.approach(body.nominal)
        if self._swayed is not None:
            # Another spring is at its own tolerance.
            if solids.holds_all(self._swayed, _probes(body.widest[0], body.holes), TOUCH / 4):
                return _Gap(body, nominal, replace(nominal, distance=0.0))
            worst = self._surface(self._swayed.Faces).approach(body.widest)
        elif body.worst:
            worst = surface.approach(body.worst)
        return _Gap(body, nominal, worst)

    def _in_holes(self, body: Seen, slack: float) -> Array:
        """The faces of a shaft that runs through it."""
        every = np.zeros(len(self._faces), bool)
        for hole in body.holes if self._swayed is None else ():
            found, centre = np.zeros_like(every), (hole.centre.real, hole.centre.imag)
            # A box may be as large as the square round a tilted one.
            near = np.abs(self._limits[..., :2] - centre).max(axis=(1, 2)) < 2 * hole.radius + 1
            for index in np.flatnonzero(near):
                corners = self._triangles(int(index))[..., :2] - centre
                reach = np.linalg.norm(corners, axis=-1).max(initial=0)
                found[index] = 0 < reach <= hole.radius + slack
            every |= found & bool((found & self._level_with(hole)).any())
        return every

    def _around(self, body: Seen) -> Array:
        """The faces of the part whose bore holds it in, but for those of its floor and lid."""
        off, rim = np.full(len(self._faces), np.inf), body.rim
        if rim is None or self._swayed is not None:
            return np.zeros(len(off), bool)
        near = boxes.gaps(self._limits, Tube(0, rim.radius, *rim.heights)) <= self._scope.horizon
        for index in np.flatnonzero(near):
            off[index] = facets.least_radius(self._triangles(int(index))) - rim.radius
        return (off >= -TOUCH) & bool(((abs(off) <= 3 * TOUCH) & self._level_with(rim)).any())

    def _behind(self, body: Seen) -> Array:
        if body.seat is None or self._swayed is not None:
            return np.zeros(len(self._faces), bool)
        height, side = body.seat
        return ((self._limits[..., 2] - height) * side).min(axis=1) >= -CONTACT

    def _level_with(self, bearing: Bearing) -> Array:
        bottom, top = bearing.heights
        return (self._limits[:, 0, 2] < top) & (self._limits[:, 1, 2] > bottom)

    def _without(self, exempt: Array) -> list[Part.Face]:
        return [face for face, skip in zip(self._faces, exempt, strict=True) if not skip]

    def _triangles(self, index: int) -> Array:
        if index not in self._meshes:
            self._meshes[index] = facets.triangles_of([self._faces[index]], TOUCH / 4)
        return self._meshes[index]

    @cached_property
    def _swayed(self) -> Part.Shape | None:
        return None if self.part.swayed is None else self._in_frame(self.part.swayed)

    @cached_property
    def _meshes(self) -> dict[int, Array]:
        return {}


def _is_banded(body: Seen) -> bool:
    """The kernel takes seconds over the hundreds of faces of such a body."""
    return sum(len(one.corners) for one in body.widest if isinstance(one, Ring)) > _MANY_SIDES


def _tube(ring: Ring) -> Tube:
    (inner, bottom), (outer, top) = ring.outline.min(axis=0), ring.outline.max(axis=0)
    return Tube(inner, outer, bottom, top)


def _probes(one: Convex, holes: Sequence[Bearing]) -> Array:
    """Three points within it, outside the holes."""
    if isinstance(one, Capsule):
        return one.start + _SHARES[:, None] * np.subtract(one.end, one.start)
    if isinstance(one, Ring):
        radius, height = one.outline.mean(axis=0)
        points, heights = radius * _WAYS, np.full(3, height)
    else:
        middle, farthest = np.mean(one.corners), max(one.corners, key=abs)
        points = middle + (farthest - middle) * _SHARES
        if len(one.corners) == 1:
            inner = max((hole.radius for hole in holes if hole.radius < one.radius), default=0)
            points = points + (inner + one.radius) / 2 * _WAYS
        heights = one.bottom + (one.top - one.bottom) * (_SHARES - 0.26)
    return np.column_stack([points.real, points.imag, heights])
