"""A document's parts as the clearance check sees them."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import FreeCAD as App
import Part

from springwb.calc.findings import SpecError
from springwb.document.assembly import Instance
from springwb.document.seats import carriers_of
from springwb.document.spring import analysis_of
from springwb.fit.report import Obstacle
from springwb.geometry.envelope import Envelope, Sway
from springwb.geometry.families import AnyEnvelope, FlatEnvelope, geometry_of


def obstacle(part: Instance, moving_labels: Collection[str]) -> Obstacle | None:
    """The part as the check sees it; None for wires and points, which take no space."""
    source = part.source

    def as_obstacle(shape: Part.Shape, **details: Any) -> Obstacle:
        moving = part.has_label_in(moving_labels)
        return Obstacle(part.label, shape, moving, path=part.path, **details)

    # A body whose feature failed keeps its old shape, and is not itself marked.
    failed = any("Invalid" in obj.State for obj in (source, *source.OutListRecursive))
    if failed or source.isDerivedFrom("App::Link"):
        doubt = "It is in error or its link is broken, so its shape is unknown."
        return as_obstacle(Part.makeCompound([]), doubt=doubt)
    if source.isDerivedFrom("Mesh::Feature"):
        doubt = "It is a mesh. Convert it to a solid, and check again."
        return as_obstacle(_mesh_box(part), doubt=doubt)
    if part.is_spring:
        try:
            envelope = envelope_of(part)
        except SpecError as error:
            return as_obstacle(Part.makeCompound([]), doubt=f"It is in error: {error}")
        if isinstance(envelope, FlatEnvelope):
            nominal, worst = (_placed(envelope.shape(False, way), part) for way in (None, Sway()))
            return as_obstacle(nominal, swayed=worst)
        found = as_obstacle(Part.makeCompound([]))
        return as_spring(found, part, envelope, Sway(envelope.most_sway, envelope.most_sway))
    shape = part.shape
    return None if shape.isNull() or not shape.countElement("Face") else as_obstacle(shape)


def envelope_of(spring: Instance) -> AnyEnvelope:
    design = analysis_of(spring.source)
    seated = {"FixedSeat", "MovingSeat"} <= carriers_of(spring.source).keys()
    gap = spring.source.SeatDistance.Value if seated else None
    return geometry_of(design).envelope(design, gap)


def as_spring(found: Obstacle, spring: Instance, envelope: Envelope, sway: Sway) -> Obstacle:
    """Its coils may stand at any angle, so its whole envelope counts."""
    nominal, loose = envelope.fixed.nominal, envelope.fixed.at_tolerance
    return replace(
        found,
        shape=_placed(replace(nominal, top=loose.top).shape(), spring),
        swayed=_placed(envelope.fixed.swayed(sway).shape(), spring),
        allowance=loose.outer_radius - nominal.outer_radius,
        bore_allowance=nominal.inner_radius - loose.inner_radius,
    )


def _placed(shape: Part.Shape, part: Instance) -> Part.Shape:
    shape.Placement = part.placement
    return shape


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
