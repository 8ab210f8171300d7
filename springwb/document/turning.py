"""Where a rotary spring stands, and how far a part that turns has wound it.

A placement does not say how many whole turns a part has made. So the spring keeps the last
rotations that it saw, and adds up the steps between them.
"""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import FreeCAD as App

from springwb.calc.family import Analysis, Space
from springwb.calc.findings import Finding, SpecError
from springwb.calc.reel.drum import Reel
from springwb.calc.units import LENGTH
from springwb.document.anchors import Anchor, containers_of, frame_of
from springwb.document.pull import Pull, Site, across, centre_of
from springwb.fit.features import SAME_PLACE, Cylinder, Feature, angle_between, off_axis
from springwb.geometry.families import frame_along, geometry_of
from springwb.geometry.rotary_envelope import RotaryEnvelope

_X, _Z = App.Vector(1, 0, 0), App.Vector(0, 0, 1)
_DRAGGED = math.radians(60)  # a smaller step past 360 degrees is no typed angle
_TILTED = math.radians(0.5)
_OFF_LINE = 0.5  # mm
Quaternion = Sequence[float]


@dataclass(frozen=True)
class Sighting:
    """As last seen: the spring and its mount in its container, and the part on that mount.

    `stated` has the angle of each placement that turns the part, and its sense about the axis.
    """

    spring: Quaternion
    mount: Quaternion | None
    part: Quaternion | None
    stated: Sequence[Sequence[float]]
    turned: float


def roles_for(sites: Sequence[Site]) -> dict[str, int]:
    """Two picks are the mount and the part that turns. A shaft alone is both."""
    if len(sites) > 2:
        allowed = "the mount, then the part that turns"
        raise SpecError("seats", f"{len(sites)} were picked; allowed: {allowed}")
    if len(sites) == 2:
        return {"FixedSeat": 0, "MovingSeat": 1}
    if (round_one := _cylinder(sites[0])) and not round_one.is_bore:
        return {"MovingSeat": 0, "CentredOn": 0}
    return {"FixedSeat" if isinstance(sites[0], Feature) else "MovingSeat": 0}


def space_in(sites: Mapping[str, Site]) -> Space:
    """Only the face of a bore or a shaft gives its size."""
    cylinders = {name: one for name, site in sites.items() if (one := _cylinder(site))}
    bores = [name for name, one in cylinders.items() if one.is_bore]
    # A bore that turns is a case only around a shaft that stands; else it is a wheel's.
    is_around = "FixedSeat" in cylinders and not cylinders["FixedSeat"].is_bore
    name = next((name for name in bores if name == "FixedSeat" or is_around), None)
    bore = cylinders[name] if name else None
    radii = [one.radius for one in cylinders.values() if not one.is_bore]
    radius = min(radii, default=math.inf)
    if bore is None or bore.radius < 1.2 * radius < math.inf:
        is_shaft = radius < (bore.radius + SAME_PLACE if bore else math.inf)
        return Space(rod=round(2 * radius, 4) if is_shaft else None)
    rod, length = round(2 * radius, 4) if radii else None, (bore.end - bore.start).Length
    return Space(round(2 * bore.radius, 4), rod, round(length, 4), None, name == "MovingSeat")


def is_on_axis(site: Site, placement: App.Placement) -> bool:
    is_round = isinstance(site, Feature) and site.seats[0].round
    axis = placement.Rotation.multVec(_Z)
    return is_round and off_axis(centre_of(site), placement.Base, axis) < _OFF_LINE


def turn_of(
    obj: Any, spring: Analysis, anchors: Mapping[str, Anchor], sites: Mapping[str, Site]
) -> Pull:
    last = Sighting(**json.loads(obj.LastSeen)) if obj.LastSeen else None
    mount, moving = anchors.get("FixedSeat"), anchors.get("MovingSeat")
    into = frame_of(obj).Rotation.inverted()
    mounted = into.multiply(mount.part.placement.Rotation) if mount else None
    now = Anchor(obj).placement
    # It turns with its mount, unless it was turned itself.
    if last and last.mount and mounted and _is_same(obj.Placement.Rotation, last.spring):
        step = mounted.multiply(App.Rotation(*last.mount).inverted())
        now.Rotation = into.inverted().multiply(step).multiply(obj.Placement.Rotation)
    now = placement_on(spring, now, sites)
    seen = Sighting(into.multiply(now.Rotation).Q, mounted.Q if mounted else None, None, (), 0.0)
    reach, findings = None, list[Finding]()
    if moving and _is_pulled(spring):
        reach, findings = _along_the_cable(spring, now, sites["MovingSeat"])
    elif moving:
        seen = _counted(seen, last, moving, mount or Anchor(obj), now, is_mounted=bool(mount))
        model, sense = spring.model, spring.model.rotor.rotation(1)
        linked = model.wind_at(model.shortest + spring.spec.follow_offset)
        reach = model.pose_at(linked + seen.turned / sense)
        findings = _off_the_axis(sites["MovingSeat"], now)
    reach = None if reach is None else round(reach, 6) + 0.0
    return Pull(now, reach, tuple(findings), seen=json.dumps(asdict(seen)))


def placement_on(spring: Analysis, now: App.Placement, sites: Mapping[str, Site]) -> App.Placement:
    """In the middle of a bore or shaft; or standing on a flat face, or on that around a hole."""
    mount, moving = sites.get("FixedSeat", sites.get("CentredOn")), sites.get("MovingSeat")
    if mount is None:
        return now
    centre, axis = centre_of(mount), now.Rotation.multVec(_Z)
    other = _cylinder(moving)
    if isinstance(mount, Feature):
        seat = mount.seats[0]
        if mount.kind != "cylinder" and seat.face:
            if other and not seat.round and angle_between(other.axis, seat.normal) < _TILTED:
                centre = other.start - seat.normal * (other.start - centre).dot(seat.normal)
            centre, axis = centre - seat.normal * _floor_of(spring), seat.normal
        else:
            axis = seat.normal * (-1 if seat.normal.dot(axis) < -1e-6 else 1)
    if moving is not None and space_in(sites).bore_turns:
        centre = centre + axis * (centre_of(moving) - centre).dot(axis)
    ahead = across(now.Rotation.multVec(_X), axis, now)
    if moving is not None and _is_pulled(spring):
        line = (centre_of(moving) - centre).projectToPlane(App.Vector(), axis)
        if line.Length > abs(aside := spring.model.cable_y(0)):
            turn = App.Rotation(axis, -math.degrees(math.asin(aside / line.Length)))
            ahead = turn.multVec(line)
    return App.Placement(centre, frame_along(ahead, axis))


def _counted(
    seen: Sighting,
    last: Sighting | None,
    part: Anchor,
    base: Anchor,
    now: App.Placement,
    is_mounted: bool,
) -> Sighting:
    """Adds the step since the `last` sighting: the short way round, or as the angle was typed."""
    axis = now.Rotation.multVec(_Z)
    into = (base.part.placement if is_mounted else frame_of(base.obj)).Rotation.inverted()
    rotation = into.multiply(part.part.placement.Rotation)
    stated = [*_stated(part, axis, 1), *(_stated(base, axis, -1) if is_mounted else ())]
    seen = replace(seen, part=rotation.Q, stated=stated)
    if last is None or last.part is None:
        return seen
    *pivot, cos = rotation.multiply(App.Rotation(*last.part).inverted()).Q
    step = math.remainder(2 * math.atan2(App.Vector(*pivot).dot(into.multVec(axis)), cos), math.tau)
    return replace(seen, turned=last.turned + step + math.tau * _skipped(last.stated, stated, step))


def _skipped(before: Sequence[Sequence[float]], now: Sequence[Sequence[float]], step: float) -> int:
    """The whole turns by which the stated angles went farther than the short way round."""
    changed = [
        pair for pair in zip(before, now, strict=False) if abs(pair[0][0] - pair[1][0]) > 1e-9
    ]
    # An angle that FreeCAD worked out from a drag may have flipped its axis.
    if any(old[0] and new[0] and old[1] != new[1] for old, new in changed):
        return 0
    turns = (sum(new[0] * new[1] - old[0] * old[1] for old, new in changed) - step) / math.tau
    is_past_a_turn = any(not 0 <= one[0] < math.tau - 1e-9 for pair in changed for one in pair)
    is_typed = is_past_a_turn or abs(step) > _DRAGGED
    return round(turns) if is_typed and abs(turns - round(turns)) < 1e-4 else 0


def _stated(anchor: Anchor, axis: App.Vector, sign: int) -> list[list[float]]:
    """A placement keeps its angle as it was given, past 360 degrees too."""
    found = []
    for obj in (*containers_of(anchor.part.obj), anchor.part.obj):
        rotation = obj.Placement.Rotation
        along = frame_of(obj).Rotation.multVec(rotation.Axis).dot(axis)
        found.append([rotation.Angle, sign * round(along) * (abs(along) > math.cos(_TILTED))])
    return found


def _along_the_cable(
    spring: Analysis, now: App.Placement, site: Site
) -> tuple[float, list[Finding]]:
    reel: Reel = spring.model
    point = now.inverse().multVec(centre_of(site))
    off = math.hypot(point.y - reel.cable_y(0), point.z - reel.drum_height)
    text = (
        f"The point is {LENGTH.text(off)} off the cable's line. The cable is drawn and checked "
        "straight along X, so move the point or the reel."
    )
    is_off = off > reel.drum.cable + _OFF_LINE
    findings = [Finding("point_off_line", "warning", text)] * is_off
    return point.x - reel.end + spring.spec.follow_offset, findings


def _off_the_axis(site: Site, now: App.Placement) -> list[Finding]:
    if (shaft := _cylinder(site)) is None:
        return []
    axis = now.Rotation.multVec(_Z)
    off = max(off_axis(end, now.Base, axis) for end in (shaft.start, shaft.end))
    text = (
        f"The part that turns is {LENGTH.text(off)} off the spring's axis, about which it is taken "
        "to turn. Align it, or link it by a vertex or a flat face."
    )
    return [Finding("part_off_axis", "warning", text)] * (off > 10 * SAME_PLACE)


def _floor_of(spring: Analysis) -> float:
    envelope = geometry_of(spring).envelope(spring)
    assert isinstance(envelope, RotaryEnvelope)
    return envelope.floor


def _is_pulled(spring: Analysis) -> bool:
    return getattr(spring.spec, "follows", "") == "cable"


def _cylinder(site: Site | None) -> Cylinder | None:
    return site.cylinder if isinstance(site, Feature) and site.kind == "cylinder" else None


def _is_same(rotation: App.Rotation, other: Quaternion) -> bool:
    return bool(abs(sum(a * b for a, b in zip(rotation.Q, other, strict=True))) > 1 - 1e-12)
