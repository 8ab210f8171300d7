"""Values and messages in the user's unit system and locale."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Mapping
from typing import Any

import FreeCAD as App

from springwb.calc.fields import Choice, Field, Flag, Number
from springwb.calc.notation import Notation
from springwb.gui.qt import QtCore
from springwb.gui.translation import tr

# Mid tones, which read on light and dark themes alike.
RED, AMBER, GREEN, BLUE = "#e0443a", "#d08400", "#2e9e4f", "#3d84d6"
VERDICT_COLOURS = {"clear": GREEN, "tight": AMBER, "interference": RED, "undetermined": AMBER}


class Display(Notation):
    """The units in force when it was made."""

    def __init__(self) -> None:
        preferred = App.Units.Quantity("100 mm").getUserPreferred()[2]
        super().__init__(
            inch=bool(re.search(r"in|ft|yd|thou|[\"']", preferred)),
            comma=str(QtCore.QLocale().decimalPoint()) == ",",
            length=preferred if preferred in ("cm", "m") else "mm",
        )

    def figures(self, figures: Iterable[tuple[Field, Any]]) -> str:
        """As one line of HTML, which breaks within no number."""

        def entry(field: Field, value: Any) -> str:
            text = html.escape(self.value(field, value))
            whole = text.replace(" ", "&nbsp;") if isinstance(field, Number) else text
            return f"{tr(field.title)}&nbsp;<b>{whole}</b>"

        return " · ".join(entry(field, value) for field, value in figures if value is not None)

    def value(self, field: Field, value: Any) -> str:
        text = super().value(field, value)
        return tr(text) if isinstance(field, Choice | Flag) else text

    def message(self, text: str, fields: Mapping[str, Field] | None = None) -> str:
        """As HTML."""
        return html.escape(self.plain(tr(text), fields))


def coloured(colour: str, text: str) -> str:
    return f'<b style="color: {colour}">{html.escape(tr(text))}</b>'


def paragraphs(lines: Iterable[str]) -> str:
    return "".join(f'<p style="margin: 2px 0">{line}</p>' for line in lines)
