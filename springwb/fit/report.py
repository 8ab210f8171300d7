"""What a clearance check takes and gives."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any, Literal

import Part

Verdict = Literal["interference", "undetermined", "tight", "clear"]
WORST_FIRST: tuple[Verdict, ...] = ("interference", "undetermined", "tight", "clear")


@dataclass(frozen=True)
class Obstacle:
    """A part in global coordinates.

    `allowance` is how much larger than `shape` it may be. With `doubt`, the shape
    only bounds the part, and the text says why.
    """

    label: str
    shape: Part.Shape
    moving: bool = False
    allowance: float = 0.0
    doubt: str = ""


@dataclass(frozen=True)
class PartFit:
    """`distance` is with the spring at its tolerance limits; None where undetermined.

    `rests` is true where one end of the spring sits on the part.
    """

    label: str
    verdict: Verdict
    distance: float | None
    nominal_distance: float | None
    moving: bool
    note: str = ""
    rests: bool = False


@dataclass(frozen=True)
class FitReport:
    """`parts` are worst first. `skipped` holds the labels of hidden parts."""

    spring: str
    parts: tuple[PartFit, ...]
    required_clearance: float
    basis: str
    skipped: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        """A check that met no part has shown nothing."""
        return self.parts[0].verdict if self.parts else "undetermined"

    def to_mapping(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "parts": [asdict(part) for part in self.parts],
            "spring": self.spring,
            "required_clearance": self.required_clearance,
            "basis": self.basis,
            "skipped": list(self.skipped),
        }
