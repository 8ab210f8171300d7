"""Judges parts against the envelope of a strip spring.

Three contacts are intended: a spool or pin within the coil, what holds the tail's end, and the
face that a coil without a spool bears on.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import Part

from springwb.calc.strip.guides import TOLERANCE
from springwb.calc.strip.layout import Margin
from springwb.calc.units import Array
from springwb.fit import boxes, facets, solids
from springwb.fit.flat_scene import TOUCH, FlatNeighbour, FlatScene
from springwb.fit.report import (
    CONTACT,
    FitReport,
    Obstacle,
    PartFit,
    Verdict,
)
from springwb.fit.surface import Approach, Surface
from springwb.geometry.prism import Prism
from springwb.geometry.strip_envelope import StripEnvelope

_UNHELD = (
    "No moving part holds the spring, so its place in the stroke is unknown. "
    "Let the spring follow a point, or draw it at the extension where it is held."
)


class StripScene(FlatScene[StripEnvelope]):
    @cached_property
    def borne(self) -> dict[int, tuple[Prism, Prism]]:
        """Coils, nominal and worst, as they grow backwards from a part that bears them."""
        return {}

    def report(self, spring: str) -> FitReport:
        fits = [self._judge(part) for part in self.obstacles]
        if self.borne:
            fits = [
                self._judge(part) if self.envelope.is_with_coil(part.moving) else fit
                for fit, part in zip(fits, self.obstacles, strict=True)
            ]
        if not (self.envelope.seated or any(fit.moving and fit.rests for fit in fits)):
            fits = self._doubt_poses(fits, _UNHELD)
        return FitReport(
            spring,
            tuple(sorted(fits, key=lambda fit: fit.rank)),
            self.required,
            self.envelope.basis,
            travel=self.envelope.travel,
            margins=tuple(map(_margin_fit, self.envelope.margins)),
        )

    def _measure(self, part: Obstacle, any_pose: bool) -> PartFit:
        return _Neighbour(self, part, any_pose).judge()


def _margin_fit(margin: Margin) -> PartFit:
    worst, nominal = (round(max(gap, 0), 6) for gap in (margin.worst, margin.nominal))
    verdict: Verdict = "interference" if margin.jams else "clear" if margin.holds else "tight"
    return PartFit(margin.name, verdict, worst, nominal, False, margin.note)


class _Neighbour(FlatNeighbour):
    _scene: StripScene

    def __init__(self, scene: StripScene, part: Obstacle, any_pose: bool) -> None:
        super().__init__(scene, part)
        self._envelope = scene.envelope
        self._any_pose, self._with_coil = any_pose, scene.envelope.is_with_coil(part.moving)
        self._nominal, self._worst = (
            scene.envelope.bodies(part.moving, worst, any_pose) for worst in (False, True)
        )

    def judge(self) -> PartFit:
        required, limits = self._scene.required, boxes.limits_of([self._shape.BoundBox])
        if self.part.doubt:
            bodies = [*self._worst.all, *(worst for _, worst in self._scene.borne.values())]
            return self._by_its_box(bodies)
        faces, binds = self._exposed()
        surface = self._surface(faces)
        nominal, worst = self._bodies(surface)
        near = _closest(surface, nominal)
        if near and near.distance < -CONTACT:
            return self._interference(surface, near)
        if min(boxes.gaps(limits, body)[0] for body in worst) <= required + CONTACT:
            solids.require_sound(self._shape)
            if self._buries(self._shape):
                return self._fit("interference", 0, 0, "The spring is buried in it.")
        if self._meets_the_block():
            self._notes.clear()
            note = "It meets the drawn cavity block. For a cavity of your own, turn hardware off."
            return self._fit("interference", 0, 0, note)
        if binds:
            return binds
        if near is None:
            return self._fit("clear", 0, 0, "")
        if self.part.swayed is not None:
            # Another spring is at its own tolerance.
            swayed = self._in_frame(self.part.swayed)
            surface = self._surface(swayed.Faces)
            if self._buries(swayed):
                return self._fit("tight", 0, near.distance, "")
        far = _closest(surface, worst) or near
        tight = far.distance < max(required - 1e-6, CONTACT)
        return self._located(
            self._fit("tight" if tight else "clear", far.distance, near.distance, ""), far
        )

    def _meets_the_block(self) -> bool:
        """Parts may touch it: they carry it, or slide along it."""
        block = self._envelope.block
        if block is None or self._any_pose:
            return False
        if self._with_coil:
            return block.BoundBox.intersect(self._shape.BoundBox) and self._overlaps([block])
        near = _closest(self._surface(self._shape.Faces), self._envelope.block_path())
        return near is not None and near.distance < -CONTACT

    def _overlaps(self, own: Sequence[Part.Shape]) -> bool:
        solids.require_sound(self._shape)
        return any(one.common(solid).Volume > 1e-5 for one in own for solid in self._shape.Solids)

    def _exposed(self) -> tuple[list[Part.Face], PartFit | None]:
        """The faces that count, and the verdict on an intended contact that has gone wrong."""
        faces, layout = self._shape.Faces, self._envelope.layout
        if self.part.swayed is not None or self._any_pose:
            return faces, None
        if not self._with_coil:
            return self._beyond_the_grip(faces)
        bore, reaches = layout.coil.bore / 2, [self._reach(face) for face in faces]
        within = [reach for reach in reaches if reach <= bore + TOUCH]
        self._notes += ["It carries the coil."] * bool(within)
        outside = [f for f, reach in zip(faces, reaches, strict=True) if reach > bore + TOUCH]
        return outside, self._binding(max(within, default=0))

    def _binding(self, radius: float) -> PartFit | None:
        layout, mount = self._envelope.layout, self._envelope.layout.mount
        if mount and mount.kind == "spool":
            if layout.drawn_mount and radius > mount.bore / 2 + CONTACT:
                note = "It does not fit the spool's bore. Give its diameter as shaft_diameter."
                return replace(
                    self._fit("interference", 0, 0, note), depth=round(radius - mount.bore / 2, 4)
                )
        elif 2 * radius > layout.coil.bore * (1 - TOLERANCE):
            return self._fit("tight", 0, 0, "A coil at its least diameter would grip it.")
        return None

    def _reach(self, face: Part.Face) -> float:
        """Its greatest distance from the nearest coil's axis, if it may lie within that coil."""
        layout, (low, high) = self._envelope.layout, boxes.limits_of([face.BoundBox])[0]
        beside = min(high[2], layout.width / 2) - max(low[2], -layout.width / 2) >= 0
        for unit in self._envelope.units if beside else ():
            axis = np.array([unit.origin.real, unit.origin.imag])
            if np.abs(np.array([low[:2], high[:2]]) - axis).max() < 1.5 * layout.coil.bore / 2:
                corners = facets.triangles_of([face], TOUCH / 2)[..., :2]
                return float(np.linalg.norm(corners - axis, axis=-1).max(initial=0)) or np.inf
        return np.inf

    def _beyond_the_grip(self, faces: list[Part.Face]) -> tuple[list[Part.Face], PartFit | None]:
        """The tail may lie on the part that holds it, which then keeps it from bowing that way."""
        layout, grips = self._envelope.layout, self._envelope.grips()
        limits = boxes.limits_of(face.BoundBox for face in faces)
        close = np.min([boxes.gaps(limits, grip) for grip in grips], axis=0) <= TOUCH
        held = Part.makeCompound([face for face, near in zip(faces, close, strict=True) if near])
        if not close.any() or min(g.shape().distToShape(held)[0] for g in grips) > TOUCH:
            return faces, None
        if self._overlaps(self._envelope.held_ends):
            return faces, self._fit("interference", 0, 0, "The tail's end runs into it.")
        self._notes.append("It holds the tail.")
        if layout.arrangement in ("back_to_back", "twin"):
            return faces, None
        behind = ((limits[..., 1] - layout.tail_y) * (-1 if layout.flipped else 1)).max(axis=1)
        exposed = [face for face, y in zip(faces, behind, strict=True) if y > CONTACT]
        return exposed, self._rubbing(self._surface(faces))

    def _rubbing(self, surface: Surface) -> PartFit | None:
        """Flanges may reach beyond the tail."""
        spools = self._envelope.spools(self.part.moving)
        near = _closest(surface, spools) if spools else None
        if near is None or near.distance >= max(self._scene.required - 1e-6, CONTACT):
            return None
        verdict: Verdict = "interference" if near.distance < -CONTACT else "tight"
        fit = self._fit(verdict, near.distance, near.distance, "The spool's flanges reach it.")
        return self._located(fit, near)

    def _bodies(self, surface: Surface) -> tuple[Sequence[Prism], Sequence[Prism]]:
        """Where the part bears a coil, that coil grows backwards from it."""
        nominal, worst, layout = self._nominal, self._worst, self._envelope.layout
        on_spool = layout.mount is not None and layout.mount.kind == "spool"
        if (
            on_spool
            or not self._with_coil
            or self._any_pose
            or self.part.swayed
            or not surface.faces
        ):
            return nominal.all, worst.all
        coils = [list(nominal.coils), list(worst.coils)]
        for number, unit in enumerate(self._envelope.units):
            radius = layout.coil.radius(self._envelope.travel.modelled + unit.extra)
            drawn = replace(nominal.coils[number], radius=radius)
            at = surface.approach([drawn])
            ahead = at.point[0] - unit.origin.real > 0.95 * radius
            if ahead and -layout.coil.pack - CONTACT <= at.distance <= TOUCH:
                self._notes.append("The coil bears on it.")
                for own in coils:
                    front = radius + at.distance - self._scene.required - 2 * CONTACT
                    centre = unit.origin + front - own[number].radius
                    own[number] = replace(own[number], corners=(centre,))
                self._scene.borne[number] = (coils[0][number], coils[1][number])
            else:
                for own, borne in zip(coils, self._scene.borne.get(number, ()), strict=False):
                    own.append(borne)
        return (*coils[0], *nominal.rest), (*coils[1], *worst.rest)

    def _interference(self, surface: Surface, inside: Approach) -> PartFit:
        assert isinstance(inside.ring, Prism)
        deepest = surface.deepest(inside.ring, inside)
        hint = " If it travels with the spring, mark it as moving." * (not self.part.moving)
        self._notes.clear()
        fit = self._fit("interference", 0, 0, f"It lies in the spring's path.{hint}")
        return self._located(replace(fit, depth=round(-deepest.distance, 4)), deepest)

    def _buries(self, shape: Part.Shape) -> bool:
        coil, at = self._envelope.layout.coil, self._envelope.travel.modelled
        for unit in self._envelope.units:
            radius = (coil.bore / 2 + coil.radius(at + unit.extra)) / 2
            points = unit.origin + radius * np.exp(1j * np.array([2.1, 2.9, 3.7]))
            probes = np.column_stack([points.real, points.imag, [-0.23, 0.03, 0.29]])
            if solids.holds_all(shape, probes * (1, 1, self._envelope.layout.width), TOUCH / 4):
                return True
        return False

    def _located(self, fit: PartFit, at: Approach) -> PartFit:
        extension = self._extension_near(at.point)
        named = (name for name, length in self._envelope.states if abs(length - extension) < 1e-4)
        located = super()._located(fit, at)
        return replace(located, state=next(named, "travel"), length=round(extension, 4))

    def _extension_near(self, point: Array) -> float:
        """At which the tail's end, or the coil, comes by."""
        shortest, longest, modelled = self._envelope.travel
        coil, ahead = self._envelope.layout.coil, point[0] - self._envelope.units[0].origin.real
        if self._with_coil:
            ahead = ahead - coil.flat if ahead > coil.largest_radius else 0
        return float(np.clip(ahead if self._with_coil else modelled - ahead, shortest, longest))


def _closest(surface: Surface, bodies: Sequence[Prism]) -> Approach | None:
    return surface.approach(bodies) if surface.faces else None
