"""The figures that a check of constant force springs gives."""

from __future__ import annotations

from dataclasses import dataclass

from springwb.calc.fields import Count, Curve, Text, declare, figure
from springwb.calc.strip.shared import StripResults
from springwb.calc.units import FORCE, LENGTH, NUMBER

_COLUMNS = (("Extension", LENGTH), ("Force", FORCE), ("Natural radius", LENGTH))


@dataclass(frozen=True, kw_only=True)
class Results(StripResults):
    guide: str = declare(Text("The life table, or the stock series."))
    quantity: int = declare(Count("Springs to order.", NUMBER))
    working_force: float = figure(FORCE, "At the end of the travel.")
    spool_diameter: float = figure(LENGTH, "As mounted, or as it should be.")
    spool_diameter_min: float = figure(LENGTH, "15 % over the natural one.", "Least spool diameter")
    spool_diameter_max: float = figure(LENGTH, "20 % over it.", "Most spool diameter")
    flange_diameter: float | None = figure(LENGTH, "Of the spool.")
    cavity_diameter: float | None = figure(LENGTH, "Of the cavity.")
    inner_width: float | None = figure(LENGTH, "Between the flanges, or of the cavity.")
    force_curve: list[list[float]] | None = declare(
        Curve("With a gradient: extension, force and the strip's natural radius there.", _COLUMNS)
    )
