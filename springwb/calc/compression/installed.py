"""A compression spring in a space that was measured in a model."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any

from springwb.calc.family import Analysis, Space
from springwb.calc.findings import Finding
from springwb.calc.units import LENGTH

_SAME_LENGTH = 1e-3


def pose_between(spring: Analysis, gap: float) -> tuple[float, list[Finding]]:
    """The length to draw between seats that are `gap` apart."""
    length = min(max(gap, spring.results.solid_length), spring.spec.free_length)
    return length, list(_gap_findings(spring, gap))


def requirements_in(space: Space, loads: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The space as requirements: first with `loads`, then with loads more likely to fit it."""
    measured = {
        "max_outer_diameter": space.bore,
        "min_inner_diameter": space.rod,
        "preload_length": space.gap,
        "stroke": space.stroke,
    }
    needs = dict(loads) | {key: value for key, value in measured.items() if value}
    yield needs
    stroke = space.stroke or min(loads["stroke"], (space.gap or math.inf) / 4)
    diameter = space.bore or 1.3 * (space.rod or 0) or 2 * stroke
    # About what steel wire of a tenth of that diameter carries.
    force = diameter**2 / 8
    for share in (1, 0.3, 3, 0.1, 0.01):
        scaled = {"preload_force": share * force / 3, "working_force": share * force}
        yield needs | scaled | {"stroke": stroke}


def stable_spans(spring: Analysis, shortest: float) -> tuple[tuple[float, float], ...]:
    """For lengths at which it buckles, the longest stretch that would not on its own.

    Shigley's critical deflection, solved for the free length at the whole spring's strain.
    """
    results, free = spring.results, spring.spec.free_length
    if results.buckling_length is None or shortest >= results.buckling_length:
        return ()
    always_stable = results.stable_free_length / free
    factor = (1 - results.buckling_length / free) / (1 - math.sqrt(1 - always_stable**2))
    spans = []
    for step in range(1, 9):
        length = results.buckling_length + (shortest - results.buckling_length) * step / 8
        strain = min((1 - length / free) / factor, 1)
        spans.append((length, length * always_stable / math.sqrt(1 - (1 - strain) ** 2)))
    return tuple(spans)


def _gap_findings(spring: Analysis, gap: float) -> Iterator[Finding]:
    spec, solid = spring.spec, spring.results.solid_length
    apart = f"The seats are {LENGTH.text(gap)} apart"
    if gap < solid - _SAME_LENGTH:
        yield Finding(
            "seats_under_solid",
            "error",
            f"{apart}, under the solid length of {LENGTH.text(solid)}. The spring is drawn solid. "
            "Move them apart, or use fewer coils or thinner wire.",
        )
    elif gap > spec.free_length + _SAME_LENGTH:
        yield Finding(
            "spring_loose",
            "warning",
            f"{apart}, over the free length of {LENGTH.text(spec.free_length)}: the spring is "
            "loose. Move them together, or use a longer spring.",
        )
    elif spec.preload_length and gap > spec.preload_length + _SAME_LENGTH:
        yield Finding(
            "beyond_travel",
            "warning",
            f"{apart}, over the preload length of {LENGTH.text(spec.preload_length)}, so the "
            "preload is less than designed. Move them together, or change preload_length.",
        )
    elif spec.working_length and gap < spec.working_length - _SAME_LENGTH:
        yield Finding(
            "beyond_travel",
            "warning",
            f"{apart}, under the working length of {LENGTH.text(spec.working_length)}, at which "
            "the stress is checked. Limit the stroke, or change working_length.",
        )
