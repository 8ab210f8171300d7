"""Where a spring stands: the centre of its fixed seat and the direction of its axis."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from springwb.calc.fields import Field, Number, given_values, reject_unknown_keys
from springwb.calc.findings import SpecError
from springwb.calc.units import LENGTH, NUMBER, Quantity

Triple = tuple[float, float, float]
_FARTHEST = 1e6


@dataclass(frozen=True)
class Placement:
    position: Triple = (0.0, 0.0, 0.0)
    axis: Triple = (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class PlacementField(Field):
    def read(self, value: object) -> Placement:
        given = given_values(value, self.key)
        reject_unknown_keys(given, ["position", "axis"])
        placement = Placement(
            _triple("placement.position", given.get("position", Placement.position), LENGTH),
            _triple("placement.axis", given.get("axis", Placement.axis), NUMBER),
        )
        if math.hypot(*placement.axis) < 1e-6:
            raise SpecError("placement.axis", "has no direction; give one such as [0, 0, 1]")
        return placement

    def allowed(self) -> str:
        return "{position: [x, y, z], axis: [x, y, z]}"

    def export(self, value: Any) -> dict[str, list[float]]:
        return {"position": list(value.position), "axis": list(value.axis)}


def _triple(key: str, value: object, quantity: Quantity) -> Triple:
    if not isinstance(value, list | tuple) or len(value) != 3:
        raise SpecError(key, "must be a list of three numbers, such as [0, 0, 1]")
    component = Number("", quantity, -_FARTHEST, _FARTHEST, key=key)
    x, y, z = (component.read(number) for number in value)
    return x, y, z
