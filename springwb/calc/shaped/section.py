"""Round, square and rectangular wire, by the stainless spring maker's sheet."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class WireSection:
    """`width` is along the radius, and `height` along the axis."""

    width: float
    height: float
    is_round: bool

    @property
    def area(self) -> float:
        return self.width * self.height * (math.pi / 4 if self.is_round else 1)

    @property
    def equal_diameter(self) -> float:
        """Of round wire of that area."""
        return self.width if self.is_round else math.sqrt(4 * self.area / math.pi)

    @property
    def yielding(self) -> float:
        """One coil's deflection, over F·D³/G."""
        short, long = sorted((self.width, self.height))
        if self.is_round or long == short:
            return (8 if self.is_round else 5.6) / long**4
        if long <= 2 * short:
            return 2.79 * (long**2 + short**2) / (long * short) ** 3
        return 2.35 / (short**3 * (long - 0.63 * short))

    @property
    def shear(self) -> float:
        """The uncorrected stress, over F·D."""
        short, long = sorted((self.width, self.height))
        if self.is_round or long == short:
            return (8 / math.pi if self.is_round else 2.38) / long**3
        return 0.8 * (2 * long + short) / (long * short) ** 2

    @property
    def bending_share(self) -> float:
        """Its stiffness against buckling for a given rate, over round wire's; at most one."""
        bending = self.width * self.height**3 / 12
        return 1.0 if self.is_round else min(bending * 8 * self.yielding / math.pi, 1.0)

    def factor(self, mean: Any, prestressed: bool) -> Any:
        """Wahl's, or that for direct shear. The sheet has none: we take that of round wire."""
        index = mean / self.width
        return 1 + 0.5 / index if prestressed else (4 * index - 1) / (4 * index - 4) + 0.615 / index
