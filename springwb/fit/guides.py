"""Finds the bores and rods that guide a spring, by their effect and whatever their shape.

At each of many heights, a section gives the play: how far the spring can move in each
direction before it meets the part.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from springwb.calc.units import Array
from springwb.fit import facets
from springwb.geometry.envelope import Envelope, Sway, Sweep, Tube
from springwb.geometry.ring import Ring

# The sections next to the seats find shallow spigots and recesses.
_SHARES = np.array([0.0013, 0.011, *np.linspace(0.0303, 0.9697, 32), 0.989, 0.9987])
_ANGLES = np.arange(24) * np.pi / 12
_DIRECTIONS = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_THREE_RIBS = 2.2  # their most play over their least, with a margin
_THIRD_OF_A_TURN = len(_ANGLES) // 3


@dataclass(frozen=True)
class Guide:
    """One side of a part. `play` is by section and direction, and infinite where it is no guide."""

    outside: bool
    sweep: Sweep
    play: Array

    def unguided_spans(self) -> list[tuple[float, float]]:
        """The heights that are clear of the guide, its rims and their chamfers."""
        tube, gaps = self.sweep.at_tolerance, self.play.min(axis=1)
        heights, margin = _heights(self.sweep.nominal), gaps[np.isfinite(gaps)].max()
        spans = []
        for held, run in groupby(range(len(gaps)), key=lambda index: np.isfinite(gaps[index])):
            sections = list(run)
            first, last = sections[0], sections[-1]
            bottom = tube.bottom if first == 0 else heights[first] + margin
            top = tube.top if last == len(gaps) - 1 else heights[last] - margin
            if not held and top - bottom > 0.01:
                spans.append((float(bottom), float(top)))
        return spans


def guides_in(triangles: Array, sweep: Sweep, reach: float, deflection: float) -> list[Guide]:
    """A part that stays farther away than `reach`, or cuts into the coils, guides nothing."""
    if _lies_to_one_side(triangles):
        return []
    tube = sweep.nominal
    sections = [facets.section(triangles, height) for height in _heights(tube)]
    radii = np.linalg.norm(np.concatenate(sections), axis=1)
    if (np.abs(radii - tube.mean_radius) < tube.wall / 2 - 3 * deflection).any():
        return []
    guides = []
    for outside in (True, False):
        play = np.array([_play(points, tube, outside, reach) for points in sections])
        least, pooled = play.min(axis=1), _over_a_turn(play, tube)
        coiled = _holds(pooled, reach, deflection) & (least <= pooled.min(axis=1) + 3 * deflection)
        held = _holds(play, reach, deflection) | coiled
        if held.any():
            guides.append(Guide(outside, sweep, np.where(held[:, None], play, np.inf)))
    return guides


def sway_within(guides: Iterable[Guide], envelope: Envelope) -> tuple[Sway, bool]:
    """How far `guides` let the spring stand off its axis, and whether they hold it at all."""
    plays: dict[Sweep, Array] = {}
    for guide in guides:
        # The two halves of a split bore hold the spring only together.
        plays[guide.sweep] = np.minimum(plays.get(guide.sweep, np.inf), guide.play)
    tightest = lean = envelope.lean
    held = False
    for sweep, play in plays.items():
        nominal, loose = sweep.nominal, sweep.at_tolerance
        slack = max(
            loose.outer_radius - nominal.outer_radius, nominal.inner_radius - loose.inner_radius
        )
        room = play.max(axis=1) + slack
        shares = sweep.least.at(_heights(nominal)) if sweep.least else np.zeros(len(room))
        tightest = min(tightest, room.min())
        lean = min(lean, (room / np.maximum(shares, 1e-9)).min())
        held = held or bool((np.isfinite(room) & (np.abs(shares - 0.5) < 0.25)).any())
    if lean < envelope.lean:
        return Sway(float(tightest), float(lean)), held
    return Sway(0.0, 0.0 if envelope.guided else envelope.lean), held


def rings_for(guides: list[Guide], sweep: Sweep, sway: Sway) -> list[Ring]:
    """What a part is measured against. Where it guides, that is the diameter alone."""
    if not guides or not sway.moving_end:
        return [sweep.swayed(sway)]
    tube = sweep.at_tolerance
    spans = {outside: [(tube.bottom, tube.top)] for outside in (True, False)}
    spans |= {guide.outside: guide.unguided_spans() for guide in guides}
    return [tube.ring()] + [
        sweep.swayed(sway, span, inward=not outside, outward=outside)
        for outside, free in spans.items()
        for span in free
    ]


def _lies_to_one_side(triangles: Array) -> bool:
    """Within a quarter of a turn about the axis. Most parts do, and need no sections."""
    corners = triangles.reshape(-1, 3)[:, :2]
    way = corners.sum(axis=0)
    return bool(
        (corners @ way > np.linalg.norm(corners, axis=1) * np.linalg.norm(way) / 2**0.5).all()
    )


def _heights(tube: Tube) -> Array:
    return tube.bottom + _SHARES * (tube.top - tube.bottom)


def _play(points: Array, tube: Tube, outside: bool, reach: float) -> Array:
    """By the direction in which the spring moves."""
    radius, side = (tube.outer_radius, 1) if outside else (tube.inner_radius, -1)
    radii = np.linalg.norm(points, axis=1)
    near = ((radii > tube.mean_radius) == outside) & (side * (radii - radius) < _THREE_RIBS * reach)
    if not near.any():
        return np.full(len(_ANGLES), np.inf)
    along = points[near] @ _DIRECTIONS
    chord = radius**2 - radii[near, None] ** 2 + along**2
    play = np.maximum(side * (along - np.sqrt(np.maximum(chord, 0))), 0)
    if not outside:
        # A rod is met on the side that the spring moves away from.
        return np.roll(play.min(axis=0), len(_ANGLES) // 2)
    return np.where((chord > 0) & (along > 0), play, np.inf).min(axis=0)


def _holds(play: Array, reach: float, deflection: float) -> Array:
    """The sections that surround the spring, or follow a third of its circle."""
    least, most = play.min(axis=1), play.max(axis=1)
    surrounds = (most <= reach) | (most <= _THREE_RIBS * least)
    level = play <= 1.02 * least[:, None] + deflection
    arcs = np.all([np.roll(level, step, axis=1) for step in range(_THIRD_OF_A_TURN)], axis=0)
    return (least <= reach) & (surrounds | arcs.any(axis=1))


def _over_a_turn(play: Array, tube: Tube) -> Array:
    """A coil or a thread surrounds the spring in no single section, but in several together."""
    heights = _heights(tube)
    together = np.abs(heights[:, None] - heights) <= tube.mean_radius
    return np.where(together[..., None], play, np.inf).min(axis=1)
