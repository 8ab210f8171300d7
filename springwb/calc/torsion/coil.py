"""A torsion spring's formulas, after Shigley, and its wire at any wind.

The origin is in the middle of the free body. Leg 1 leaves it below, on +X, and stands still.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from springwb.calc.rotary.rotor import Rotor
from springwb.calc.strip.path import Move, bend
from springwb.calc.wire.path import Curve, Rising, Wire, off_the_coil, slope_of, upright_from

FRICTION = 10.8  # in place of the frictionless 10.2
BEND = 1.5  # wire diameters, to the centre line
_HOOK = 2.5


@dataclass(frozen=True)
class Leg:
    kind: str
    length: float

    @property
    def bending_length(self) -> float:
        """An axial leg stands in a hole, and is taken not to yield."""
        return self.length * (self.kind != "axial")

    def arm(self, radius: float) -> float:
        """Of a force at its length."""
        return {"axial": radius, "radial": radius + self.length}.get(self.kind, self.length)

    def lead(self, wire: float, radius: float, slope: float) -> float:
        """The angle from where the helix stops to the leg."""
        if self.kind == "axial":
            return Rising(radius, BEND * wire, slope).lead
        return math.asin(BEND * wire / (radius + BEND * wire)) * (self.kind == "radial")

    def curves(self, wire: float, radius: float, slope: float) -> tuple[Curve, ...]:
        corner = BEND * wire
        if self.kind == "axial":
            rising = Rising(radius, corner, slope)
            return rising, upright_from(rising, Move(self.length - corner))
        if self.kind == "radial":
            out = off_the_coil(
                radius, slope, bend(corner, self.lead(wire, radius, slope) - math.pi / 2)
            )
            return out, out.then(Move(self.length - corner))
        straight = off_the_coil(radius, slope, Move(self.length))
        hook = straight.then(bend(_HOOK * wire, -math.pi))
        return (straight, hook, hook.then(Move(2 * wire))) if self.kind == "hooked" else (straight,)


@dataclass(frozen=True, kw_only=True)
class TorsionCoil(Rotor):
    """`thickness` is the wire's diameter, and `width` the free body's length."""

    mean: float
    coils: float
    legs: tuple[Leg, ...]
    arbor: float = 0.0

    @property
    def active_coils(self) -> float:
        return self.coils + sum(leg.bending_length for leg in self.legs) / (3 * math.pi * self.mean)

    @property
    def stress_factor(self) -> float:
        index = self.mean / self.thickness
        return (4 * index**2 - index - 1) / (4 * index * (index - 1))

    @property
    def stress_per_torque(self) -> float:
        return self.stress_factor * 32 / (math.pi * self.thickness**3)

    @property
    def half_height(self) -> float:
        return self.width / 2

    @property
    def discs(self) -> list[tuple[complex, float]]:
        return [(0j, (self.mean + self.thickness) / 2)]

    @property
    def shaft_diameter(self) -> float:
        return self.arbor

    def torque_per_turn(self, youngs_modulus: float) -> float:
        return youngs_modulus * self.thickness**4 / (FRICTION * self.mean * self.active_coils)

    def wound_mean(self, wind: float) -> float:
        """The legs' share of the wind does not narrow the body."""
        return self.mean / (1 + wind / self.active_coils)

    def wind_for(self, mean: float) -> float:
        return self.active_coils * (self.mean / mean - 1)

    def wound_length(self, wind: float) -> float:
        """Gaps between the coils close first."""
        return max(self.width, self.thickness * (self.coils + 1 + wind))

    def wire(self, wind: float) -> Wire:
        wire, radius, coils = self.thickness, self.wound_mean(wind) / 2, self.coils + wind
        pitch = (self.wound_length(wind) - wire) / coils
        slope = slope_of(radius, pitch)
        first, last = [leg.lead(wire, radius, slope) / math.tau for leg in self.legs] or (0, 0)
        lower, upper = [leg.curves(wire, radius, slope) for leg in self.legs] or ((), ())
        bottom = (wire - self.width) / 2 + first * pitch
        turns = coils - first - last
        return Wire(
            wire,
            radius,
            pitch,
            turns,
            (lower, upper),
            math.tau * first,
            bottom,
            0j,
            not self.anticlockwise,
        )
