"""Where a spring stands on its seats, what is wrong with them, and the space between them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import FreeCAD as App
import Part

from springwb.calc.family import Space
from springwb.calc.findings import Finding
from springwb.calc.units import LENGTH
from springwb.fit import features
from springwb.fit.features import SAME_PLACE, SAME_WAY, Cylinder, Feature, Seat
from springwb.geometry.envelope import Tube


class Seating:
    """In global coordinates. The spring stands square on the fixed seat."""

    def __init__(
        self, fixed: Feature, moving: Feature | None = None, centred_on: Feature | None = None
    ) -> None:
        self._features = (fixed, moving, centred_on)
        self.moving: Seat | None
        self.fixed, self.moving = _facing(fixed, moving) if moving else (fixed.seats[0], None)
        self.axis = self.fixed.normal
        self.position = self.fixed.centre
        if centred_on:
            line = centred_on.seats[0]
            self.position = line.centre + line.normal * _to_plane(line, self.fixed)
        start = Seat(self.position, self.axis, True)
        self.gap = round(_to_plane(start, self.moving), 6) if self.moving else None

    def findings(self, coil: Tube) -> Iterator[Finding]:
        """For a spring whose ends are those of `coil`."""
        yield from self._support_findings("fixed", self.fixed, 0, coil)
        if self.moving is None or self.gap is None:
            return
        tilt = features.angle_between(self.axis, self.moving.normal)
        if tilt > SAME_WAY:
            yield Finding(
                "seats_not_parallel",
                "warning",
                f"The seats are {math.degrees(tilt):.3g} degrees out of parallel. The spring is "
                "drawn square on the fixed seat, but will bow. Make them parallel.",
            )
            return
        if self.axis.dot(self.moving.normal) > 0:
            yield Finding(
                "seats_not_facing",
                "warning",
                "The moving seat faces away from the spring. Pick the face that it presses on.",
            )
        yield from self._axis_findings(self.moving, coil)
        yield from self._support_findings("moving", self.moving, self.gap, coil)

    def space(self, picked: Sequence[Cylinder] = ()) -> Space:
        """From the `picked` bores and rods, and those that rise from the seats on their parts."""
        found = list(picked)
        for seat, feature in zip((self.fixed, self.moving), self._features, strict=False):
            if seat and feature:
                found += self._rising_from(seat, feature.part)
        bores = [2 * (c.radius - self.offset_of(c.start)) for c in found if c.is_bore]
        rods = [2 * (c.radius + self.offset_of(c.start)) for c in found if not c.is_bore]
        sizes = (min(bores, default=0), max(rods, default=0), self.gap or 0)
        bore, rod, gap = (round(size, 4) if size > 0 else None for size in sizes)
        return Space(bore, rod, gap)

    def offset_of(self, point: App.Vector) -> float:
        return features.off_axis(point, self.position, self.axis)

    def _rising_from(self, seat: Seat, part: Part.Shape) -> Iterator[Cylinder]:
        if seat.face is None:
            return
        centre = seat.centre + (self.position - seat.centre).projectToPlane(App.Vector(), self.axis)
        hole = seat.face.distToShape(Part.Vertex(centre))[0] + SAME_PLACE
        for cylinder in filter(None, map(features.cylinder_of, part.Faces)):
            ends = (cylinder.start, cylinder.end)
            low, high = sorted((end - self.position).dot(self.axis) for end in ends)
            beside = high > SAME_PLACE and low < (self.gap or cylinder.radius) - SAME_PLACE
            coaxial = max(map(self.offset_of, ends)) < SAME_PLACE
            # Not the outside of a cup, nor the inside of a hollow spigot.
            if beside and coaxial and cylinder.is_bore == (cylinder.radius > hole):
                yield cylinder

    def _axis_findings(self, moving: Seat, coil: Tube) -> Iterator[Finding]:
        fixed_feature, moving_feature, centred_on = self._features
        offset = self.offset_of(moving.centre)
        on_a_centre = (centred_on or fixed_feature).kind != "face"
        plate = moving_feature is not None and moving_feature.kind == "face"
        # A spring on a pin or in a pocket may be one of several under a plate.
        if offset <= SAME_PLACE or (plate and offset > coil.outer_radius and on_a_centre):
            return
        apart = f"The moving seat's centre is {LENGTH.text(offset)} off the spring's axis"
        if moving.round:
            text = f"{apart}. The spring is drawn straight, but will shear. Make them coaxial."
            yield Finding("seats_not_coaxial", "warning", text)
        elif not (centred_on or self.fixed.round):
            text = f"{apart}. To place the spring, pick a hole's edge or a shaft with its seats."
            yield Finding("seats_not_coaxial", "info", text)

    def _support_findings(self, name: str, seat: Seat, at: float, coil: Tube) -> Iterator[Finding]:
        if seat.face is None:
            return
        centre = self.position + self.axis * at
        miss = features.distance_to_circle(seat.face, centre, self.axis, coil.mean_radius)
        if miss > coil.wall / 2:
            yield Finding(
                "seat_misses_spring",
                "warning",
                f"The {name} seat's face is {LENGTH.text(miss)} from the end coil, and does not "
                "carry it. Pick another face, or change the spring's diameter.",
            )


@dataclass(frozen=True)
class Roles:
    """Indices into a selection, and the bores and rods in it."""

    fixed: int
    moving: int | None
    centred_on: int | None
    guides: tuple[Cylinder, ...]


def roles_of(picks: Sequence[Feature]) -> Roles:
    """Two picks are the seats, in their order. Of more, flat faces go before the rest."""
    kinds = ("face", "edge", "cylinder")
    first, *others = sorted(range(len(picks)), key=lambda index: kinds.index(picks[index].kind))
    second = next((i for i in others if _is_second_seat(picks[first], picks[i], i < first)), None)
    fixed, moving = (first, None) if second is None else (min(first, second), max(first, second))
    guides = [i for i in others if i != second and picks[i].kind != "face"]
    centred_on = guides[0] if guides else None
    if centred_on is None and moving is not None and not picks[fixed].seats[0].round:
        pair = Seating(picks[fixed], picks[moving])
        if pair.moving and pair.moving.round and pair.offset_of(pair.moving.centre) > SAME_PLACE:
            centred_on = moving
    picked = (p for i, p in enumerate(picks) if i in guides or p.kind == "cylinder")
    return Roles(fixed, moving, centred_on, tuple(p.cylinder for p in picked if p.cylinder))


def _is_second_seat(first: Feature, other: Feature, picked_earlier: bool) -> bool:
    """The mouth of the first seat's own pocket, or a plain rod through it, is only a guide."""
    if other.kind == "face":
        return True
    one, two = _facing(first, other)
    if one.normal.dot(two.normal) > 0 or (two.centre - one.centre).dot(one.normal) < SAME_PLACE:
        return False
    on_one_part = first.part.isPartner(other.part) and first.part.Placement == other.part.Placement
    return bool(two.face or other.kind == "edge" or (picked_earlier and not on_one_part))


def _facing(fixed: Feature, moving: Feature) -> tuple[Seat, Seat]:
    """Of their alternatives, the first pair that could hold a spring."""

    def faults(pair: tuple[Seat, Seat]) -> int:
        one, two = pair
        return int(one.normal.dot(two.normal) > 0) + int(
            (two.centre - one.centre).dot(one.normal) <= 0
        )

    return min(product(fixed.seats, moving.seats), key=faults)


def _to_plane(line: Seat, plane: Seat) -> float:
    """Along `line`; where it runs almost in the plane, to the height of the plane's centre."""
    slope, across = line.normal.dot(plane.normal), plane.centre - line.centre
    return float(across.dot(plane.normal) / slope if abs(slope) > 0.1 else across.dot(line.normal))
