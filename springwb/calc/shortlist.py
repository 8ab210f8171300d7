"""What a sizing does with its candidates: limits, ranking, and naming what blocks them all."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields, replace
from typing import Any

from springwb.calc.family import Analysis, Sizing
from springwb.calc.fields import Number, declare, fields_of, parse, to_mapping
from springwb.calc.findings import Finding, SpecError, has_error
from springwb.calc.units import LENGTH, PERCENT, rounded_up

MOST_DESIGNS = 20
BLOCKED = "No spring meets the requirements."
Limits = dict[str, Callable[[Analysis], float]]  # what each upper limit measures
_ROUNDING = 1e-6
_ROOMIEST = 10


def excess_key() -> Any:
    text = "How far the rated load may be over the wanted one."
    return declare(Number(text, PERCENT, 0, 100, default=10.0, group="Loads", title="Most excess"))


def shared_with(declaration: Any, needs: Any) -> dict[str, Any]:
    """The keys of `declaration`, which a spec takes over from the requirements."""
    return {member.name: getattr(needs, member.name) for member in fields(declaration)}


def require_rising(needs: Any, start: str, end: str) -> None:
    """For the keys of the loads at the two ends of the travel."""
    if (getattr(needs, start) or 0) >= (load := getattr(needs, end)):
        declared = fields_of(type(needs))[end]
        assert isinstance(declared, Number)
        raise SpecError(
            start, f"is too high; allowed: under the {end} of {declared.quantity.text(load)}"
        )


def passing(analyse: Callable[[Any], Analysis], spec: Any) -> Analysis | None:
    """None for a candidate that is impossible, or has an error."""
    try:
        design = analyse(spec)
    except SpecError:
        return None
    return None if has_error(design.findings) else design


def is_within(needs: Any, limits: Limits, design: Analysis) -> bool:
    mosts = ((getattr(needs, key), measure) for key, measure in limits.items())
    return all(measure(design) <= most + _ROUNDING for most, measure in mosts if most)


def compact_first(designs: Iterable[Analysis], room: Callable[[Analysis], float]) -> list[Analysis]:
    """Without those that nobody would want beside the smallest."""
    ranked = sorted(designs, key=room)
    return [design for design in ranked if room(design) <= _ROOMIEST * room(ranked[0])]


def sizing_of(
    needs: Any,
    designs_for: Callable[[Any], Sequence[Analysis]],
    limits: Limits,
    options: dict[str, Any],
) -> Sizing:
    """With no design, it names what blocks alone. `options` hold the values that free them."""

    def valid_for(needs: Any) -> list[Analysis]:
        return [design for design in designs_for(needs) if _is_in_range(design.spec)]

    if designs := valid_for(needs):
        return Sizing(designs[:MOST_DESIGNS])
    blockers = list(_blockers(needs, valid_for, limits, options))
    text = f"{BLOCKED} No one limit blocks it: change the load or the travel."
    return Sizing([], blockers or [Finding("no_design", "error", text)])


def _is_in_range(spec: Any) -> bool:
    try:
        parse(type(spec), to_mapping(spec, defaults=False))
    except SpecError:
        return False
    return True


def _blockers(
    needs: Any,
    designs_for: Callable[[Any], Sequence[Analysis]],
    limits: Limits,
    options: dict[str, Any],
) -> Iterator[Finding]:
    for key, measure in limits.items():
        freed = designs_for(replace(needs, **{key: None})) if getattr(needs, key) else ()
        for least in sorted(rounded_up(measure(design), 3) for design in freed)[:3]:
            if designs_for(replace(needs, **{key: least})):
                text = f"{BLOCKED} One does with {key} at {LENGTH.text(least)}."
                yield Finding("no_design", "error", text, {key: least})
                break
    for key, value in options.items():
        if getattr(needs, key) != value and designs_for(replace(needs, **{key: value})):
            change = f"with {key} set to {value}" if isinstance(value, str) else f"with {key}"
            text = f"{BLOCKED} One does {change if value else f'without {key}'}."
            yield Finding("no_design", "error", text, {key: value})
