"""The registry of families, and the one way from a mapping to a calculation."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

from springwb.calc.compression import COMPRESSION
from springwb.calc.constant_force import CONSTANT_FORCE
from springwb.calc.constant_torque import CONSTANT_TORQUE
from springwb.calc.counterbalance import COUNTERBALANCE
from springwb.calc.cross_curved import CROSS_CURVED
from springwb.calc.die import DIE
from springwb.calc.disc import DISC
from springwb.calc.extension import EXTENSION
from springwb.calc.family import Analysis, Declaration, Family, Sizing
from springwb.calc.fields import Choice, alternatives_of, fields_of, given_values, parse
from springwb.calc.findings import Finding, SpecError, worst_first
from springwb.calc.materials import materials, using
from springwb.calc.motor_brush import MOTOR_BRUSH
from springwb.calc.own_materials import own_materials
from springwb.calc.power import POWER
from springwb.calc.reel import REEL
from springwb.calc.shaped import SHAPED
from springwb.calc.spiral import SPIRAL
from springwb.calc.torsion import TORSION

_OF_WIRE = [COMPRESSION, SHAPED, DIE, DISC, EXTENSION, TORSION, COUNTERBALANCE]
_OF_STRIP = [CONSTANT_FORCE, MOTOR_BRUSH, CONSTANT_TORQUE, POWER, SPIRAL, REEL, CROSS_CURVED]
FAMILIES = {family.type: family for family in (*_OF_WIRE, *_OF_STRIP)}
_TYPE = Choice("The family.", tuple(FAMILIES), key="type")


def analyse(spec: object) -> Analysis:
    family, values = _split_type(spec)
    _reject_keys_of(family.requirements, family.spec, values, "size", "check")
    if not family.of_wire:
        return family.analyse(parse(family.spec, values))
    with using(values.get("material"), values.get("material_figures"), to_size=False):
        return _with_its_material(family.analyse(parse(family.spec, values)))


def find_designs(requirements: object) -> Sizing:
    family, values = _split_type(requirements)
    _reject_keys_of(family.spec, family.requirements, values, "check", "size")
    if not family.of_wire:
        return family.size(parse(family.requirements, values))
    searches_all = fields_of(family.requirements)["material"].default is None
    with using(
        values.get("material"),
        values.get("material_figures"),
        to_size=searches_all or "material" in values,
    ):
        sizing = family.size(parse(family.requirements, values))
        return replace(sizing, designs=list(map(_with_its_material, sizing.designs)))


def in_state(spring: Analysis, state: str | None) -> Analysis:
    """The same spring drawn `free`, `installed` or at `preload`, `working` or `solid`.

    With no state, it stays as it is.
    """
    if state is None:
        return spring
    if state in ("installed", "preload"):
        state = "preload" if FAMILIES[spring.type].pose else "free"
    return analyse(spring.spec_mapping() | FAMILIES[spring.type].unposed | {"drawn_at": state})


def as_held(spring: Analysis) -> Analysis:
    """The same spring, stated by the alternatives that its family holds."""
    family, spec = FAMILIES[spring.type], spring.spec_mapping()
    for key in family.held:
        peers = alternatives_of(family.spec)[fields_of(family.spec)[key].one_of]
        spec |= {peer.key: None for peer in peers} | {key: getattr(spring.results, key)}
    return analyse(spec)


def _with_its_material(spring: Analysis) -> Analysis:
    """A spring of the user's own wire carries that wire's figures."""
    own, findings = materials()[spring.spec.material].own, spring.findings
    if own:
        source = f" ({own['source']})" * bool(own["source"])
        text = f"The figures of {own['name']} are your own{source}."
        with suppress(SpecError):
            if own_materials().get(spring.spec.material, own) != own:
                text += " Your file now has others: size it again to take those."
        findings = worst_first([*findings, Finding("own_material", "info", text)])
    spec = replace(spring.spec, material_figures=tuple(own.items()) if own else None)
    return replace(spring, spec=spec, findings=findings, kept={"material_figures": own})


def _reject_keys_of(
    other: Declaration, own: Declaration, values: dict[str, Any], belongs: str, asked: str
) -> None:
    for key in values:
        if key in fields_of(other) and key not in fields_of(own):
            raise SpecError(key, f"is a key for {belongs}, and unknown to {asked}")


def _split_type(mapping: object) -> tuple[Family, dict[str, Any]]:
    values = given_values(mapping, "spec")
    if "type" not in values:
        raise SpecError("type", f"is missing; allowed: {_TYPE.allowed()}")
    return FAMILIES[_TYPE.read(values.pop("type"))], values
