"""Checks a spring against the parts of a document."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import FreeCAD as App
import Part

from springwb.calc.families import in_state
from springwb.calc.family import Analysis
from springwb.calc.fields import nearest
from springwb.calc.findings import SpecError
from springwb.document.assembly import Instance
from springwb.document.spring import analysis_of
from springwb.fit.clearance import judge_parts
from springwb.fit.report import FitReport, Obstacle
from springwb.geometry.families import geometry_of


def check_clearance(
    spring: Analysis,
    placement: App.Placement,
    parts: Sequence[Instance],
    hidden: Sequence[Instance] = (),
) -> FitReport:
    """Judges `parts` against a spring at a global `placement`; `hidden` are only named."""
    obstacles = [found for part in parts if (found := obstacle(part, spring.spec.moving_parts))]
    spring = _posed(spring, placement, obstacles)
    envelope, required = geometry_of(spring).envelope(spring), spring.spec.required_clearance
    fits = judge_parts(envelope, placement, obstacles, required)
    return FitReport(spring.label, fits, required, envelope.basis, tuple(p.label for p in hidden))


def _posed(spring: Analysis, placement: App.Placement, obstacles: list[Obstacle]) -> Analysis:
    """Free is only the default drawing: parts stand as installed, unless one rests on it so."""
    if spring.spec.drawn_at != "free" or spring.spec.preload_length is None:
        return spring
    moving = [part for part in obstacles if part.moving]
    fits = judge_parts(geometry_of(spring).envelope(spring), placement, moving, 0)
    return spring if any(fit.rests for fit in fits) else in_state(spring, "preload")


def require_moving_parts(spring: Analysis, parts: Sequence[Instance]) -> None:
    """A misspelt or renamed part would be judged as standing still."""
    labels = {label: repr(label) for part in parts for label in part.labels}
    for label in spring.spec.moving_parts:
        if label not in labels:
            hint = nearest(label, labels) or f"; allowed: {', '.join(list(labels.values())[:20])}"
            raise SpecError("moving_parts", f"no part is labelled {label!r}{hint}")


def obstacle(part: Instance, moving_labels: Collection[str]) -> Obstacle | None:
    """The part as the check sees it; None for wires and points, which take no space."""
    moving, source = part.has_label_in(moving_labels), part.source
    # A body whose feature failed keeps its old shape, and is not itself marked.
    failed = any("Invalid" in obj.State for obj in (source, *source.OutListRecursive))
    if failed or source.isDerivedFrom("App::Link"):
        doubt = "It is in error or its link is broken, so its shape is unknown."
        return Obstacle(part.label, Part.makeCompound([]), moving, doubt=doubt)
    if source.isDerivedFrom("Mesh::Feature"):
        doubt = "It is a mesh. Convert it to a solid, and check again."
        return Obstacle(part.label, _mesh_box(part), moving, doubt=doubt)
    if part.is_spring:
        return _other_spring(part, moving)
    shape = part.shape
    return Obstacle(part.label, shape, moving) if not shape.isNull() and shape.Faces else None


def _other_spring(part: Instance, moving: bool) -> Obstacle:
    """Its coils may stand at any angle, so its whole envelope counts."""
    try:
        other = analysis_of(part.source)
    except SpecError as error:
        return Obstacle(part.label, Part.makeCompound([]), moving, doubt=f"It is in error: {error}")
    sweep = geometry_of(other).envelope(other).fixed
    shape = sweep.nominal.shape()
    shape.Placement = part.placement
    allowance = sweep.at_tolerance.outer_radius - sweep.nominal.outer_radius
    return Obstacle(part.label, shape, moving, allowance)


def _mesh_box(part: Instance) -> Part.Shape:
    mesh = part.source.Mesh.copy()
    if not mesh.CountFacets:
        return Part.makeCompound([])
    mesh.Placement = App.Placement()
    mesh.transform(part.root.getSubObject(part.subname, retType=4))
    box = mesh.BoundBox
    box.enlarge(1e-3)
    corner = App.Vector(box.XMin, box.YMin, box.ZMin)
    return Part.makeBox(box.XLength, box.YLength, box.ZLength, corner)
