"""Spares a repeated check the springs whose surroundings have not changed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import Part

from springwb.fit.clearance import Scene
from springwb.fit.flat_scene import FlatScene
from springwb.fit.report import FitReport, Obstacle


@dataclass(frozen=True)
class _Entry:
    facts: list[Any]
    shapes: list[Part.Shape]
    report: FitReport

    def holds_for(self, facts: list[Any], shapes: list[Part.Shape]) -> bool:
        return facts == self.facts and all(map(Part.Shape.isPartner, shapes, self.shapes))


class Memory:
    """Holds the shapes themselves: the address of one that was freed may be used again."""

    def __init__(self) -> None:
        self._entries: dict[str, _Entry] = {}

    def report(self, key: str, scene: Scene | FlatScene[Any], spring: str) -> FitReport:
        facts = [spring, scene.envelope, scene.placement.toMatrix().A, scene.required]
        facts += map(_facts, scene.obstacles)
        shapes = [part.shape for part in scene.obstacles if not _is_stand_in(part)]
        entry = self._entries.get(key)
        if entry is None or not entry.holds_for(facts, shapes):
            entry = self._entries[key] = _Entry(facts, shapes, scene.report(spring))
        return entry.report


def _is_stand_in(part: Obstacle) -> bool:
    """A box or ring that is made anew for each check. Its corners say all about it."""
    return bool(part.doubt or part.swayed)


def _facts(part: Obstacle) -> list[Any]:
    stand_ins = [part.shape, part.swayed] if _is_stand_in(part) else []
    corners = [corner.Point for shape in stand_ins if shape for corner in shape.Vertexes]
    place = part.shape.Placement.toMatrix().A, part.shape.Orientation
    return [
        part.label,
        part.path,
        part.moving,
        part.may_stand,
        part.allowance,
        part.doubt,
        place,
        corners,
    ]
