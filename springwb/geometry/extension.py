"""The solid and the envelope of an extension spring."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

import FreeCAD as App
import Part

from springwb.calc.extension.analysis import Extension
from springwb.calc.family import Analysis
from springwb.calc.placement import Triple
from springwb.calc.units import LENGTH
from springwb.calc.wire.path import Wire
from springwb.geometry import stroke
from springwb.geometry.bodies import BodyEnvelope, Convex, Seen
from springwb.geometry.capsule import Capsule
from springwb.geometry.compression import colour, hardware
from springwb.geometry.envelope import Travel, Tube
from springwb.geometry.prism import Prism
from springwb.geometry.stroke import View
from springwb.geometry.wire import wire_solid

__all__ = ["colour", "envelope", "hardware", "solid", "solid_key"]
_STEP = math.radians(8)


def solid(spring: Analysis) -> Part.Shape:
    wire, results = spring.model.wire(spring.results.length), spring.results
    if spring.spec.detail == "detailed":
        return wire_solid(wire)
    body = Tube(results.inner_diameter / 2, results.outer_diameter / 2, 0, results.length).shape()
    body.translate(App.Vector(0, _axis_of(wire).imag, 0))
    return Part.makeCompound([body])


def solid_key(spring: Analysis) -> str:
    return repr((spring.model, spring.results.length, spring.spec.detail))


def envelope(spring: Analysis, seat_distance: float | None = None) -> BodyEnvelope:
    model: Extension = spring.model
    reach = seat_distance and min(max(seat_distance, model.free_length), model.longest_drawn)
    travel, tolerance = stroke.travel_of(spring, reach), spring.results.diameter_tolerance

    def bodies(view: View) -> Iterator[Seen]:
        yield from _coils(model, view, tolerance / 2)
        yield from (
            _hook(model, travel, view, upper) for upper in (0, 1) if model.hooks[upper].length
        )

    covers = (
        f"At tolerance, the coils are {LENGTH.text(tolerance)} wider or narrower, which is an "
        "estimate. The spring is taken not to sag, swing or shake."
    )
    return stroke.envelope_of(spring, travel, seat_distance is not None, bodies, covers)


def _coils(model: Extension, view: View, spare: float) -> Iterator[Seen]:
    fixed, moving = model.hooks
    axis, half = _axis_of(model.wire(model.free_length)), fixed.wire / 2
    heights = view.fixed[0] + fixed.length, view.moving[1] - moving.length

    def around(more: float) -> list[Convex]:
        if axis:
            return [Prism((axis,), fixed.radius + half + more, *heights)]
        return [
            Tube(max(fixed.radius - half - more, 1e-3), fixed.radius + half + more, *heights).ring()
        ]

    is_plain = view.own is not None and not model.hooks[view.own].length
    yield Seen("coils", around(0), around(spare), seat=view.seat if is_plain else None)


def _hook(model: Extension, travel: Travel, view: View, upper: int) -> Seen:
    """The parts that stay with it may touch it. Its bends change a little with the pitch."""
    radius, name = model.hooks[upper].wire / 2, f"{'moving' if upper else 'fixed'} hook"
    shapes = [_corners(model, length, upper) for length in (travel.modelled, *travel[:2])]
    shifts = view.moving if upper else view.fixed
    swept = list(stroke.slid([*shapes[1], *shapes[2][::-1], *shapes[0]], radius, shifts))
    if view.own != upper:
        return Seen(name, swept, advice=view.hint * upper)
    corners = [(x, y, z + shifts[0]) for x, y, z in shapes[0]]
    pieces = [Capsule(*ends, radius) for ends in pairwise(corners) if math.dist(*ends) > 1e-6]
    return Seen(name, pieces, may_touch=True, outline=swept)


def _corners(model: Extension, length: float, upper: int) -> list[Triple]:
    """With the heights counted from its own crown."""
    wire = model.wire(length)
    corners = (one for curve in wire.ends[upper] for one in wire.corners(bool(upper), curve, _STEP))
    return [(x, y, z - length * upper) for x, y, z in corners]


def _axis_of(wire: Wire) -> complex:
    return wire.axis.conjugate() if wire.left_hand else wire.axis
