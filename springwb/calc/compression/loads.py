"""Completes the two forces, the stroke and the rate from those that are given."""

from __future__ import annotations

import math
from dataclasses import dataclass

from springwb.calc.compression.spec import Requirements
from springwb.calc.fields import fields_of
from springwb.calc.findings import SpecError
from springwb.calc.units import FORCE, RATE


@dataclass(frozen=True)
class Loads:
    preload_force: float
    working_force: float
    stroke: float

    @property
    def rate(self) -> float:
        return (self.working_force - self.preload_force) / self.stroke


def resolve_loads(needs: Requirements) -> Loads:
    preload, working = needs.preload_force, needs.working_force
    stroke, rate = needs.stroke, needs.rate
    if working is None:
        if not (rate and stroke):
            raise SpecError("working_force", "is missing; give it, or both rate and stroke")
        working = (preload or 0) + rate * stroke
    elif preload is None and rate and stroke:
        preload = working - rate * stroke
        if preload < -1e-9 * working:
            most = RATE.text(working / stroke)
            raise SpecError("rate", f"needs a preload below zero; allowed: up to {most}")
    preload = max(preload or 0.0, 0.0)
    if working <= preload:
        raise SpecError(
            "working_force",
            f"{FORCE.text(working)} is out of range; "
            f"allowed: above the preload_force of {FORCE.text(preload)}",
        )
    if stroke is None:
        if rate is None:
            raise SpecError("stroke", "is missing; give it or the rate")
        stroke = fields_of(Requirements)["stroke"].read((working - preload) / rate)
    loads = Loads(preload, working, stroke)
    if rate and not math.isclose(rate, loads.rate, rel_tol=0.005):
        raise SpecError(
            "rate", f"disagrees with the forces and the stroke, which give {RATE.text(loads.rate)}"
        )
    return loads
