"""The `build` and `fit` commands, as they run inside FreeCAD."""

from __future__ import annotations

import math
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import FreeCAD as App
import Import

from springwb.calc.families import analyse
from springwb.calc.family import Analysis
from springwb.calc.findings import SpecError
from springwb.document.assembly import Instance, instances
from springwb.document.clearance import check_clearance, require_moving_parts
from springwb.document.spring import analysis_of, make_spring
from springwb.exchange.atomic import replacing
from springwb.exchange.step import StepPart, placed_solid, write_step
from springwb.fit.clearance import CONTACT
from springwb.fit.report import FitReport
from springwb.geometry.families import from_freecad, geometry_of, to_freecad

Specs = Sequence[Mapping[str, Any]]
_OPERANDS = ("Base", "Tool", "Shapes", "Links", "BaseFeature")


def build(specs: Specs, output: str) -> None:
    """Writes the springs to one STEP or FCStd file."""
    springs, path = [analyse(spec) for spec in specs], Path(output)
    if path.suffix.lower() != ".fcstd":
        solids = (placed_solid(spring, to_freecad(spring.spec.placement)) for spring in springs)
        write_step(
            path, [StepPart(s.label, solid) for s, solid in zip(springs, solids, strict=True)]
        )
        return
    with _closing(App.newDocument()) as document, replacing(path) as scratch:
        for spring in springs:
            make_spring(document, spring.spec_mapping())
        document.recompute()
        document.Label = path.stem
        document.saveCopy(str(scratch))


def fit(specs: Specs, parts_file: str) -> list[dict[str, Any]]:
    """A report for each spring against the parts in a STEP or FCStd file."""
    path = Path(parts_file)
    with _closing(_open(path)) as document:
        parts = instances(document)
        if not parts:
            raise SpecError(parts_file, "holds no parts, or is damaged")
        unseen = _operands(document) if _saved_without_gui(path) else set()
        shown: list[Instance] = []
        hidden: list[Instance] = []
        for part in parts:
            (shown if part.visible and part.name not in unseen else hidden).append(part)
        reports = [_fit_one(spec, shown, hidden) for spec in specs]
    alone = " The springs of the list are not checked against each other." * (len(specs) > 1)
    return [replace(report, basis=report.basis + alone).to_mapping() for report in reports]


def _fit_one(spec: Mapping[str, Any], shown: list[Instance], hidden: list[Instance]) -> FitReport:
    spring = analyse(spec)
    require_moving_parts(spring, [*shown, *hidden])
    placement = to_freecad(spring.spec.placement)
    parts = [part for part in shown if not _is_same_spring(part, spring)]
    return check_clearance(spring, placement, parts, hidden)


def _is_same_spring(part: Instance, spring: Analysis) -> bool:
    """The file may already hold the spring that is being checked."""
    if not part.is_spring:
        # STEP keeps only the name and the shape.
        if part.label != spring.label or part.shape.isNull():
            return False
        centre = to_freecad(spring.spec.placement).inverse().multVec(part.shape.BoundBox.Center)
        tube = geometry_of(spring).envelope(spring).fixed.nominal
        return math.hypot(centre.x, centre.y) < tube.inner_radius and 0 < centre.z < tube.top
    there, here = from_freecad(part.placement), from_freecad(to_freecad(spring.spec.placement))
    offsets = zip(there.position + there.axis, here.position + here.axis, strict=True)
    try:
        same_size = analysis_of(part.source).size_label == spring.size_label
    except SpecError:
        return False
    return same_size and all(abs(a - b) < CONTACT for a, b in offsets)


def _open(path: Path) -> Any:
    try:
        if path.suffix.lower() == ".fcstd":
            return App.openDocument(str(path))
        document = App.newDocument()
        # Merging would lose the labels, and crashes 0.20 on a file with several roots.
        importer: Any = Import
        importer.insert(str(path), document.Name, merge=False, useLinkGroup=False)
    except (OSError, RuntimeError) as error:
        raise SpecError(str(path), f"cannot be read: {error}") from error
    return document


def _saved_without_gui(path: Path) -> bool:
    if path.suffix.lower() != ".fcstd":
        return False
    with zipfile.ZipFile(path) as archive:
        return "GuiDocument.xml" not in archive.namelist()


def _operands(document: Any) -> set[str]:
    """The inputs of booleans and fillets, which only the GUI hides."""
    names = set()
    for obj in document.Objects:
        if obj.isDerivedFrom("Part::Feature"):
            for name in set(_OPERANDS) & set(obj.PropertiesList):
                value = getattr(obj, name)
                operands = value if isinstance(value, list) else [value]
                names |= {operand.Name for operand in operands if hasattr(operand, "Name")}
    return names


@contextmanager
def _closing(document: Any) -> Iterator[Any]:
    try:
        yield document
    finally:
        App.closeDocument(document.Name)
