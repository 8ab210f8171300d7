"""Judges parts against a spring's envelope. This code knows no family.

Distances are taken to a part's faces, never to its solids: the kernel misses a
body buried in a compound, and its booleans fail on contact. A part whose faces
all miss the envelope either holds the whole of it or none, which a point decides.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

import FreeCAD as App
import Part

from springwb.fit import facets
from springwb.fit.report import WORST_FIRST, Obstacle, PartFit, Verdict
from springwb.geometry.envelope import Envelope, Sweep, Tube

CONTACT = 1e-3  # mm: surfaces closer than this touch, and an overlap under it is no more
_EXACT = 1e-6


class _Undetermined(Exception):
    pass


def judge_parts(
    envelope: Envelope, placement: App.Placement, obstacles: Iterable[Obstacle], required: float
) -> tuple[PartFit, ...]:
    """The verdict on each part, worst first, for a spring standing at `placement`."""
    parts = [_seen_from(placement, obstacle) for obstacle in obstacles]
    fits = [
        _judge_safely(part, envelope.moving if part.moving else envelope.fixed, required)
        for part in parts
    ]
    if not any(fit.moving and fit.rests for fit in fits):
        fits = [
            _doubt_pose(fit, part, envelope, required)
            for fit, part in zip(fits, parts, strict=True)
        ]
    return tuple(sorted(fits, key=lambda fit: (WORST_FIRST.index(fit.verdict), fit.distance or 0)))


def _seen_from(placement: App.Placement, obstacle: Obstacle) -> Obstacle:
    # A copy has no display mesh, from which bounding boxes would come out too small.
    shape = Part.makeCompound([obstacle.shape.copy()])
    shape.Placement = placement.inverse()
    return replace(obstacle, shape=shape)


def _doubt_pose(fit: PartFit, part: Obstacle, envelope: Envelope, required: float) -> PartFit:
    """With nothing on the moving seat, a moving part may be modelled at another length."""
    if not fit.moving or fit.verdict != "clear":
        return fit
    anywhere = _judge_safely(part, envelope.any_pose, required)
    if anywhere.verdict == "clear":
        return replace(anywhere, rests=False, note="")
    note = (
        "No moving part rests on the spring, so its place in the stroke is unknown. "
        "Draw the spring at the length where it meets its moving seat."
    )
    return PartFit(part.label, "undetermined", None, None, True, note)


def _judge_safely(part: Obstacle, sweep: Sweep, required: float) -> PartFit:
    try:
        return _judge(part, sweep, required)
    except (_Undetermined, Part.OCCError, RuntimeError) as error:
        note = f"{error}" if isinstance(error, _Undetermined) else f"The kernel failed: {error}"
        return PartFit(part.label, "undetermined", None, None, part.moving, note)


def _judge(part: Obstacle, sweep: Sweep, required: float) -> PartFit:
    def fit(
        verdict: Verdict, gap: float, nominal: float, note: str, rests: bool = False
    ) -> PartFit:
        return PartFit(
            part.label, verdict, round(gap, 6), round(nominal, 6), part.moving, note, rests
        )

    nominal, loose, faces = sweep.nominal, sweep.at_tolerance, part.shape.Faces
    reach = _box_gap(part.shape.BoundBox, loose)
    near = reach <= required + CONTACT
    if part.doubt:
        if near or not faces:
            raise _Undetermined(part.doubt)
        return fit("clear", reach, reach, "Measured to its bounding box.")
    if near and (_reaches_into(faces, nominal) or _holds(part.shape, nominal)):
        return fit("interference", 0, 0, _interference_note(part))
    if near:
        _require_sound(part.shape)
    exposed, rests = _without_seats(faces, nominal, part.moving)
    note = "The spring rests on it." if rests else ""
    if not exposed:
        distance = _distance(faces, nominal)
        return fit("clear", distance, distance, note or "It lies behind the seat.", rests)
    distance, nominal_distance = _distance(exposed, loose), _distance(exposed, nominal)
    if near and distance > CONTACT:
        _confirm(exposed, loose, distance)
    distance = max(distance - part.allowance, 0.0)
    tight = distance < max(required - _EXACT, CONTACT)
    return fit("tight" if tight else "clear", distance, nominal_distance, note, rests)


def _interference_note(part: Obstacle) -> str:
    hint = "" if part.moving else " If it travels with the moving seat, mark it as moving."
    return f"It lies in the spring's path.{hint}"


def _distance(faces: list[Part.Face], tube: Tube) -> float:
    return float(tube.shape().distToShape(Part.makeCompound(faces))[0])


def _box_gap(box: App.BoundBox, tube: Tube) -> float:
    """A lower bound on the distance from what `box` holds to `tube`."""
    x, y = max(box.XMin, -box.XMax, 0), max(box.YMin, -box.YMax, 0)
    axial = max(box.ZMin - tube.top, tube.bottom - box.ZMax, 0)
    return math.hypot(max(math.hypot(x, y) - tube.outer_radius, 0), axial)


def _reaches_into(faces: list[Part.Face], tube: Tube) -> bool:
    core = tube.shrunk(CONTACT)
    close = [face for face in faces if _box_gap(face.BoundBox, core) <= CONTACT]
    return bool(close) and _distance(close, core) < CONTACT / 10


def _holds(shape: Part.Shape, tube: Tube) -> bool:
    """Whether `tube`, which no face of `shape` reaches into, lies inside one of its solids."""
    radius, length = (tube.inner_radius + tube.outer_radius) / 2, tube.top - tube.bottom
    # Odd angles and heights keep the probes' rays off seams and edges.
    probes = [
        App.Vector(radius * math.cos(angle), radius * math.sin(angle), tube.bottom + part * length)
        for angle, part in ((0.7, 0.23), (2.9, 0.53), (5.1, 0.79))
    ]
    for solid in shape.Solids:
        if _box_gap(solid.BoundBox, tube) > 0 or solid.Volume <= 0:
            continue
        inside = {solid.isInside(probe, _EXACT, False) for probe in probes}
        if len(inside) > 1:
            raise _Undetermined("The kernel finds the spring both inside and outside it.")
        if inside == {True}:
            return True
    return False


def _require_sound(shape: Part.Shape) -> None:
    solids = shape.Solids
    if not solids or len(Part.makeCompound(solids).Faces) < len(shape.Faces):
        raise _Undetermined("It has open surfaces, so its inside is unknown. Make it a solid.")
    if not all(solid.isValid() and solid.Volume > 0 for solid in solids):
        raise _Undetermined("It is not a valid solid. Repair it, and check again.")


def _without_seats(
    faces: list[Part.Face], tube: Tube, moving: bool
) -> tuple[list[Part.Face], bool]:
    """The faces that the spring could meet, and whether it rests on one of the others.

    What lies behind a seat's plane is out of reach if the part travels with that
    seat, or is the seat. A rib or bore on the same part still counts.
    """
    below, above, exposed = [], [], []
    for face in faces:
        box = face.BoundBox
        if box.ZMin < tube.bottom + CONTACT < box.ZMax or box.ZMin < tube.top - CONTACT < box.ZMax:
            box = face.optimalBoundingBox()  # any argument crashes 0.20
        if box.ZMax <= tube.bottom + CONTACT:
            below.append(face)
        elif box.ZMin >= tube.top - CONTACT:
            above.append(face)
        else:
            exposed.append(face)
    own, other = (above, below) if moving else (below, above)
    on_own, on_other = (bool(side) and _distance(side, tube) <= CONTACT for side in (own, other))
    return exposed + ([] if on_other else other), on_own or on_other


def _confirm(faces: list[Part.Face], tube: Tube, distance: float) -> None:
    """Refuses a distance that the faces' own triangles contradict."""
    close = [face for face in faces if _box_gap(face.BoundBox, tube) < distance]
    if (
        close
        and facets.radial_gap(facets.triangles_of(close), tube) < distance - 3 * facets.DEFLECTION
    ):
        raise _Undetermined("Two methods disagree about its distance. Measure it by hand.")
