"""The Check Clearance panel: a verdict and distances for each part."""

from __future__ import annotations

import html
from collections.abc import Sequence
from typing import Any

from springwb.calc.fields import fields_of
from springwb.calc.findings import SpecError, has_error
from springwb.calc.units import LENGTH
from springwb.document.assembly import Instance
from springwb.document.clearance import check_clearance, require_moving_parts
from springwb.document.properties import driven_keys
from springwb.document.spring import analysis_of, family_of, spec_of
from springwb.fit.report import FitReport, PartFit
from springwb.gui.display import AMBER, GREEN, RED, Display, coloured, paragraphs
from springwb.gui.form import Form
from springwb.gui.panel import Panel
from springwb.gui.qt import Qt, QtGui
from springwb.gui.widgets import column, fill_table, rich_label, row_table

_COLOURS = {"clear": GREEN, "tight": AMBER, "interference": RED, "undetermined": AMBER}
_MOVES = 4
_MOST_NAMED = 10


class ClearancePanel(Panel):
    def __init__(
        self, spring: Instance, others: Sequence[Instance], chosen: Sequence[Instance]
    ) -> None:
        """Checks the `chosen` parts or, with none chosen, the visible `others`."""
        super().__init__(spring.root.Document, "Check clearance", "clearance")
        self._instance, self.spring, self._others = spring, spring.source, others
        self._parts = chosen or [part for part in others if part.visible]
        self._hidden = [] if chosen else [part for part in others if not part.visible]
        self._scope = "selected" if chosen else "visible"
        self.watched += [self.spring, *(obj for p in others for obj in (p.root, p.source))]
        self.display = Display()
        self.report: FitReport | None = None
        family = family_of(self.spring)
        self._field = fields_of(family.spec)["required_clearance"]
        self.inputs = Form([self._field], self.display, self.refresh_soon, [self._field.group])
        self.inputs.show_values(spec_of(self.spring))
        self.inputs.lock(driven_keys(self.spring, family))
        self.verdict, self.notes = rich_label(), rich_label()
        unit = self.display.unit(LENGTH)
        headers = ["Part", "Verdict", f"Worst\n{unit}", f"Nominal\n{unit}", "Moves"]
        self.table = row_table(headers, 8)
        self.table.horizontalHeaderItem(_MOVES).setToolTip("Travels with the moving seat")
        self.table.itemChanged.connect(self._toggle_moving)
        column(self.form, self.verdict, self.table, self.inputs, self.notes)
        self.refresh()

    def refresh(self) -> None:
        self.table.blockSignals(True)
        try:
            self._check()
        except SpecError as error:
            self.report = None
            self.table.setRowCount(0)
            self.notes.clear()
            problem = self.display.message(str(error), {self._field.key: self._field})
            self.verdict.setText(f"{coloured(RED, 'Not checked.')} {problem}")
        finally:
            self.table.blockSignals(False)

    def finish(self) -> bool:
        return self.report is not None

    def _check(self) -> None:
        required = self._field.read(self.inputs.values().get(self._field.key, ""))
        if required != spec_of(self.spring)[self._field.key]:
            self.spring.RequiredClearance = required
        design, notes = analysis_of(self.spring), []
        try:
            require_moving_parts(design, self._others)
        except SpecError as error:
            notes.append(f"{coloured(AMBER, 'Moving parts:')} {html.escape(error.problem)}")
        if has_error(design.findings):
            notes.append(coloured(RED, "The spring itself has errors: open it to read them."))
        self.report = check_clearance(design, self._instance.placement, self._parts, self._hidden)
        self._show(self.report, notes)

    def _show(self, report: FitReport, notes: list[str]) -> None:
        self.verdict.setText(
            f"{coloured(_COLOURS[report.verdict], report.verdict.capitalize())}: "
            f"{html.escape(self._instance.label)} against {len(report.parts)} {self._scope} "
            f"part{'' if len(report.parts) == 1 else 's'}"
        )
        fill_table(self.table, [self._row(part) for part in report.parts])
        for row, part in enumerate(report.parts):
            self.table.item(row, 1).setForeground(QtGui.QColor(_COLOURS[part.verdict]))
            self.table.item(row, _MOVES).setCheckState(Qt.Checked if part.moving else Qt.Unchecked)
        noted = [part for part in report.parts if part.note][:_MOST_NAMED]
        notes += [f"<b>{html.escape(part.label)}</b>: {html.escape(part.note)}" for part in noted]
        if report.skipped:
            names = ", ".join(report.skipped[:_MOST_NAMED])
            more = ", ..." if len(report.skipped) > _MOST_NAMED else ""
            notes.append(
                html.escape(f"Hidden, so not checked ({len(report.skipped)}): {names}{more}")
            )
        self.notes.setText(paragraphs([*notes, self.display.message(report.basis)]))

    def _row(self, part: PartFit) -> list[str]:
        distances = (part.distance, part.nominal_distance)
        cells = ["" if gap is None else self.display.number(LENGTH, gap, 3) for gap in distances]
        return [part.label, part.verdict, *cells, ""]

    def _toggle_moving(self, item: Any) -> None:
        label = self.table.item(item.row(), 0).text()
        moving = set(self.spring.MovingParts)
        if item.checkState() == Qt.Checked:
            moving.add(label)
        else:
            # It may have moved with a container; the other parts in that keep moving.
            movers = [part for part in self._others if part.has_label_in(moving)]
            moving = {part.label for part in movers} - {label}
        self.spring.MovingParts = sorted(moving)
        self.refresh_soon()
