"""The findings that springs of wire share."""

from __future__ import annotations

from collections.abc import Iterator

from springwb.calc import fatigue
from springwb.calc.findings import Finding
from springwb.calc.materials import Material
from springwb.calc.units import LENGTH, TEMPERATURE
from springwb.calc.wire.duty import WireDuty

INDEX_RANGE = (4.0, 25.0)
WARM = 60.0  # °C; the workbench's own bound for room-temperature figures


def index_findings(index: float) -> Iterator[Finding]:
    lowest, highest = INDEX_RANGE
    is_ = f"The index is {index:.4g}:"
    wider, narrower = "a wider coil or thinner wire", "a narrower coil or thicker wire"
    if index < lowest:
        text = f"{is_} under {lowest:g} a spring cannot be made. Use {wider}."
        yield Finding("index_too_low", "error", text)
    elif index < 6:
        text = f"{is_} under 6 a spring costs more to make. For 6 to 12, use {wider}."
        yield Finding("index_low", "info", text)
    elif index > highest:
        text = f"{is_} over {highest:g} a spring cannot be made. Use {narrower}."
        yield Finding("index_too_high", "error", text)
    elif index > 15:
        text = f"{is_} over 15 a spring costs more to make. For 6 to 12, use {narrower}."
        yield Finding("index_very_high", "warning", text)
    elif index > 12:
        text = f"{is_} over 12 a spring is a little harder to make. For 6 to 12, use {narrower}."
        yield Finding("index_high", "info", text)


def strength_missing(material: Material, wire: float) -> Finding:
    span = material.strength_range()
    known = f" (they cover {LENGTH.text(span[0])} to {LENGTH.text(span[1])})" if span else ""
    return Finding(
        "tensile_strength_missing",
        "error",
        f"The stress is not checked: the tables have no strength for {material.name} at "
        f"{LENGTH.text(wire)}{known}. Give tensile_strength from the supplier.",
    )


def material_estimates(
    spec: WireDuty, material: Material, wire: float, static: str
) -> Iterator[Finding]:
    """`static` is the material's figure that gives the allowable stress."""
    reason = material.strength_estimate(wire)
    if reason and spec.tensile_strength is None:
        yield Finding(
            "strength_estimated",
            "info",
            f"The tensile strength is estimated: {reason}. Confirm it with the supplier.",
        )
    used = {
        "youngs_modulus": "Young's modulus" if spec.youngs_modulus is None else "",
        "density": "density" if spec.density is None else "",
        static: "allowable stress",
        "fatigue": "fatigue strength" if fatigue.is_cyclic(spec.cycles) else "",
        "max_temperature": "temperature limit" if spec.temperature > WARM else "",
    }
    if borrowed := [name for key, name in used.items() if name and key in material.borrowed]:
        yield Finding(
            "material_estimated",
            "info",
            f"Estimated from a similar wire ({material.lender}): {', '.join(borrowed)}.",
        )
    if used["max_temperature"] and (doubt := material.doubts.get("max_temperature")):
        text = f"The temperature limit is estimated: {doubt}. Confirm it with the supplier."
        yield Finding("material_estimated", "info", text)


def temperature_findings(spec: WireDuty, material: Material) -> Iterator[Finding]:
    service, limit = TEMPERATURE.text(spec.temperature), material.max_temperature
    if limit is not None and spec.temperature > limit:
        yield Finding(
            "temperature",
            "error",
            f"{service} is over the limit of {TEMPERATURE.text(limit)} for {material.name}. "
            "Use chrome silicon, stainless steel or Inconel, within their limits.",
        )
    elif spec.temperature > WARM and limit is None:
        yield Finding(
            "temperature_limit_unknown",
            "warning",
            f"No temperature limit is known for {material.name}. Ask the supplier about {service}.",
        )
    elif spec.temperature > WARM:
        yield Finding(
            "temperature_softens",
            "info",
            f"The figures are for room temperature; at {service} the forces are lower. "
            "Give the hot shear_modulus to allow for it.",
        )
