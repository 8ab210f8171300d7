"""The solid and the envelope of a compression spring."""

from __future__ import annotations

from dataclasses import replace

import Part

from springwb.calc.compression.mechanics import ENDS
from springwb.calc.family import Analysis
from springwb.calc.units import LENGTH
from springwb.geometry.coil import coil_solid
from springwb.geometry.envelope import Envelope, Sweep, Tube
from springwb.geometry.winding import Winding


def solid(spring: Analysis) -> Part.Shape:
    body = _body(spring)
    return body.shape() if isinstance(body, Tube) else coil_solid(body)


def solid_key(spring: Analysis) -> str:
    return repr(_body(spring))


def envelope(spring: Analysis) -> Envelope:
    spec, results = spring.spec, spring.results
    drawn = results.length
    # With no travel given, the spring is checked as drawn.
    start = spec.preload_length or (spec.free_length if spec.working_length else drawn)
    longest = max(start, drawn)
    shortest = min(spec.working_length or start, drawn)
    # Seats that hold the spring shorter than it is take up its length tolerance.
    spare = results.free_length_tolerance if longest >= spec.free_length else 0.0
    nominal = _tube(spring, longest)
    loose = Tube(
        max(results.inner_diameter - results.diameter_tolerance, 1e-3) / 2,
        (results.solid_outer_diameter + results.diameter_tolerance) / 2,
        0.0,
        longest + spare,
    )
    moving = (replace(tube, bottom=drawn - tube.top, top=drawn) for tube in (nominal, loose))
    any_pose = (
        replace(tube, bottom=shortest - tube.top, top=spec.free_length) for tube in (nominal, loose)
    )
    basis = (
        f"The parts are taken to stand at a spring length of {LENGTH.text(drawn)}. "
        f"Lengths from {LENGTH.text(longest)} to {LENGTH.text(shortest)}; at tolerance, diameters "
        f"from {LENGTH.text(2 * loose.inner_radius)} to {LENGTH.text(2 * loose.outer_radius)}. "
        "The spring is taken to stay on its axis: allow for play in its guide or, without one, "
        f"for a lean of up to {LENGTH.text(results.squareness)}."
    )
    return Envelope(Sweep(nominal, loose), Sweep(*moving), Sweep(*any_pose), basis)


def _tube(spring: Analysis, length: float) -> Tube:
    return Tube(spring.results.inner_diameter / 2, spring.results.outer_diameter / 2, 0.0, length)


def _body(spring: Analysis) -> Tube | Winding:
    spec, results = spring.spec, spring.results
    if spec.detail == "simplified":
        return _tube(spring, results.length)
    return Winding(
        wire_diameter=spec.wire_diameter,
        mean_diameter=results.mean_diameter,
        turns=results.total_coils,
        length=results.length,
        closed=ENDS[spec.ends].closed,
        ground=ENDS[spec.ends].ground,
        left_hand=spec.hand == "left",
    )
