"""Spring wire: moduli, strength by diameter, allowed stresses and preferred sizes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from springwb.calc.fields import Option
from springwb.calc.tables import table
from springwb.calc.units import LENGTH, Array

_FIGURES = (
    "shear_modulus",
    "youngs_modulus",
    "density",
    "max_temperature",
    "static",
    "prestressed",
    "fatigue",
    "fatigue_peened",
)
_SAME_SIZE = 1e-9


@dataclass(frozen=True)
class Material:
    """An entry of tables/materials.yaml. `borrowed` names the figures that `lender` gave."""

    key: str
    name: str
    steel: bool
    shear_modulus: float
    youngs_modulus: float
    density: float
    max_temperature: float | None
    static: float
    prestressed: float | None
    fatigue: list[float] | None
    fatigue_peened: list[float] | None
    lender: str
    borrowed: frozenset[str]
    doubts: Mapping[str, str]
    strength_pieces: list[dict[str, Any]]
    series: list[str]

    def tensile_strength(self, diameter: Array) -> Array:
        """The minimum strength at each diameter; NaN where the tables have none."""
        strength = np.full(np.shape(diameter), np.nan)
        for piece in reversed(self.strength_pieces):
            strength = np.where(_covers(piece, diameter), _strength(piece, diameter), strength)
        return strength

    def strength_estimate(self, diameter: float) -> str:
        """Why the strength at `diameter` is an estimate; empty if it is published."""
        pieces = (piece for piece in self.strength_pieces if _covers(piece, diameter))
        piece = next(pieces, None)
        return str(piece.get("estimate", self.doubts.get("strength", ""))) if piece else ""

    def strength_range(self) -> tuple[float, float] | None:
        if not self.strength_pieces:
            return None
        lows, highs = zip(*map(_range, self.strength_pieces), strict=True)
        return min(lows), max(highs)

    def allowed_fraction(self, prestressed: bool) -> float:
        """The allowed static shear stress over the tensile strength."""
        return (self.prestressed if prestressed else None) or self.static

    def preferred_sizes(self, system: str) -> Array:
        """Wire diameters in mm, from the `metric` series, the `inch` ones or `all`."""
        names = [name for name in self.series if system == "all" or name.startswith(system)]
        return np.unique([size for name in names for size in _sizes(name)])


@cache
def materials() -> Mapping[str, Material]:
    return {key: _material(key) for key in table("materials")}


@cache
def material_options() -> Mapping[str, Option]:
    return {
        key: Option(entry["name"], tuple(entry.get("aliases", ())))
        for key, entry in table("materials").items()
    }


def _material(key: str) -> Material:
    own = table("materials")[key]
    lender = table("materials")[own["like"]] if "like" in own else {}
    entry = lender | own
    figures: dict[str, Any] = {name: entry.get(name, [None])[0] for name in _FIGURES}
    return Material(
        key=key,
        name=own["name"],
        steel=entry.get("steel", False),
        lender=lender.get("name", ""),
        borrowed=frozenset(name for name in _FIGURES if name in lender and name not in own),
        doubts=own.get("doubts", {}),
        strength_pieces=table("wire_strength")[own["strength"]] if "strength" in own else [],
        series=own["sizes"],
        **figures,
    )


@cache
def _sizes(name: str) -> list[float]:
    series = table("wire_sizes")[name]
    return [round(LENGTH.to_base(size, series["unit"]), 6) for size in series["sizes"]]


def _range(piece: Mapping[str, Any]) -> tuple[float, float]:
    return piece["from"], max(piece["steps"]) if "steps" in piece else piece["to"]


def _covers(piece: Mapping[str, Any], diameter: Any) -> Any:
    low, high = _range(piece)
    return (diameter >= low - _SAME_SIZE) & (diameter <= high + _SAME_SIZE)


def _strength(piece: Mapping[str, Any], diameter: Array) -> Any:
    if "power" in piece:
        factor, exponent = piece["power"]
        return factor / diameter**exponent
    if "line" in piece:
        return np.interp(np.log(diameter), np.log(_range(piece)), piece["line"])
    step = np.searchsorted(list(piece["steps"]), diameter - _SAME_SIZE)
    return np.take(list(piece["steps"].values()), step, mode="clip")
