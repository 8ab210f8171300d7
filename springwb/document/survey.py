"""Checks any number of springs against one set of parts, whose boxes are taken once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import FreeCAD as App
import numpy as np

from springwb.calc.families import in_state
from springwb.calc.family import Analysis
from springwb.calc.units import Array
from springwb.document.anchors import Anchor
from springwb.document.assembly import Instance
from springwb.document.hardware import hardware_of
from springwb.document.motion import Motion, motion_of
from springwb.document.obstacles import as_spring, envelope_of, obstacle
from springwb.document.spring import analysis_of
from springwb.fit.body_scene import BodyScene
from springwb.fit.clearance import Scene
from springwb.fit.margins import rod_sweep
from springwb.fit.memory import Memory
from springwb.fit.neighbour import MEASURED_TWICE, bound_of
from springwb.fit.part_boxes import PartBoxes
from springwb.fit.report import FitReport, Obstacle, PartFit
from springwb.fit.strip_scene import StripScene
from springwb.geometry.bodies import BodyEnvelope
from springwb.geometry.envelope import Envelope, Tube
from springwb.geometry.families import AnyEnvelope, FlatEnvelope, geometry_of
from springwb.geometry.prism import Prism
from springwb.geometry.strip_envelope import StripEnvelope

# Far parts are measured too in a small assembly; in a large one, only the nearest few.
_SMALL_ASSEMBLY, _SMALL_WHEN_LISTED, _FEWEST_MEASURED = 25, 200, 5


class Survey:
    """`hidden` parts are only named. `tick` is called between slow steps, and may raise to stop."""

    def __init__(
        self,
        parts: Sequence[Instance],
        hidden: Sequence[Instance] = (),
        tick: Callable[[], None] = lambda: None,
        memory: Memory | None = None,
    ) -> None:
        self._memory = memory
        self._tick, self._skipped = tick, tuple(part.label for part in hidden)
        self._parts: list[Instance] = []
        self._obstacles: list[Obstacle] = []
        self._as_guided: dict[int, Obstacle] = {}
        for part in parts:
            tick()
            if found := obstacle(part, ()):
                self._parts.append(part)
                self._obstacles.append(found)
        self._boxes = PartBoxes([found.swayed or found.shape for found in self._obstacles])
        self._index = {part.path: index for index, part in enumerate(self._parts)}

    def check(
        self,
        spring: Analysis,
        placement: App.Placement,
        itself: Instance | None = None,
        list_far: bool = False,
    ) -> FitReport:
        """For a spring at a global `placement`, which may be `itself` in the document.

        Far parts are only counted unless `list_far`.
        """
        required, motion = spring.spec.required_clearance, motion_of(spring.spec, itself)
        envelope = geometry_of(spring).envelope(spring)
        if itself and motion.seat:
            envelope = envelope_of(itself)
        reach = np.inf if list_far else required + MEASURED_TWICE
        gaps = self._gaps(envelope, placement, itself, reach)
        order = np.argsort(gaps, kind="stable")[: int(np.isfinite(gaps).sum())]
        measured = max(int((gaps <= required + MEASURED_TWICE).sum()), _FEWEST_MEASURED)
        # A die's springs come by the dozen, and each would measure all the others.
        small = 0 if getattr(envelope, "tooling", None) else _SMALL_ASSEMBLY
        if len(order) <= (_SMALL_WHEN_LISTED if list_far else small):
            measured = len(order)
        near = [self._obstacle(index, motion) for index in order[:measured]]
        scene: Scene | StripScene | BodyScene
        if isinstance(envelope, StripEnvelope):
            scene = StripScene(envelope, placement, near, required, self._tick)
        elif isinstance(envelope, BodyEnvelope):
            scene = BodyScene(envelope, placement, near, required, self._tick)
        else:
            envelope = _posed(spring, envelope, placement, near)
            scene = Scene(envelope, placement, near, required, self._tick)
        if self._memory and itself:
            report = self._memory.report(itself.path, scene, spring.label)
        else:
            report = scene.report(spring.label)
        far = order[measured:]
        if list_far:
            fits = [*report.parts, *(self._far_fit(index, gaps[index], motion) for index in far)]
            report = replace(report, parts=tuple(sorted(fits, key=lambda fit: fit.rank)))
        path = itself.path if itself else ""
        return replace(report, skipped=self._skipped, far=0 if list_far else len(far), path=path)

    def _gaps(
        self, envelope: AnyEnvelope, placement: App.Placement, itself: Instance | None, reach: float
    ) -> Array:
        """A lower bound for each part, in whichever frame it is judged; tight within `reach`."""
        is_strip = isinstance(envelope, FlatEnvelope)
        frame = placement.multiply(getattr(envelope, "home", App.Placement()))
        gaps = self._boxes.gaps(frame, _hull_of(envelope), reach)
        if itself and itself.path in self._index:
            gaps[self._index[itself.path]] = np.inf
        # A strip's own mount is judged by its margins, or is part of its envelope.
        for own in hardware_of(itself.source) if itself and is_strip else ():
            assert itself
            paths = {f"{itself.path.removesuffix(f'{itself.name}.')}{own.Name}."}
            paths |= {Anchor(own).path} if itself.anchor.obj == itself.source else set()
            gaps[[self._index[path] for path in paths & self._index.keys()]] = np.inf
        return gaps

    def _obstacle(self, index: int, motion: Motion) -> Obstacle:
        found = self._obstacles[index]
        if found.swayed is not None:
            found = self._guided(index)
        part = self._parts[index]
        return replace(found, moving=motion.moves(part), may_stand=motion.is_unsure(part))

    def _guided(self, index: int) -> Obstacle:
        """Another spring sways only as far as its own guides allow."""
        if index not in self._as_guided:
            spring = self._parts[index]
            design, envelope = analysis_of(spring.source), envelope_of(spring)
            if isinstance(envelope, FlatEnvelope):
                return self._obstacles[index]
            motion = motion_of(design.spec, spring)
            near = [
                replace(self._obstacles[other], moving=motion.moves(self._parts[other]))
                for other in np.flatnonzero(self._gaps(envelope, spring.placement, spring, 0) <= 0)
            ]
            envelope = _posed(design, envelope, spring.placement, near)
            sway = Scene(envelope, spring.placement, near, 0, self._tick).sway
            self._as_guided[index] = as_spring(self._obstacles[index], spring, envelope, sway)
        return self._as_guided[index]

    def _far_fit(self, index: int, gap: float, motion: Motion) -> PartFit:
        part, gap = self._parts[index], round(float(gap), 6)
        return PartFit(
            part.label, "clear", gap, gap, motion.moves(part), at_least=True, path=part.path
        )


def _hull_of(envelope: AnyEnvelope) -> Tube | Prism:
    if isinstance(envelope, FlatEnvelope):
        return envelope.hull
    sweeps = (envelope.fixed, envelope.moving, envelope.any_pose)
    bounds = [bound_of(sweep, envelope.most_sway) for sweep in sweeps]
    if envelope.tooling and envelope.tooling.rod and envelope.travel:
        bounds.append(rod_sweep(envelope.tooling.rod, envelope.travel))
    bottom, top = min(tube.bottom for tube in bounds), max(tube.top for tube in bounds)
    return Tube(0, max(tube.outer_radius for tube in bounds), bottom, top)


def _posed(
    spring: Analysis, envelope: Envelope, placement: App.Placement, near: list[Obstacle]
) -> Envelope:
    """Free is only the default drawing: parts stand as installed, unless one rests on it so."""
    if envelope.seated or spring.spec.drawn_at != "free" or not spring.length_at("preload"):
        return envelope
    if Scene(envelope, placement, near, 0).rests_on_a_moving_part:
        return envelope
    installed = geometry_of(spring).envelope(in_state(spring, "preload"))
    assert isinstance(installed, Envelope)
    return installed
