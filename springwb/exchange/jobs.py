"""The `build` and `fit` commands, as they run inside FreeCAD."""

from __future__ import annotations

import math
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
from springwb.document.assembly import Instance, instances, split_hidden
from springwb.document.clearance import require_moving_parts
from springwb.document.spring import analysis_of, make_spring
from springwb.document.survey import Survey
from springwb.exchange.atomic import replacing
from springwb.exchange.step import StepPart, placed_solid, write_step
from springwb.fit.report import CONTACT, FitReport
from springwb.geometry.families import from_freecad, geometry_of, to_freecad

Specs = Sequence[Mapping[str, Any]]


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


def fit(specs: Specs, parts_file: str, together: bool = False) -> list[dict[str, Any]]:
    """A report for each spring against the parts in a STEP or FCStd file.

    Springs that stand `together` are also checked against each other.
    """
    springs = [analyse(spec) for spec in specs]
    with _closing(_open(Path(parts_file))) as document:
        parts = instances(document)
        if not parts:
            raise SpecError(parts_file, "holds no parts, or is damaged")
        for spring in springs:
            require_moving_parts(spring, parts)
        shown, hidden = split_hidden(document, parts)
        copies = [[part for part in shown if _is_same_spring(part, s)] for s in springs]
        if together:
            with _closing(App.newDocument()) as scratch:
                return _fit_together(springs, _without(shown, *copies), hidden, scratch)
        whole = Survey(shown, hidden)
        surveys = [Survey(_without(shown, own), hidden) if own else whole for own in copies]
        reports = [
            _fit_one(spring, survey) for spring, survey in zip(springs, surveys, strict=True)
        ]
    alone = " The springs of the list are not checked against each other without --together."
    return [replace(r, basis=r.basis + alone * (len(specs) > 1)).to_mapping() for r in reports]


def _fit_together(
    springs: list[Analysis], shown: list[Instance], hidden: list[Instance], scratch: Any
) -> list[dict[str, Any]]:
    # An object's name is its path, which must not be that of a part in the file.
    holder = scratch.addObject("App::Part", "SpringsOfTheList")
    for spring in springs:
        holder.addObject(make_spring(scratch, spring.spec_mapping() | {"detail": "simplified"}))
    listed = instances(scratch)
    survey = Survey([*shown, *listed], hidden)
    pairs = zip(springs, listed, strict=True)
    return [_fit_one(spring, survey, itself).to_mapping() for spring, itself in pairs]


def _fit_one(spring: Analysis, survey: Survey, itself: Instance | None = None) -> FitReport:
    return survey.check(spring, to_freecad(spring.spec.placement), itself, list_far=True)


def _without(parts: list[Instance], *groups: list[Instance]) -> list[Instance]:
    paths = {part.path for group in groups for part in group}
    return [part for part in parts if part.path not in paths]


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


@contextmanager
def _closing(document: Any) -> Iterator[Any]:
    try:
        yield document
    finally:
        App.closeDocument(document.Name)
