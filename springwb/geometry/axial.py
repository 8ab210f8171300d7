"""The envelope that all springs share which are pressed along their axis."""

from __future__ import annotations

from dataclasses import replace

from springwb.calc.family import Analysis
from springwb.calc.units import LENGTH
from springwb.geometry.envelope import Envelope, Share, State, Sweep, Travel, Tube


def tube(spring: Analysis, length: float) -> Tube:
    return Tube(spring.results.inner_diameter / 2, spring.results.outer_diameter / 2, 0.0, length)


def travel_of(spring: Analysis, seat_distance: float | None) -> Travel:
    # A loose spring may lie anywhere between its seats.
    drawn = max(spring.results.length, seat_distance or 0)
    working = spring.length_at("working")
    # With no travel given, the spring is checked as drawn.
    start = spring.length_at("preload") or (spring.curve[0].length if working else drawn)
    return Travel(min(working or start, drawn), max(start, drawn), drawn)


def envelope(spring: Analysis, seat_distance: float | None, inner: float, outer: float) -> Envelope:
    """`inner` and `outer` are the diameters at tolerance. The basis lacks its last words."""
    free = spring.curve[0].length
    shortest, longest, drawn = travel = travel_of(spring, seat_distance)
    # Seats that hold the spring shorter than it is take up its length tolerance.
    spare = spring.results.free_length_tolerance if longest >= free else 0.0
    nominal = tube(spring, longest)
    loose = Tube(inner / 2, outer / 2, 0.0, max(longest, free + spare) if spare else longest)

    def state(reach: float, compressed_is_worse: bool) -> State:
        """The worst length of those that put coils `reach` away from the seat."""
        length = min(max(reach, shortest), longest) if compressed_is_worse else longest
        named = (point.name for point in spring.curve if abs(point.length - length) < 1e-4)
        return State(next(named, "travel"), min(length, free))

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
        replace(nominal, bottom=shortest - nominal.top, top=free),
        replace(loose, bottom=shortest - loose.top, top=free),
    )
    basis = (
        f"The parts are taken to stand at a spring length of {LENGTH.text(drawn)}. "
        f"Lengths from {LENGTH.text(longest)} to {LENGTH.text(shortest)}"
    )
    seated = seat_distance is not None
    return Envelope(
        fixed, moving, any_pose, basis, guided=spring.spec.guided, seated=seated, travel=travel
    )
