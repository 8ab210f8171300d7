"""The space that a rotary spring and its hardware need, as convex bodies."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.families import FAMILIES
from springwb.calc.family import Analysis
from springwb.calc.rotary.rotor import Rotary
from springwb.calc.strip.path import Move, Path
from springwb.geometry.envelope import Sway, Travel, Tube
from springwb.geometry.pieces import Span
from springwb.geometry.prism import Prism, hull, rectangle
from springwb.geometry.ring import Ring
from springwb.geometry.rotary import Disc, arcs_around, turn_by

_SWEEP_STEP = math.radians(8)
_LIFT = 0.5  # mm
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
    runs_out: bool = False
    joins: tuple[Body, ...] = ()  # coils that it runs onto, whose spools it may touch

    @property
    def centre(self) -> complex:
        return self.nominal.corners[0] if len(self.nominal.corners) == 1 else 0j


@dataclass(frozen=True)
class Seen:
    """A body as one group of parts sees it over the travel."""

    body: Body
    nominal: Sequence[Prism | Ring]
    worst: Sequence[Prism | Ring]
    may_touch: bool


@dataclass(frozen=True)
class RotaryEnvelope:
    """Moving parts turn with the spring, or are `pulled` along +X. `travel` is in poses.

    Unless it is `posed`, they may have been modelled anywhere in the travel.
    """

    model: Rotary
    members: tuple[Body, ...]
    travel: Travel
    posed: bool
    basis: str
    pulled: bool = False

    @property
    def home(self) -> App.Placement:
        return App.Placement()

    @property
    def fineness(self) -> float:
        return self.model.rotor.discs[0][1] / 200

    @property
    def floor(self) -> float:
        """The height of a face that it stands on. What turns keeps off that."""
        firm = ((body, body.contact == "carrier" and not body.turns) for body in self.members)
        lows = (
            body.nominal.bottom - _LIFT * (not stands)
            for body, stands in firm
            if body.contact != "any"
        )
        return min(lows)

    @cached_property
    def hull(self) -> Prism:
        views = (view for moving in (False, True) for view in self.seen(moving, any_pose=True))
        limits = np.array([_limits(one) for view in views for one in view.worst])
        (x0, y0, z0), (x1, y1, z1) = limits[:, 0].min(axis=0), limits[:, 1].max(axis=0)
        return Prism(hull(rectangle((x0, x1), (y0, y1))), 0.0, float(z0), float(z1))

    def motion_to(self, pose: float) -> App.Placement:
        """Of the moving parts, from where they were modelled."""
        if self.pulled:
            return App.Placement(App.Vector(pose - self.travel.modelled, 0, 0), App.Rotation())
        return turn_by(self._rotation(pose) - self._rotation(self.travel.modelled))

    def shape(self, moving: bool, sway: Sway | None = None) -> Part.Shape:
        """At tolerance; or with no `sway`, nominal."""
        bodies = (view.nominal if sway is None else view.worst for view in self.seen(moving))
        return Part.makeCompound([one.shape() for group in bodies for one in group])

    def seen(self, moving: bool, any_pose: bool = False) -> list[Seen]:
        key = (moving, any_pose and moving)
        if key not in self._views:
            self._views[key] = [self._view(body, *key) for body in self.members]
        return self._views[key]

    def _view(self, body: Body, moving: bool, any_pose: bool) -> Seen:
        shortest, longest, modelled = self.travel
        first, last, now = map(self._rotation, self.travel)
        angles, shifts = (now * body.turns,) * 2, (0.0, 0.0)
        if body.turns and (any_pose or self.pulled or not moving):
            angles = first, last
        elif moving and not (body.turns or self.pulled):
            angles = (first - last, last - first) if any_pose else (now - last, now - first)
        if moving and self.pulled:
            stroke = longest - shortest
            shifts = (-stroke, stroke) if any_pose else (modelled - longest, modelled - shortest)
        if body.runs_out and any(shifts):
            return self._trailing(body, shifts[0], any_pose)
        nominal, worst = (
            list(_swept(prism, body, angles, shifts))
            for prism in (body.nominal, body.worst or body.nominal)
        )
        stays = body.turns == moving and not (moving and self.pulled)
        return Seen(
            body, nominal, worst, body.contact == "any" or (body.contact == "carrier" and stays)
        )

    def _trailing(self, body: Body, behind: float, any_pose: bool) -> Seen:
        """The parts that hold its end may touch it."""
        (start, low, _), (end, high, _) = body.nominal.limits
        end -= (self.travel.longest - self.travel.modelled) * (not any_pose)
        trail = replace(body.nominal, corners=hull(rectangle((start + behind, end), (low, high))))
        return Seen(body, [trail], [trail], True)

    def _rotation(self, pose: float) -> float:
        return self.model.rotor.rotation(self.model.wind_at(pose))

    @cached_property
    def _views(self) -> dict[tuple[bool, bool], list[Seen]]:
        return {}


def travel_of(spring: Analysis, reach: float | None) -> Travel:
    """Free is only the default drawing: unless it follows a part, the parts stand as installed."""
    model: Rotary = spring.model
    is_default = reach is None and spring.spec.drawn_at == "free"
    drawn = model.shortest if is_default else model.drawn
    return Travel(min(model.shortest, model.drawn), max(model.longest, drawn), drawn)


def envelope_of(
    spring: Analysis, reach: float | None, bodies: Iterable[Body], covers: str
) -> RotaryEnvelope:
    """`reach` is given where it follows a part. `covers` ends the text on what was checked."""
    travel, amount = travel_of(spring, reach), FAMILIES[spring.type].pose_quantity.text
    pulled = getattr(spring.spec, "follows", "") == "cable"
    basis = (
        f"The parts are taken to stand at {amount(travel.modelled)}. The travel is from "
        f"{amount(travel.shortest)} to {amount(travel.longest)}; moving parts "
        f"{'go with the cable' if pulled else 'turn about the axis'}. {covers}"
    )
    basis += f" Its figures are {spring.caveat}." * bool(spring.caveat)
    posed = reach is not None or spring.spec.drawn_at != "free"
    return RotaryEnvelope(spring.model, tuple(bodies), travel, posed, basis, pulled)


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
        yield Body(name, Prism(hull(corners), 0.0, -width / 2, width / 2), "carrier", turns)


def _swept(prism: Prism, body: Body, angles: Span, shifts: Span) -> Iterator[Prism | Ring]:
    low, high = sorted(angles)
    is_centred = prism.corners == (0j,)
    if is_centred or high - low >= math.tau:
        nearest = float(prism.signed_distance(np.array([0, 0, (prism.bottom + prism.top) / 2]))[0])
        inner = max(nearest, body.hole * (not body.centre))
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


def _limits(body: Prism | Ring) -> list[list[float]]:
    if isinstance(body, Ring):
        (_, bottom), (radius, top) = body.outline.min(axis=0), body.outline.max(axis=0)
        return [[-radius, -radius, bottom], [radius, radius, top]]
    pad = np.array([body.radius, body.radius, 0])
    return [list(body.limits[0] - pad), list(body.limits[1] + pad)]
