"""What the checks share whose envelopes are sets of convex bodies."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, Generic, TypeVar

import FreeCAD as App
import Part

from springwb.fit import boxes, facets
from springwb.fit.neighbour import MEASURED_TWICE, unmeasured
from springwb.fit.report import (
    CONTACT,
    KERNEL_ERRORS,
    FitReport,
    Obstacle,
    PartFit,
    Undetermined,
    Verdict,
)
from springwb.fit.surface import Approach, Convex, Scope, Surface
from springwb.geometry.families import FlatEnvelope, triple

TOUCH = 0.02  # mm within which a part holds the spring, or is its spool
E = TypeVar("E", bound=FlatEnvelope)


class FlatScene(Generic[E]):
    """A spring among parts. `tick` is called between slow steps, and may raise to stop."""

    def __init__(
        self,
        envelope: E,
        placement: App.Placement,
        obstacles: Iterable[Obstacle],
        required: float,
        tick: Callable[[], None] = lambda: None,
    ) -> None:
        self.envelope, self.placement = envelope, placement.multiply(envelope.home)
        self.obstacles, self.required, self._tick = list(obstacles), required, tick

    def report(self, spring: str) -> FitReport:
        raise NotImplementedError

    def _measure(self, part: Obstacle, any_pose: bool) -> PartFit:
        raise NotImplementedError

    def _judge(self, part: Obstacle, any_pose: bool = False) -> PartFit:
        self._tick()
        try:
            return self._measure(part, any_pose)
        except Undetermined as reason:
            return unmeasured(part, "undetermined", str(reason))
        except KERNEL_ERRORS as error:
            return unmeasured(part, "undetermined", f"The kernel failed: {error}")

    def _doubt_poses(self, fits: list[PartFit], note: str) -> list[PartFit]:
        """A moving part stays clear only if it is so wherever in the travel it was modelled."""

        def doubted(fit: PartFit, part: Obstacle) -> PartFit:
            if not fit.moving or fit.verdict != "clear":
                return fit
            anywhere = self._judge(part, any_pose=True)
            return (
                anywhere if anywhere.verdict == "clear" else unmeasured(part, "undetermined", note)
            )

        return list(map(doubted, fits, self.obstacles))


class FlatNeighbour:
    """One part, in the frame of the envelope."""

    def __init__(self, scene: FlatScene[Any], part: Obstacle) -> None:
        self._scene, self.part = scene, part
        self._notes: list[str] = []
        self._shape = self._in_frame(part.shape)

    def _by_its_box(self, bodies: Iterable[Convex]) -> PartFit:
        """For a part whose shape is in doubt."""
        limits = boxes.limits_of([self._shape.BoundBox])
        gap = min(float(boxes.gaps(limits, body)[0]) for body in bodies)
        if not self._shape.Faces or gap <= self._scene.required + CONTACT:
            raise Undetermined(self.part.doubt)
        return self._at_least(gap)

    def _at_least(self, gap: float) -> PartFit:
        return replace(self._fit("clear", gap, gap, "Measured to its bounding box."), at_least=True)

    def _surface(self, faces: Sequence[Part.Face]) -> Surface:
        return Surface(faces, boxes.limits_of(face.BoundBox for face in faces), self._scope)

    @cached_property
    def _scope(self) -> Scope:
        required, hull = self._scene.required, self._scene.envelope.hull
        return Scope(hull, required + MEASURED_TWICE, required, facets.DEFLECTION, 0)

    def _fit(self, verdict: Verdict, gap: float, nominal: float, note: str) -> PartFit:
        return replace(
            unmeasured(self.part, verdict, " ".join([*dict.fromkeys(self._notes), note]).strip()),
            distance=round(float(max(gap, 0)), 6),
            nominal_distance=round(float(max(nominal, 0)), 6),
            rests=bool(self._notes),
        )

    def _located(self, fit: PartFit, at: Approach) -> PartFit:
        touched = at.distance < 0 and fit.depth is None
        ends = (at.point, at.point if touched else at.ring.foot(at.point))
        on_part, on_envelope = (self._scene.placement.multVec(App.Vector(*end)) for end in ends)
        return replace(fit, points=(triple(on_part, 6), triple(on_envelope, 6)), state="travel")

    def _in_frame(self, shape: Part.Shape) -> Part.Shape:
        # A copy has no display mesh, from which bounding boxes would come out too small.
        local = Part.makeCompound([shape.copy()])
        local.Placement = self._scene.placement.inverse()
        return local
