"""The calculation module. It needs numpy and PyYAML, never FreeCAD."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from springwb.calc.families import analyse, find_designs
from springwb.calc.findings import SpecError

__all__ = ["SpecError", "check", "size"]


def check(spec: Mapping[str, Any]) -> dict[str, Any]:
    """Analyses one spring: `type`, `inputs`, `results` and `findings`, in base units."""
    return analyse(spec).to_mapping()


def size(requirements: Mapping[str, Any]) -> dict[str, Any]:
    """Ranked `designs`, or none and `findings` that say what blocks them."""
    return find_designs(requirements).to_mapping()
