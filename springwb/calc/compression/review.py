"""The findings on a compression spring: each gives the value, the limit and a remedy."""

from __future__ import annotations

from collections.abc import Iterator

from springwb.calc import fatigue
from springwb.calc.compression import mechanics
from springwb.calc.compression.results import Results
from springwb.calc.compression.spec import Spec
from springwb.calc.compression.tolerances import Tolerances
from springwb.calc.findings import Finding
from springwb.calc.materials import Material
from springwb.calc.tables import table
from springwb.calc.units import FREQUENCY, LENGTH, STRESS
from springwb.calc.wire.review import (
    index_findings,
    material_estimates,
    strength_missing,
    temperature_findings,
)


def review(spec: Spec, material: Material, results: Results) -> Iterator[Finding]:
    yield from _proportions(results)
    yield from _static_stress(spec, material, results)
    yield from _fatigue(spec, material, results)
    yield from _travel(spec, results)
    yield from _buckling(spec, results)
    yield from _surge(spec, results)
    yield from temperature_findings(spec, material)


def estimates(spec: Spec, material: Material, tolerances: Tolerances) -> Iterator[Finding]:
    """One finding for each kind of figure that is not published for this very spring."""
    static = "prestressed" if spec.prestressed else "static"
    yield from material_estimates(spec, material, spec.wire_diameter, static)
    if outside := tolerances.out_of_scope():
        yield Finding(
            "tolerances_estimated",
            "info",
            f"The tolerances are estimated: EN 15800 does not cover this "
            f"{' or '.join(outside).replace('_', ' ').replace('active coils', 'coil count')}. "
            "Agree them with the maker.",
        )


def _proportions(results: Results) -> Iterator[Finding]:
    yield from index_findings(results.index)
    if results.active_coils < mechanics.FEWEST_ACTIVE_COILS:
        yield Finding(
            "few_active_coils",
            "warning",
            f"With {results.active_coils:.3g} active coils the rate is uncertain. "
            f"Use at least {mechanics.FEWEST_ACTIVE_COILS:g}.",
        )
    if results.helix_angle > mechanics.STEEPEST_HELIX:
        yield Finding(
            "steep_helix",
            "warning",
            f"The helix angle is {results.helix_angle:.1f} degrees; over "
            f"{mechanics.STEEPEST_HELIX:g} the formulas lose accuracy. Add coils or widen them.",
        )


def _static_stress(spec: Spec, material: Material, results: Results) -> Iterator[Finding]:
    allowable = results.allowable_stress
    if allowable is None:
        yield strength_missing(material, spec.wire_diameter)
        return
    loads = [
        ("working", results.working_stress or 0),
        ("preload", results.preload_stress),
    ]
    over = f"over the allowable {STRESS.text(allowable)}"
    remedy = "thicker or stronger wire" + ("" if spec.prestressed else ", or have it pre-stressed")
    for state, stress in loads:
        if stress > allowable:
            yield Finding(
                f"{state}_overstress",
                "error",
                f"The stress at the {state} length is {STRESS.text(stress)}, {over}: "
                f"the spring will take a set. Use less deflection, {remedy}.",
            )
            return
    if results.solid_stress > allowable:
        safe = spec.free_length - (spec.free_length - results.solid_length) * (
            allowable / results.solid_stress
        )
        yield Finding(
            "solid_overstress",
            "warning",
            f"Pressed solid, the stress is {STRESS.text(results.solid_stress)}, {over}. "
            f"Stop the travel above {LENGTH.text(safe)}, or use {remedy}.",
        )


def _fatigue(spec: Spec, material: Material, results: Results) -> Iterator[Finding]:
    if spec.cycles is None or not fatigue.is_cyclic(spec.cycles):
        return
    life = f"{spec.cycles:.0f} cycles"
    if spec.working_length is None or material.fatigue is None:
        lack = "give working_length" if material.fatigue else f"{material.name} has no fatigue data"
        yield Finding("fatigue_not_checked", "error", f"A life of {life} is not checked: {lack}.")
    if results.fatigue_safety is None:
        return
    if results.fatigue_safety < 1:
        peen = "" if spec.shot_peened else ", or have it shot peened"
        yield Finding(
            "fatigue",
            "error",
            f"The fatigue safety for {life} is {results.fatigue_safety:.3g}, under 1. "
            f"Shorten the stroke, use thicker wire or more coils{peen}.",
        )
    thickest = table("endurance")["zimmerli"]["max_wire_diameter"]
    endures = material.steel and spec.wire_diameter <= thickest
    if spec.cycles > fatigue.TABLE_CYCLES[-1] and not endures:
        yield Finding(
            "life_beyond_data",
            "warning",
            f"The fatigue data for this wire end at {fatigue.TABLE_CYCLES[-1]:.0f} cycles, short "
            f"of {life}. Test the spring, or use steel wire up to {LENGTH.text(thickest)}.",
        )


def _travel(spec: Spec, results: Results) -> Iterator[Finding]:
    travel = spec.free_length - results.solid_length
    shortest = spec.free_length - travel / mechanics.SOLID_RESERVE
    if spec.working_length is not None and spec.working_length < shortest - 1e-9:
        yield Finding(
            "near_solid",
            "warning",
            f"The working length of {LENGTH.text(spec.working_length)} is close to the solid "
            f"length of {LENGTH.text(results.solid_length)}: coils may touch and the force rise. "
            f"Stay above {LENGTH.text(shortest)}.",
        )


def _buckling(spec: Spec, results: Results) -> Iterator[Finding]:
    if results.buckling_length is None:
        return
    buckles = f"the spring buckles below a length of {LENGTH.text(results.buckling_length)}"
    if spec.guided:
        text = f"Without its guide {buckles}. It will rub: keep the guide smooth and full length."
        yield Finding("buckling_guided", "info", text)
        return
    remedy = (
        "Run it in a bore or on a rod and set guided, or keep the free length under "
        f"{LENGTH.text(results.stable_free_length)}."
    )
    if (spec.working_length or spec.preload_length or spec.free_length) < results.buckling_length:
        yield Finding("buckling", "error", f"Within its travel {buckles}. {remedy}")
    else:
        yield Finding("buckling_before_solid", "warning", f"Before solid {buckles}. {remedy}")


def _surge(spec: Spec, results: Results) -> Iterator[Finding]:
    if spec.operating_frequency is None:
        return
    needed = mechanics.SURGE_MARGIN * spec.operating_frequency
    if results.surge_frequency < needed:
        yield Finding(
            "surge",
            "warning",
            f"The natural frequency is {FREQUENCY.text(results.surge_frequency)}, under "
            f"{mechanics.SURGE_MARGIN:g} times the operating one ({FREQUENCY.text(needed)}): "
            "the coils may surge. Use fewer or narrower coils.",
        )
