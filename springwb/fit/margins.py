"""What a die must keep besides clearance: walls, floors, room for the rod, and room to close."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from springwb.calc.units import LENGTH
from springwb.fit import boxes, facets
from springwb.fit.neighbour import MEASURED_TWICE, Neighbour
from springwb.fit.pocket import Pocket, Thickness
from springwb.fit.report import CONTACT, PartFit, Verdict
from springwb.fit.surface import Scope, Surface
from springwb.geometry.envelope import Tooling, Travel, Tube


def closure(tooling: Tooling, travel: Travel) -> PartFit:
    reserve = round(travel.shortest - tooling.solid_length, 6)
    solid = f"{'estimated ' * tooling.solid_estimated}solid length"
    note = (
        f"At full stroke the spring is {LENGTH.text(abs(reserve))} "
        f"{'above' if reserve >= 0 else 'under'} its {solid}."
    )
    verdict: Verdict = "clear"
    if travel.shortest < tooling.limit - CONTACT:
        verdict = "interference" if reserve < 0 and not tooling.solid_estimated else "tight"
        note += f" That is {LENGTH.text(tooling.limit - travel.shortest)} past column D."
    gap = max(reserve, 0)
    return PartFit("Die closure", verdict, gap, gap, False, note)


def around_pocket(near: Neighbour, tooling: Tooling) -> Iterator[PartFit]:
    """Nothing, where the part has no round pocket for the spring."""
    pocket = Pocket(near.local_shape, near.sweep.nominal)
    if not pocket.found:
        return
    for name, least, thickness in (
        ("wall", tooling.min_wall, pocket.wall(tooling.min_wall)),
        ("floor", tooling.min_floor, pocket.floor(tooling.min_floor)),
    ):
        if thickness is not None:
            yield _thickness_fit(near, name, thickness, least)


def rod_sweep(rod: Tube, travel: Travel) -> Tube:
    """As the moving parts see it."""
    rise, fall = travel.modelled - travel.shortest, travel.longest - travel.modelled
    return replace(rod, bottom=rod.bottom - fall, top=rod.top + rise)


def around_rod(near: Neighbour, rod: Tube, travel: Travel, required: float) -> Iterator[PartFit]:
    """For a moving part that comes near the spring's own rod."""
    swept, faces = rod_sweep(rod, travel), near.local_shape.Faces
    limits = boxes.limits_of(face.BoundBox for face in faces)
    horizon = required + MEASURED_TWICE
    if not faces or boxes.gaps(limits, swept).min() > horizon:
        return
    scope = Scope(swept, horizon, required, facets.DEFLECTION, swept.top)
    at = Surface(faces, limits, scope).approach([swept.ring()])
    gap = round(max(at.distance, 0), 6)
    verdict: Verdict = "tight" if gap < max(required - 1e-6, CONTACT) else "clear"
    note = f"The guide rod comes within {LENGTH.text(gap)} of it."
    if at.distance < -CONTACT:
        verdict, note = "interference", "The guide rod hits it. Shorten the rod, or drill for it."
    points = near.to_global(at.point), near.to_global(at.ring.foot(at.point) if gap else at.point)
    label, path = f"Rod to {near.part.label}", near.part.path
    yield PartFit(label, verdict, gap, gap, True, note, points=points, path=path)


def _thickness_fit(near: Neighbour, name: str, thickness: Thickness, least: float) -> PartFit:
    amount, part = round(thickness.amount, 6), near.part
    thin = amount < least - 1e-6
    note = f"The pocket's {name} is {LENGTH.text(amount)} thick"
    if amount <= CONTACT:
        note = f"The pocket's {name} is broken through"
    note += f", under the least {name} of {LENGTH.text(least)}." if thin else "."
    return PartFit(
        f"{name.capitalize()} in {part.label}",
        "tight" if thin else "clear",
        amount,
        amount,
        part.moving,
        note,
        points=(near.to_global(thickness.outside), near.to_global(thickness.inside)),
        path=part.path,
    )
