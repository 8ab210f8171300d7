"""Judges parts against a rotary spring and its hardware.

Nothing may overlap a body. Contact is intended with a shaft, with hardware or an end that the
part stays with, and between a coil and the shaft or bore that it lies on.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import LENGTH, Array
from springwb.fit import boxes, facets, solids
from springwb.fit.flat_scene import TOUCH, FlatNeighbour, FlatScene
from springwb.fit.report import CONTACT, FitReport, Obstacle, PartFit
from springwb.fit.surface import Approach, Convex
from springwb.geometry.envelope import Tube
from springwb.geometry.prism import Prism
from springwb.geometry.rotary_envelope import Body, RotaryEnvelope, Seen

_UNLINKED = (
    "Its place in the travel is unknown. Let the spring follow it, or draw the spring at the "
    "pose where it stands."
)
_BORE_PROBES, _ENOUGH_OF_A_BORE = 24, 0.8
_BEHIND_THE_BORE = 0.06  # mm


class RotaryScene(FlatScene[RotaryEnvelope]):
    def report(self, spring: str) -> FitReport:
        fits = list(map(self._judge, self.obstacles))
        if not self.envelope.posed:
            fits = self._doubt_poses(fits, _UNLINKED)
        loose = (body for body in self.envelope.members if body.cased and not self._encloses(body))
        doubts = (
            f"None of the checked parts has the bore of {LENGTH.text(2 * body.nominal.radius)} "
            "that holds the coil in. Check against its case too, or correct bore_diameter."
            for body in loose
        )
        return FitReport(
            spring,
            tuple(sorted(fits, key=lambda fit: fit.rank)),
            self.required,
            self.envelope.basis,
            doubt=" ".join(doubts),
            travel=self.envelope.travel,
        )

    def _measure(self, part: Obstacle, any_pose: bool) -> PartFit:
        return _Neighbour(self, part, any_pose).judge()

    def _encloses(self, body: Body) -> bool:
        """Steel lies behind most of its rim; the rest is for a slot."""
        coil = body.nominal
        ways = np.exp(1j * (0.1 + np.linspace(0, 2 * np.pi, _BORE_PROBES, endpoint=False)))
        rim = (
            App.Vector(p.real, p.imag, 0.1 * coil.top)
            for p in ways * (coil.radius + _BEHIND_THE_BORE)
        )
        firm = [part for part in self.obstacles if not part.doubt and part.swayed is None]
        all_solids = [solid for part in firm for solid in part.shape.Solids]
        points = map(self.placement.multVec, rim)
        held = sum(any(solid.isInside(at, 1e-6, False) for solid in all_solids) for at in points)
        return held >= _ENOUGH_OF_A_BORE * _BORE_PROBES


class _Gap(NamedTuple):
    view: Seen
    nominal: Approach
    worst: Approach


class _Neighbour(FlatNeighbour):
    def __init__(self, scene: RotaryScene, part: Obstacle, any_pose: bool) -> None:
        super().__init__(scene, part)
        self._views = scene.envelope.seen(part.moving, any_pose)
        self._faces = self._shape.Faces
        self._limits = boxes.limits_of(face.BoundBox for face in self._faces)

    def judge(self) -> PartFit:
        if self.part.doubt:
            return self._by_its_box(one for view in self._views for one in view.worst)
        required, box = self._scene.required, boxes.limits_of([self._shape.BoundBox])
        bounds = [min(boxes.gaps(box, one)[0] for one in view.worst) for view in self._views]
        gaps: list[_Gap] = []
        for bound, view in sorted(zip(bounds, self._views, strict=True), key=lambda pair: pair[0]):
            if bound <= required + CONTACT and (overlap := self._overlap(view)):
                return overlap
            apart = (gap.worst.distance for gap in gaps if gap.worst.distance > CONTACT)
            if bound <= max(min(apart, default=np.inf), required) and (gap := self._gap(view)):
                gaps.append(gap)
        return self._verdict(gaps)

    def _verdict(self, gaps: list[_Gap]) -> PartFit:
        least = max(self._scene.required - 1e-6, CONTACT)
        tight = [gap for gap in gaps if not gap.view.may_touch and gap.worst.distance < least]
        touched = [gap for gap in gaps if gap.view.may_touch and gap.worst.distance <= CONTACT]
        self._notes += [f"It touches the {gap.view.body.name}." for gap in touched]
        apart = tight or [gap for gap in gaps if gap.worst.distance > CONTACT]
        # What lies behind a body that the part touches is of no interest.
        apart = [gap for gap in apart if tight or not touched or not gap.view.may_touch]
        if not apart:
            return self._fit("clear", 0, 0, "")
        view, nominal, worst = min(apart, key=lambda gap: gap.worst.distance)
        note = f"Nearest to the {view.body.name}{', which it may touch' * view.may_touch}."
        if tight and view.body.contact == "carrier":
            note = f"It would rub on the {view.body.name}.{self._hint(view.body)}"
        fit = self._fit("tight" if tight else "clear", worst.distance, nominal.distance, note)
        return self._located(fit, worst)

    def _overlap(self, view: Seen) -> PartFit | None:
        solids.require_sound(self._shape)
        body = view.body
        for one in view.nominal:
            # A ring has its hole already.
            faces = self._without(self._in_hole(body, CONTACT) & isinstance(one, Prism))
            limits = boxes.limits_of(face.BoundBox for face in faces)
            if faces and boxes.gaps(limits, one).min() <= CONTACT:
                surface = self._surface(faces)
                if (near := surface.approach([one])).distance < -CONTACT:
                    deepest = surface.deepest(_as_solid(one), near)
                    fit = self._fit("interference", 0, 0, self._remedy(body))
                    return self._located(replace(fit, depth=round(-deepest.distance, 4)), deepest)
            if solids.holds_all(self._shape, _probes(one, body), TOUCH / 4):
                return self._fit("interference", 0, 0, self._remedy(body))
        return None

    def _remedy(self, body: Body) -> str:
        self._notes.clear()
        text = f"It lies in the way of the {body.name}."
        text += " Cut a slot for that, or choose a plain end." * body.name.startswith("strip's")
        return text + self._hint(body)

    def _hint(self, body: Body) -> str:
        is_unmarked = body.turns and body.contact == "carrier" and not self.part.moving
        return " If it turns with that, mark it as moving." * is_unmarked

    def _gap(self, view: Seen) -> _Gap | None:
        body = view.body
        bearing = self._in_hole(body, TOUCH) | self._around(body)
        if bearing.any() and body.contact == "none" and not body.joins:
            self._notes.append(f"It carries the {body.name}.")
        if not (faces := self._without(bearing)):
            return None
        surface = self._surface(faces)
        nominal = worst = surface.approach(view.nominal)
        if self.part.swayed is not None:
            # Another spring is at its own tolerance.
            swayed = self._in_frame(self.part.swayed)
            if any(solids.holds_all(swayed, _probes(one, body), TOUCH / 4) for one in view.worst):
                return _Gap(view, nominal, replace(nominal, distance=0.0))
            worst = self._surface(swayed.Faces).approach(view.worst)
        elif body.worst:
            worst = surface.approach(view.worst)
        return _Gap(view, nominal, worst)

    def _in_hole(self, body: Body, slack: float) -> Array:
        """The faces of a shaft that runs through it."""
        if body.joins:
            return np.any([self._in_hole(coil, slack) for coil in body.joins], axis=0)
        found = np.zeros(len(self._faces), bool)
        if body.hole and self._may_bear(body):
            centre = (body.centre.real, body.centre.imag)
            # A box may be as large as the square round a tilted one.
            near = np.abs(self._limits[..., :2] - centre).max(axis=(1, 2)) < 2 * body.hole + 1
            for index in np.flatnonzero(near):
                corners = self._triangles(int(index))[..., :2] - centre
                found[index] = (
                    0 < np.linalg.norm(corners, axis=-1).max(initial=0) <= body.hole + slack
                )
        return found & bool((found & self._level_with(body)).any())

    def _around(self, body: Body) -> Array:
        """The faces of the part whose bore holds it in, but for those of its floor and lid."""
        nearest = np.full(len(self._faces), np.inf)
        if body.cased and self._may_bear(body):
            near = boxes.gaps(self._limits, body.nominal) <= self._scope.horizon
            for index in np.flatnonzero(near):
                nearest[index] = facets.least_radius(self._triangles(int(index)))
        off = nearest - body.nominal.radius
        return (off >= -TOUCH) & bool(((abs(off) <= 3 * TOUCH) & self._level_with(body)).any())

    def _may_bear(self, body: Body) -> bool:
        """Only what stays with an axis can lie on it."""
        is_carried_off = self.part.moving and (bool(body.centre) or self._scene.envelope.pulled)
        return self.part.swayed is None and not is_carried_off

    def _level_with(self, body: Body) -> Array:
        return (self._limits[:, 0, 2] < body.nominal.top) & (
            self._limits[:, 1, 2] > body.nominal.bottom
        )

    def _without(self, exempt: Array) -> list[Part.Face]:
        return [face for face, skip in zip(self._faces, exempt, strict=True) if not skip]

    def _triangles(self, index: int) -> Array:
        if index not in self._meshes:
            self._meshes[index] = facets.triangles_of([self._faces[index]], TOUCH / 4)
        return self._meshes[index]

    @cached_property
    def _meshes(self) -> dict[int, Array]:
        return {}


def _as_solid(one: Convex) -> Prism | Tube:
    if isinstance(one, Prism):
        return one
    (inner, bottom), (outer, top) = one.outline.min(axis=0), one.outline.max(axis=0)
    return Tube(inner, outer, bottom, top)


def _probes(one: Convex, body: Body) -> Array:
    """Three points within it, outside its hole. Odd figures keep their rays off seams."""
    whole, ways = _as_solid(one), np.exp(1j * np.array([2.1, 2.9, 3.7]))
    if isinstance(whole, Tube):
        points = whole.mean_radius * ways
    elif whole.radius:
        inner = body.hole if body.hole < whole.radius else 0
        points = whole.corners[0] + (inner + whole.radius) / 2 * ways
    else:
        middle, farthest = np.mean(whole.corners), max(whole.corners, key=abs)
        points = middle + (farthest - middle) * np.array([0.53, 0.71, 0.87])
    heights = whole.bottom + (whole.top - whole.bottom) * np.array([0.27, 0.53, 0.79])
    return np.column_stack([points.real, points.imag, heights])
