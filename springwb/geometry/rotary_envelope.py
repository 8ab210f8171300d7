"""The space that a rotary spring and its hardware need, as convex bodies."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import FreeCAD as App
import numpy as np

from springwb.calc.families import FAMILIES
from springwb.calc.family import Analysis
from springwb.calc.rotary.rotor import Rotary
from springwb.calc.strip.path import Move, Path
from springwb.calc.units import LENGTH
from springwb.geometry.bodies import Bearing, BodyEnvelope, Holder, Seen, holders_for
from springwb.geometry.envelope import Travel, Tube
from springwb.geometry.pieces import Span
from springwb.geometry.prism import Prism, hull, rectangle
from springwb.geometry.ring import Ring
from springwb.geometry.rotary import Disc, arcs_around, turn_by

_SWEEP_STEP = math.radians(8)
_LIFT, _WITHIN_STEEL = 0.5, 0.06  # mm
_PIECES_OF_A_BEND = 6
_OUTLINE_ERROR = 0.02  # mm

# No part may touch it; one that stays with it may; or any may.
Contact = Literal["none", "carrier", "any"]


@dataclass(frozen=True)
class Body:
    """As it stands when run down. `worst` is at tolerance.

    A shaft may fill its `hole`, which is about its centre if it is a disc, and else about the
    axis. A `cased` one is held in by a bore of its own radius. One that `runs_out` along +X ends
    at the parts that it pulls.
    """

    name: str
    nominal: Prism
    contact: Contact = "none"
    turns: bool = False
    hole: float = 0.0
    worst: Prism | None = None
    cased: bool = False
    shaft: float = 0.0  # the diameter of the user's own, on which it must stand
    runs_out: bool = False
    joins: tuple[Body, ...] = ()  # coils that it runs onto, whose spools it may touch
    advice: str = ""
    bore: Span = (0.0, 0.0)  # of a coil that no shaft may touch: nominal, and at tolerance
    held: Prism | None = None  # in place of `nominal`, for the parts that stay with it

    @property
    def centre(self) -> complex:
        return self.nominal.corners[0] if len(self.nominal.corners) == 1 else 0j


@dataclass(frozen=True)
class _Motion:
    """Moving parts turn with the spring, or are `pulled` along +X."""

    model: Rotary
    travel: Travel
    pulled: bool

    def to(self, pose: float) -> App.Placement:
        if self.pulled:
            return App.Placement(App.Vector(pose - self.travel.modelled, 0, 0), App.Rotation())
        return turn_by(self._rotation(pose) - self._rotation(self.travel.modelled))

    def view(self, body: Body, moving: bool, any_pose: bool) -> Seen:
        shortest, longest, modelled = self.travel
        first, last, now = map(self._rotation, self.travel)
        angles, shifts, is_pulled = (now * body.turns,) * 2, (0.0, 0.0), moving and self.pulled
        if body.turns and (any_pose or self.pulled or not moving):
            angles = first, last
        elif moving and not (body.turns or self.pulled):
            angles = (first - last, last - first) if any_pose else (now - last, now - first)
        if is_pulled:
            stroke = longest - shortest
            shifts = (-stroke, stroke) if any_pose else (modelled - longest, modelled - shortest)
        if body.runs_out and is_pulled:
            return self._trailing(body, shifts[0], any_pose)
        stays = body.turns == moving and not is_pulled
        # Only what stays with an axis can lie on it.
        bearers = [
            one for one in body.joins or [body] if not (is_pulled or (moving and one.centre))
        ]
        heights = body.nominal.bottom, body.nominal.top
        is_unmarked = body.turns and body.contact == "carrier" and not moving
        nominal, worst, advice = body.nominal, body.worst, body.advice
        if is_held := bool(body.held and stays and not any_pose):
            nominal, worst = body.held or nominal, nominal
            advice += " It moves inwards as the coils narrow: give it room, or let it rest there."
        bores = [max(bore, body.hole * (not body.centre)) for bore in body.bore]
        return Seen(
            body.name,
            list(_swept(nominal, bores[0], angles, shifts)),
            list(_swept(worst, bores[1], angles, shifts)) if worst else (),
            body.contact == "any" or (body.contact == "carrier" and stays),
            [Bearing(one.hole, heights, one.centre) for one in bearers if one.hole],
            Bearing(body.nominal.radius, heights) if body.cased and bearers else None,
            advice=advice + " If it turns with that, mark it as moving." * is_unmarked,
            shifts=is_held,
        )

    def _trailing(self, body: Body, behind: float, any_pose: bool) -> Seen:
        """The parts that hold its end may touch it."""
        (start, low, _), (end, high, _) = body.nominal.limits
        end -= (self.travel.longest - self.travel.modelled) * (not any_pose)
        trail = replace(body.nominal, corners=hull(rectangle((start + behind, end), (low, high))))
        return Seen(body.name, [trail], may_touch=True)

    def _rotation(self, pose: float) -> float:
        return self.model.rotor.rotation(self.model.wind_at(pose))


def travel_of(spring: Analysis, reach: float | None) -> Travel:
    """Free is only the default drawing: unless it follows a part, the parts stand as installed."""
    model: Rotary = spring.model
    is_default = reach is None and spring.spec.drawn_at == "free"
    drawn = model.shortest if is_default else model.drawn
    return Travel(min(model.shortest, model.drawn), max(model.longest, drawn), drawn)


def envelope_of(
    spring: Analysis, reach: float | None, bodies: Iterable[Body], covers: str
) -> BodyEnvelope:
    """`reach` is given where it follows a part. `covers` ends the text on what was checked."""
    travel, amount = travel_of(spring, reach), FAMILIES[spring.type].pose_quantity.text
    pulled = getattr(spring.spec, "follows", "") == "cable"
    basis = (
        f"The parts are taken to stand at {amount(travel.modelled)}. The travel is from "
        f"{amount(travel.shortest)} to {amount(travel.longest)}; moving parts "
        f"{'go with the cable' if pulled else 'turn about the axis'}. {covers}"
    )
    basis += f" Its figures are {spring.caveat}." * bool(spring.caveat)
    motion, members = _Motion(spring.model, travel, pulled), list(bodies)
    return BodyEnvelope(
        spring.spec,
        travel,
        basis,
        lambda moving, any_pose: (motion.view(body, moving, any_pose) for body in members),
        motion.to,
        fineness=spring.model.rotor.discs[0][1] / 200,
        posed=reach is not None or spring.spec.drawn_at != "free",
        holders=tuple(holder for body in members for holder in _holders_of(body)),
        floor=min(map(_floor_under, [b for b in members if b.contact != "any"] or members)),
    )


def _holders_of(body: Body) -> Iterator[Holder]:
    coil, heights = body.nominal, (body.nominal.bottom, body.nominal.top)
    lacks = "None of the checked parts gives it, over its whole width, a"
    if body.cased:
        doubt = f"{lacks} bore of {LENGTH.text(2 * coil.radius)}. Check against its case too."
        yield from holders_for(coil.radius + _WITHIN_STEEL, heights, doubt)
    if body.shaft:
        doubt = f"{lacks} shaft of {LENGTH.text(body.shaft)}. Check against its shaft too."
        # A flat may take a third of it.
        yield from holders_for(max(body.shaft / 2 - _WITHIN_STEEL, 0), heights, doubt, 0.55)


def _floor_under(body: Body) -> float:
    """What turns keeps off the face that the spring stands on."""
    return body.nominal.bottom - _LIFT * (body.contact != "carrier" or body.turns)


def disc(radius: float, heights: Span, centre: complex = 0j) -> Prism:
    return Prism((centre,), radius, *heights)


def band_around(discs: Sequence[Disc], heights: Span) -> Prism:
    """A polygon that holds the band round `discs`."""
    arcs, corners = arcs_around(discs), []
    if len(arcs) == 1:
        return disc(arcs[0][0][1], heights, arcs[0][0][0])
    for (centre, radius), start, end in arcs:
        count = math.ceil((end - start) / math.sqrt(8 * _OUTLINE_ERROR / radius))
        half = (end - start) / count / 2
        ways = (start + (2 * step + 1) * half for step in range(count))
        corners += [centre + cmath.rect(radius / math.cos(half), way) for way in ways]
    return Prism(hull(corners), 0.0, *heights)


def end_bodies(
    name: str, path: Path, thickness: float, width: float, turns: bool
) -> Iterator[Body]:
    """One for each bend and straight of a strip's end."""
    for pose, move in zip(path.poses(), path.moves, strict=False):
        count = _PIECES_OF_A_BEND if move.turn else 1
        steps = Path(pose, (Move(move.length / count, move.turn / count),) * count)
        bulge = (move.length + thickness * abs(move.turn)) * abs(move.turn) / count**2 / 7
        sides = (-thickness / 2, thickness / 2)
        outside = [0.0, bulge][:: 1 if move.turn < 0 else -1]
        corners = [
            step.beside(side + math.copysign(pad, side))
            for step in steps.poses()
            for side, pad in zip(sides, outside, strict=True)
        ]
        piece = Prism(hull(corners), 0.0, -width / 2, width / 2)
        yield Body(name, piece, "carrier", turns, advice=" That needs a slot, or a plain end.")


def _swept(prism: Prism, bore: float, angles: Span, shifts: Span) -> Iterator[Prism | Ring]:
    low, high = sorted(angles)
    is_centred = prism.corners == (0j,)
    if is_centred or high - low >= math.tau:
        nearest = float(prism.signed_distance(np.array([0, 0, (prism.bottom + prism.top) / 2]))[0])
        inner = max(nearest, bore)
        outer = max(map(abs, prism.corners)) + prism.radius
        if inner > 0 and not any(shifts):
            yield Tube(inner, outer, prism.bottom, prism.top).ring()
        else:
            yield Prism(hull(map(complex, shifts)), outer, prism.bottom, prism.top)
        return
    for start, end in pairwise(
        np.linspace(low, high, math.ceil((high - low) / _SWEEP_STEP + 1e-9) + 1)
    ):
        apex = cmath.rect(1 / math.cos((end - start) / 2), (start + end) / 2)
        turns = (cmath.exp(1j * start), apex, cmath.exp(1j * end))
        points = (c * turn + shift for c in prism.corners for turn in turns for shift in shifts)
        yield replace(prism, corners=hull(points))
