"""Values and messages in the user's unit system and locale."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Mapping
from typing import Any

import FreeCAD as App

from springwb.calc import units
from springwb.calc.fields import Choice, Field, Number, Text
from springwb.calc.units import Quantity
from springwb.gui.qt import QtCore

_METRIC = {units.MASS: "g", units.PRESSURE: "kPa"}
_INCH = {
    units.LENGTH: "in",
    units.FORCE: "lbf",
    units.STRESS: "ksi",
    units.RATE: "lbf/in",
    units.ENERGY: "in·lbf",
    units.TORQUE: "in·lbf",
    units.TORQUE_RATE: "in·lbf/deg",
    units.MASS: "oz",
    units.DENSITY: "lb/in³",
    units.TEMPERATURE: "°F",
}
_BY_BASE_UNIT = {quantity.unit: quantity for quantity in _INCH}
_INCH[units.PRESSURE] = "psi"  # an amount in MPa in a message is a stress
_AMOUNT = re.compile(
    r"(?<![\w.'])(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?) ("
    + "|".join(sorted(_BY_BASE_UNIT, key=len, reverse=True))
    + r")(?![\w/'])"
)
# Mid tones, which read on light and dark themes alike.
RED, AMBER, GREEN, BLUE = "#e0443a", "#d08400", "#2e9e4f", "#3d84d6"
VERDICT_COLOURS = {"clear": GREEN, "tight": AMBER, "interference": RED, "undetermined": AMBER}


class Display:
    """The units in force when it was made."""

    def __init__(self) -> None:
        preferred = App.Units.Quantity("100 mm").getUserPreferred()[2]
        self.inch = bool(re.search(r"in|ft|yd|thou|[\"']", preferred))
        length = {units.LENGTH: preferred} if preferred in ("cm", "m") else {}
        self._units = _INCH if self.inch else _METRIC | length
        self._comma = str(QtCore.QLocale().decimalPoint()) == ","

    def unit(self, quantity: Quantity) -> str:
        return self._units.get(quantity, quantity.unit)

    def number(self, quantity: Quantity, value: float, digits: int = 4) -> str:
        text = units.number_text(quantity.from_base(value, self.unit(quantity)), digits)
        return text.replace(".", ",") if self._comma else text

    def amount(self, quantity: Quantity, value: float, digits: int = 4) -> str:
        return f"{self.number(quantity, value, digits)} {self.unit(quantity)}".rstrip()

    def rounded(self, quantity: Quantity, value: float) -> float:
        """The nearest value with two digits in the unit that is shown."""
        unit = self.unit(quantity)
        return quantity.to_base(float(f"{quantity.from_base(value, unit):.2g}"), unit)

    def value(self, field: Field, value: Any) -> str:
        if isinstance(field, Number):
            return self.amount(field.quantity, value)
        if isinstance(field, Choice):
            return field.options[value].title
        return str(value) if isinstance(field, Text) else "Yes" if value else "No"

    def figures(self, figures: Iterable[tuple[Field, Any]]) -> str:
        """As one line of HTML, which breaks within no number."""

        def entry(field: Field, value: Any) -> str:
            text = html.escape(self.value(field, value))
            whole = text.replace(" ", "&nbsp;") if isinstance(field, Number) else text
            return f"{field.title}&nbsp;<b>{whole}</b>"

        return " · ".join(entry(field, value) for field, value in figures if value is not None)

    def parse(self, quantity: Quantity, text: str) -> float:
        """A bare number is in the unit that is shown."""
        text = text.replace(",", ".") if self._comma else text
        return units.parse_quantity(text, quantity, self.unit(quantity))

    def message(self, text: str, fields: Mapping[str, Field] | None = None) -> str:
        """A message of the calculation module as HTML, with titles in place of keys."""

        def converted(match: re.Match[str]) -> str:
            return self.amount(_BY_BASE_UNIT[match[2]], float(match[1]), 5)

        def titled(match: re.Match[str]) -> str:
            field = (fields or {}).get(match[0])
            return field.title.lower() if field else match[0]

        return html.escape(re.sub(r"\w+_\w+", titled, _AMOUNT.sub(converted, text)))


def coloured(colour: str, text: str) -> str:
    return f'<b style="color: {colour}">{html.escape(text)}</b>'


def paragraphs(lines: Iterable[str]) -> str:
    return "".join(f'<p style="margin: 2px 0">{line}</p>' for line in lines)
