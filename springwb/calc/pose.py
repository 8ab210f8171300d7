"""The drawn length of a spring that is pressed along its axis, between two seats."""

from __future__ import annotations

from typing import Any

from springwb.calc.family import STATES, Analysis
from springwb.calc.fields import Choice, declare, optional
from springwb.calc.findings import Finding
from springwb.calc.units import LENGTH

SAME_LENGTH = 1e-3


def drawn_state() -> Any:
    text = "The state to draw. It never changes the part."
    return declare(Choice(text, STATES, default="free", group="Travel", one_of="pose"))


def drawn_length() -> Any:
    text, shown = "The length to draw, from solid to free.", "Drawn length"
    return optional(text, LENGTH, 0.05, 20_000, group="Travel", one_of="pose", title=shown)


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
