"""The Export STEP panel."""

from __future__ import annotations

import html
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from springwb.calc.families import analyse, in_state
from springwb.calc.family import STATES, Installation
from springwb.calc.fields import Choice, Flag, fields_of
from springwb.calc.findings import SpecError
from springwb.document.assembly import Instance
from springwb.document.spring import spec_of
from springwb.exchange.step import StepPart, placed_parts, write_step
from springwb.gui.display import RED, Display, coloured, paragraphs
from springwb.gui.form import Form
from springwb.gui.panel import Panel
from springwb.gui.widgets import ask_for_file, column, rich_label

_AS_DRAWN = "as_drawn"
_FIELDS = [
    Choice("The state to export.", (_AS_DRAWN, *STATES), key="state", title="State", group="STEP"),
    replace(fields_of(Installation)["detail"], group="STEP"),
    Flag(
        "Rods, spools and cases go with their springs.",
        default=True,
        key="hardware",
        title="Hardware",
        group="STEP",
    ),
]


class ExportPanel(Panel):
    def __init__(self, springs: Sequence[Instance]) -> None:
        super().__init__(springs[0].root.Document, "Export STEP", "export")
        self._springs = springs
        self.watched += [obj for spring in springs for obj in (spring.root, spring.source)]
        self.display = Display()
        self.inputs = Form(_FIELDS, self.display, lambda: None, ["STEP"])
        self.inputs.show_values({})
        contents, self.problem = rich_label(), rich_label()
        names = [html.escape(spring.label) for spring in springs[:10]]
        heading = f"<b>{len(springs)} to export</b>, in place, as AP214 in millimetres:"
        contents.setText(paragraphs([heading, *names]))
        column(self.form, contents, self.inputs, self.problem)

    def finish(self) -> bool:
        try:
            parts = [part for equal in self._equal_springs() for part in self._parts(equal)]
            path = self._ask_for_path()
            if path is not None:
                write_step(path, parts)
        except SpecError as error:
            self.problem.setText(
                f"{coloured(RED, 'Not exported.')} {self.display.message(str(error))}"
            )
            return False
        return path is not None

    def _equal_springs(self) -> list[list[Instance]]:
        """Those of one set share their solid."""
        groups: dict[str, list[Instance]] = {}
        for spring in self._springs:
            groups.setdefault(spring.first_of_set.path, []).append(spring)
        return list(groups.values())

    def _parts(self, equal: list[Instance]) -> list[StepPart]:
        spring, options = equal[0], self.inputs.values()
        try:
            design = analyse(spec_of(spring.source) | {"detail": options["detail"]})
            design = in_state(design, None if options["state"] == _AS_DRAWN else options["state"])
        except SpecError as error:
            raise SpecError(spring.label, str(error)) from None
        red, green, blue = spring.source.ViewObject.ShapeColor[:3]
        name = spring.label if spring.first_of_set is spring else spring.source.Label
        placements = [one.placement for one in equal]
        return placed_parts(design, placements, name, (red, green, blue), options["hardware"])

    def _ask_for_path(self) -> Path | None:
        folder = str(Path(self.document.FileName).parent) if self.document.FileName else ""
        return ask_for_file(self.form, "Export STEP", folder, "STEP (*.step *.stp)", save_as="step")
