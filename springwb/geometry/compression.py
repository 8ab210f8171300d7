"""The solid and the envelope of a compression spring."""

from __future__ import annotations

from dataclasses import replace

import Part

from springwb.calc.compression.installed import stable_spans
from springwb.calc.compression.mechanics import ENDS
from springwb.calc.family import Analysis
from springwb.calc.units import LENGTH
from springwb.geometry.coil import coil_solid
from springwb.geometry.envelope import Envelope, Share, State, Sweep, Travel, Tube
from springwb.geometry.winding import Winding


def solid(spring: Analysis) -> Part.Shape:
    body = _body(spring)
    return body.shape() if isinstance(body, Tube) else coil_solid(body)


def solid_key(spring: Analysis) -> str:
    return repr(_body(spring))


def envelope(spring: Analysis, seat_distance: float | None = None) -> Envelope:
    spec, results = spring.spec, spring.results
    # A loose spring may lie anywhere between its seats.
    drawn = max(results.length, seat_distance or 0)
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
        max(longest, spec.free_length + spare) if spare else longest,
    )

    def state(reach: float, compressed_is_worse: bool) -> State:
        """The worst length of those that put coils `reach` away from the seat."""
        length = min(max(reach, shortest), longest) if compressed_is_worse else longest
        named = (point.name for point in spring.curve if abs(point.length - length) < 1e-4)
        return State(next(named, "travel"), min(length, spec.free_length))

    # Friction holds the moving end where it leant to, so a shorter spring leans more steeply.
    fixed = Sweep(
        nominal,
        loose,
        most=Share(0, shortest),
        least=Share(0, longest),
        worst_state=lambda at: state(at.height, at.outside or at.swaying),
    )
    moving = Sweep(
        replace(nominal, bottom=drawn - nominal.top, top=drawn),
        replace(loose, bottom=drawn - loose.top, top=drawn),
        most=Share(drawn - loose.top, drawn),
        least=Share(drawn - shortest, drawn),
        worst_state=lambda at: state(drawn - at.height, at.outside and not at.swaying),
    )
    any_pose = Sweep(
        replace(nominal, bottom=shortest - nominal.top, top=spec.free_length),
        replace(loose, bottom=shortest - loose.top, top=spec.free_length),
    )
    basis = (
        f"The parts are taken to stand at a spring length of {LENGTH.text(drawn)}. "
        f"Lengths from {LENGTH.text(longest)} to {LENGTH.text(shortest)}; at tolerance, diameters "
        f"from {LENGTH.text(2 * loose.inner_radius)} to {LENGTH.text(2 * loose.outer_radius)}."
    )
    if any(finding.code == "tolerances_estimated" for finding in spring.findings):
        basis += " The tolerances are estimates."
    return Envelope(
        fixed,
        moving,
        any_pose,
        basis,
        lean=results.squareness,
        guided=spec.guided,
        stable_spans=stable_spans(spring, shortest),
        seated=seat_distance is not None,
        travel=Travel(shortest, longest, drawn),
    )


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
