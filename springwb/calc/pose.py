"""The drawn length of a spring that is pressed or pulled along its axis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from springwb.calc.family import STATES, Analysis, ForcePoint
from springwb.calc.fields import Choice, declare, optional, require_between
from springwb.calc.findings import Finding, SpecError
from springwb.calc.units import LENGTH

SAME_LENGTH = 1e-3


def drawn_state(states: tuple[str, ...] = STATES) -> Any:
    text = "The state to draw. It never changes the part."
    return declare(Choice(text, states, default="free", group="Travel", one_of="pose"))


def drawn_length() -> Any:
    text, shown = "The length to draw, from solid to free.", "Drawn length"
    return optional(text, LENGTH, 0.05, 20_000, group="Travel", one_of="pose", title=shown)


def require_working_state(spec: Any) -> None:
    if spec.drawn_at == "working" and spec.working_length is None:
        raise SpecError("working_length", "is missing, so the working state cannot be drawn")


def require_lengths(spec: Any, free: float, farthest: float) -> None:
    """The travel and the pose lie between the two, whether the spring is pressed or pulled."""
    starts = {"preload_length": free, "working_length": spec.preload_length or free, "length": free}
    for key, start in starts.items():
        require_between(key, getattr(spec, key), min(start, farthest), max(start, farthest), LENGTH)
    require_working_state(spec)


def pressed_curve(
    spec: Any, rows: Sequence[Sequence[float]], load_at: Callable[[float], tuple[float, float]]
) -> tuple[ForcePoint, ...]:
    """`rows` start with lengths from free to solid. `load_at` gives a force and its tolerance."""
    free, *between, solid = (row[0] for row in rows)
    states = zip(STATES, (free, spec.preload_length, spec.working_length, solid), strict=True)
    points = [(name, at) for name, at in (*states, *(("", at) for at in between)) if at]
    return tuple(
        ForcePoint(name, at, *(round(load, 6) + 0.0 for load in load_at(at)))
        for name, at in sorted(points, key=lambda p: -p[1])
    )


def pose_in_gap(
    spring: Analysis, gap: float, shorten: str, checked: str
) -> tuple[float, list[Finding]]:
    """`shorten` says how to lower the solid length, and `checked` what the travel decides."""
    solid, free = spring.results.solid_length, spring.curve[0].length
    preload, working = spring.length_at("preload"), spring.length_at("working")
    apart, findings = f"The seats are {LENGTH.text(gap)} apart", []
    if gap < solid - SAME_LENGTH:
        text = (
            f"{apart}, under the solid length of {LENGTH.text(solid)}. The spring is drawn solid. "
            f"Move them apart, or {shorten}."
        )
        findings.append(Finding("seats_under_solid", "error", text))
    elif gap > free + SAME_LENGTH:
        text = (
            f"{apart}, over the free length of {LENGTH.text(free)}: the spring is "
            "loose. Move them together, or use a longer spring."
        )
        findings.append(Finding("spring_loose", "warning", text))
    elif preload and gap > preload + SAME_LENGTH:
        text = (
            f"{apart}, over the preload length of {LENGTH.text(preload)}, so the "
            "preload is less than designed. Move them together, or change preload_length."
        )
        findings.append(Finding("beyond_travel", "warning", text))
    elif working and gap < working - SAME_LENGTH:
        text = (
            f"{apart}, under the working length of {LENGTH.text(working)}, at which "
            f"{checked}. Limit the stroke, or change working_length."
        )
        findings.append(Finding("beyond_travel", "warning", text))
    return min(max(gap, solid), free), findings
