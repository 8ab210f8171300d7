"""The calculation module. It needs numpy and PyYAML, never FreeCAD."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from springwb.calc.die.balance import balance_of, loads_of
from springwb.calc.families import analyse, find_designs
from springwb.calc.finder import offers_for, wish_of
from springwb.calc.findings import SpecError

__all__ = ["SpecError", "balance", "check", "find", "size"]


def check(spec: Mapping[str, Any]) -> dict[str, Any]:
    """Analyses one spring: `type`, `inputs`, `results` and `findings`, in base units."""
    return analyse(spec).to_mapping()


def size(requirements: Mapping[str, Any]) -> dict[str, Any]:
    """Ranked `designs`, or none and `findings` that say what blocks them."""
    return find_designs(requirements).to_mapping()


def find(wish: Mapping[str, Any]) -> dict[str, Any]:
    """`offers`: for each family that could serve, its best design or the `reason` for none."""
    return {"offers": [offer.to_mapping() for offer in offers_for(wish_of(wish))]}


def balance(
    specs: Sequence[Mapping[str, Any]], centre: Sequence[float] | None = None
) -> dict[str, Any]:
    """The total force and centre of force of springs under one plate: `results` and `findings`.

    `centre` is where the force should act; by default, the middle of the springs.
    """
    return balance_of([loads_of(analyse(spec)) for spec in specs], centre).to_mapping()
