"""Sizes every family that could serve, for a designer who has not chosen one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from springwb.calc.families import FAMILIES, find_designs
from springwb.calc.family import Analysis, ForcePoint
from springwb.calc.fields import Choice, Number, declare, fields_of, optional, parse
from springwb.calc.findings import SpecError
from springwb.calc.rotary.rotor import span_of
from springwb.calc.units import ANGLE, FORCE, LENGTH, NUMBER, PERCENT, TORQUE, Quantity

_CURVE_STEPS = 20
_FAR_TOO_MUCH = 1.25


@dataclass(frozen=True, kw_only=True)
class Wish:
    action: str = declare(Choice("What it must do.", ("push", "pull", "turn"), group="Task"))
    force: float | None = optional("At the end of the travel.", FORCE, 0.01, 1e7, group="Task")
    travel: float | None = optional("Of the load.", LENGTH, 0.01, 10_000, group="Task")
    torque: float | None = optional("At the end of the travel.", TORQUE, 0.01, 1e6, group="Task")
    angle: float | None = optional("The travel; 3 turns will do.", ANGLE, 1, 36_000, group="Task")
    start_share: float = declare(
        Number(
            "Of that load, at the start. Some types give more.",
            PERCENT,
            1,
            90,
            default=35.0,
            group="Task",
            title="Load at the start",
        )
    )
    cycles: float | None = optional("The required life.", NUMBER, 1, 1e12, group="Task")
    max_diameter: float | None = optional(
        "The room across its coils.", LENGTH, 1, 2000, group="Space", title="Largest diameter"
    )
    max_length: float | None = optional(
        "Along their axis, at the start.", LENGTH, 1, 5000, group="Space", title="Greatest length"
    )

    @property
    def keys(self) -> tuple[str, str]:
        """Of its load and its travel."""
        return ("torque", "angle") if self.action == "turn" else ("force", "travel")

    @property
    def quantities(self) -> tuple[Quantity, Quantity]:
        return (TORQUE, ANGLE) if self.action == "turn" else (FORCE, LENGTH)


@dataclass(frozen=True)
class Offer:
    """A family's best design for `needs`, or the `reason` that it has none.

    `curve` is over the wish's travel, and `room` its diameter and length.
    """

    type: str
    needs: dict[str, Any]
    design: Analysis | None = None
    room: tuple[float, float] = (0.0, 0.0)
    curve: tuple[ForcePoint, ...] = ()
    reason: str = ""

    @property
    def life(self) -> str:
        """Empty where none is known."""
        if self.design is None:
            return ""
        results, codes = self.design.results, [one.code for one in self.design.findings]
        if cycles := getattr(results, "life_cycles", None):
            is_guess = results.estimated or bool({"life_estimated", "curve_estimated"} & {*codes})
            return f"{cycles:.0f}{' estimated' * is_guess}"
        wanted = self.design.spec.cycles
        is_unsure = any(code.startswith(("life_", "fatigue")) for code in codes)
        guessed = " estimated" * ("limit_estimated" in codes)
        return "" if not wanted else "not checked" if is_unsure else f"{wanted:.0f}{guessed}"

    def to_mapping(self) -> dict[str, Any]:
        if self.design is None:
            return {"type": self.type, "reason": self.reason}
        checked = self.design.to_mapping()
        return {
            "type": self.type,
            "spec": self.design.spec_mapping(),
            "diameter": self.room[0],
            "length": self.room[1],
            "life": self.life,
            "curve": [[point.length, point.force] for point in self.curve],
            "results": checked["results"],
            "findings": checked["findings"],
        }


@dataclass(frozen=True)
class _Way:
    """How a family serves. `keys` name its load, start load, travel, diameter and length.

    `unit` is that of its travel, in the wish's.
    """

    type: str
    keys: tuple[str, str, str, str, str]
    room: Callable[[Any], tuple[float, float]]
    unit: float = 1.0
    fixed: tuple[tuple[str, Any], ...] = ()


def _axial(spring: Any) -> tuple[float, float]:
    results = spring.results
    across = getattr(results, "hole_diameter", results.outer_diameter)
    return across, spring.length_at("preload") or spring.curve[0].length


def _coiled(spring: Any) -> tuple[float, float]:
    results = spring.results
    return max(results.outer_diameter, results.flange_diameter or 0), spring.model.width


def _wound(spring: Any) -> tuple[float, float]:
    return span_of(spring.model.rotor.discs), 2 * spring.model.rotor.half_height


_PRESSED = ("working_force", "preload_force", "stroke", "max_outer_diameter", "")
_STRIP = ("force", "", "stroke", "max_outer_diameter", "max_width")
_TURNED = ("torque", "preload_torque", "angle", "max_outer_diameter")
_WAYS = {
    "push": [
        *(_Way(kind, _PRESSED, _axial) for kind in ("compression", "shaped", "disc")),
        _Way("die", (*_PRESSED[:4], "max_preload_length"), _axial, fixed=(("in_parallel", 1),)),
        _Way("constant_force", _STRIP, _coiled, fixed=(("travels", "coil"), ("mounting", "none"))),
    ],
    "pull": [
        _Way("extension", _PRESSED, _axial),
        _Way("constant_force", _STRIP, _coiled),
        _Way(
            "reel",
            ("force", "", "stroke", "max_length", "max_height"),
            lambda one: (one.results.housing_length, one.results.housing_height),
        ),
        _Way(
            "counterbalance",
            ("door_weight", "", "travel", "max_outer_diameter", ""),
            lambda one: (
                max(one.results.tube_diameter, one.model.drum.flange_diameter),
                one.model.shaft_length,
            ),
        ),
    ],
    "turn": [
        _Way(
            "torsion",
            (*_TURNED, "max_length"),
            lambda one: (one.results.outer_diameter, one.results.wound_body_length),
        ),
        _Way("spiral", (*_TURNED, "max_width"), _wound),
        _Way("constant_torque", ("torque", "", "turns", "max_length", "max_width"), _wound, 360),
        _Way("power", ("torque", "preload_torque", "turns", "", ""), _wound, 360),
    ],
}


def wish_of(mapping: object) -> Wish:
    wish = parse(Wish, mapping)
    for key in ("force", "travel", "torque", "angle"):
        if key in wish.keys and getattr(wish, key) is None:
            raise SpecError(key, f"is missing; allowed: {fields_of(Wish)[key].allowed()}")
        if key not in wish.keys and getattr(wish, key) is not None:
            raise SpecError(key, f"is not for {wish.action}; allowed: {' and '.join(wish.keys)}")
    return wish


def offers_for(wish: Wish, given: Callable[[str], dict[str, Any]] = lambda _: {}) -> list[Offer]:
    """The smallest first, but for those that give far too much, and those without a design.

    `given` has further requirements for each type.
    """

    def rank(offer: Offer) -> tuple[bool, bool, float]:
        excess = offer.curve[-1].force / getattr(wish, wish.keys[0]) if offer.curve else 0
        return offer.design is None, excess > _FAR_TOO_MUCH, offer.room[0] ** 2 * offer.room[1]

    return sorted((_offer(wish, way, given(way.type)) for way in _WAYS[wish.action]), key=rank)


def _offer(wish: Wish, way: _Way, given: dict[str, Any]) -> Offer:
    load, travel = (getattr(wish, key) for key in wish.keys)
    limits = (wish.max_diameter, wish.max_length)
    values = (load, load * wish.start_share / 100, travel / way.unit, *limits)
    pairs = [*zip(way.keys, values, strict=True), ("cycles", wish.cycles), *way.fixed]
    needs = given | {key: value for key, value in pairs if key and value}
    needs |= {"open_share": wish.start_share} if way.type == "counterbalance" else {}
    try:
        sizing = find_designs({"type": way.type} | needs)
    except SpecError as error:
        return Offer(way.type, needs, reason=f"It is out of its range. {error}")
    for design in sizing.designs:
        room = way.room(design)
        if all(size <= most + 1e-6 for size, most in zip(room, limits, strict=True) if most):
            return Offer(way.type, needs, design, room, _curve(design, travel, way.unit))
    if not sizing.designs:
        return Offer(way.type, needs, reason=sizing.findings[0].message)
    across, along = map(LENGTH.text, way.room(sizing.designs[0]))
    return Offer(way.type, needs, reason=f"The first design is too large: {across} by {along}.")


def _curve(design: Analysis, travel: float, unit: float) -> tuple[ForcePoint, ...]:
    start = design.length_at("preload") or design.curve[0].length
    is_pressed = FAMILIES[design.type].pose == "length" and not FAMILIES[design.type].hangs
    steps = np.linspace(0, travel, _CURVE_STEPS + 1)
    poses, loads = zip(*sorted((one.length, one.force) for one in design.curve), strict=True)
    found = np.interp(start + steps / unit * (-1 if is_pressed else 1), poses, loads)
    return tuple(
        ForcePoint("", *pair, 0) for pair in zip(steps.tolist(), found.tolist(), strict=True)
    )
