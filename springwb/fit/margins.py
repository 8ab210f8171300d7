"""What a die must keep besides clearance: walls, floors, room for the rod, and room to close."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from springwb.calc.units import LENGTH, Array
from springwb.fit import boxes, facets
from springwb.fit.neighbour import MEASURED_TWICE, Neighbour, unmeasured
from springwb.fit.pocket import Pocket, Thickness
from springwb.fit.report import CONTACT, PartFit, Verdict
from springwb.fit.surface import Scope, Surface
from springwb.geometry.envelope import Tooling, Travel, Tube

_FITTED = 0.05  # mm by which a part that holds the rod may press on it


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


def around_pocket(
    near: Neighbour, tooling: Tooling, is_bore: bool, is_carried: bool
) -> Iterator[PartFit]:
    """`is_bore`: the part guides the spring from outside. `is_carried`: some part seats it."""
    pocket, part = Pocket(near.local_shape, near.sweep.nominal), near.part
    if not pocket.found:
        if is_bore and (tooling.min_wall or tooling.min_floor):
            note = (
                "It is no round bore, so its wall and floor are not measured. Measure them by "
                "hand, then set min_wall and min_floor to 0."
            )
            yield unmeasured(replace(part, label=f"Wall in {part.label}"), "undetermined", note)
        return
    for name, least, thickness in (
        ("wall", tooling.min_wall, pocket.wall(tooling.min_wall)),
        ("floor", tooling.min_floor, pocket.floor(tooling.min_floor)),
    ):
        if thickness is not None:
            yield _thickness_fit(near, name, thickness, least)
    if not (is_carried or part.moving) and pocket.is_blind:
        note = "The pocket's bottom does not carry the spring. It must be flat, and at the seat."
        yield unmeasured(replace(part, label=f"Seat in {part.label}"), "tight", note)


def rod_sweep(rod: Tube, travel: Travel) -> Tube:
    """As the moving parts see it."""
    rise, fall = travel.modelled - travel.shortest, travel.longest - travel.modelled
    return replace(rod, bottom=rod.bottom - fall, top=rod.top + rise)


def around_rod(near: Neighbour, rod: Tube, travel: Travel, required: float) -> Iterator[PartFit]:
    """For a part near the spring's own rod. One that stands may touch it, to hold it."""
    part, faces = near.part, near.local_shape.Faces
    held = Tube(0, rod.outer_radius - _FITTED, rod.bottom + _FITTED, rod.top - _FITTED)
    swept, horizon = (
        (rod_sweep(rod, travel), required + MEASURED_TWICE) if part.moving else (held, 0)
    )
    limits = boxes.limits_of(face.BoundBox for face in faces)
    close = boxes.gaps(limits, swept) <= horizon
    if not close.any() or _is_the_rod(limits, rod):
        return
    scope = Scope(swept, horizon + 0.1, required * part.moving, facets.DEFLECTION, swept.top)
    chosen = [face for face, is_close in zip(faces, close, strict=True) if is_close]
    at = Surface(chosen, limits[close], scope).approach([swept.ring()])
    if not part.moving and at.distance >= -CONTACT:
        return
    gap = round(max(at.distance, 0), 6)
    verdict: Verdict = "tight" if gap < max(required - 1e-6, CONTACT) else "clear"
    note = f"The guide rod comes within {LENGTH.text(gap)} of it."
    if at.distance < -CONTACT:
        verdict, note = "interference", "The guide rod hits it. Shorten the rod, or drill for it."
    points = near.to_global(at.point), near.to_global(at.ring.foot(at.point) if gap else at.point)
    label = f"Rod to {part.label}"
    yield PartFit(label, verdict, gap, gap, part.moving, note, points=points, path=part.path)


def _is_the_rod(limits: Array, rod: Tube) -> bool:
    low, high = limits[:, 0].min(axis=0), limits[:, 1].max(axis=0)
    errors = [low[2] - rod.bottom, high[2] - rod.top, *(low + high)[:2]]
    radius = high[:2].max() / rod.outer_radius
    return bool(max(map(abs, errors)) < _FITTED and 0.99 < radius < 1.01)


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
