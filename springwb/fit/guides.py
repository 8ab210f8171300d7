"""Finds the bores and rods that guide a spring, by their effect and whatever their shape.

At each of many heights, a section gives the play: how far the spring can move in each
direction before it meets the part.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from springwb.calc.units import Array
from springwb.fit import facets
from springwb.geometry.envelope import Sweep, Tube

_EVEN_SHARES = np.linspace(0.0103, 0.9897, 33)
_MOST_EXTRA_SECTIONS = 40
_ANGLES = np.arange(24) * np.pi / 12
_DIRECTIONS = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_THREE_RIBS = 2.2  # their most play over their least, with a margin
_THIRD_OF_A_TURN = len(_ANGLES) // 3


@dataclass(frozen=True)
class Candidate:
    """A part's near faces as triangles, and the heights at which those faces start and end."""

    triangles: Array
    levels: Array
    deflection: float


@dataclass(frozen=True)
class Guide:
    """One side of a part. `play` is by height and direction, and infinite where it is no guide."""

    outside: bool
    sweep: Sweep
    heights: Array
    play: Array


def find_guides(sweep: Sweep, parts: Sequence[Candidate], reach: float) -> list[list[Guide]]:
    """By part. One that stays beyond `reach`, or cuts into the coils, guides nothing."""
    guides: list[list[Guide]] = [[] for _ in parts]
    near = [number for number, part in enumerate(parts) if len(part.triangles)]
    if not near:
        return guides
    tube, slack = sweep.nominal, max(parts[number].deflection for number in near)
    heights = _heights(tube, np.concatenate([parts[number].levels for number in near]))
    both_sides = np.array([_plays(parts[number], heights, tube, reach) for number in near])
    window = np.abs(heights[:, None] - heights) <= tube.mean_radius
    for outside, plays in zip((True, False), both_sides.swapaxes(0, 1), strict=True):
        # Dowels, or a channel and its cover, hold the spring only together.
        alone = _holds(plays, reach, slack)
        joined = _with_equals(plays.swapaxes(0, 1), np.True_, reach, slack).swapaxes(0, 1)
        # So do the sections of a coil or a thread.
        coiled = _with_equals(plays, window, reach, slack)
        for number, play, held in zip(near, plays, alone | joined | coiled, strict=True):
            if held.any():
                own = np.where(held[:, None], play, np.inf)
                guides[number].append(Guide(outside, sweep, heights, own))
    return guides


def _heights(tube: Tube, levels: Array) -> Array:
    """Evenly spread, with more where a sheet or a shallow step would fall between."""
    even = tube.bottom + _EVEN_SHARES * (tube.top - tube.bottom)
    levels = np.unique(np.clip(levels, tube.bottom, tube.top).round(4))
    missed = (np.diff(np.searchsorted(even, levels)) == 0) & (np.diff(levels) > 0.005)
    extra = ((levels[:-1] + levels[1:]) / 2)[missed]
    thickest = np.argsort(-np.diff(levels)[missed], kind="stable")[:_MOST_EXTRA_SECTIONS]
    return np.sort(np.concatenate([even, extra[thickest]]))


def _plays(part: Candidate, heights: Array, tube: Tube, reach: float) -> Array:
    """By side of the wire, outside first, then by height and by direction."""
    plays = np.full((2, len(heights), len(_ANGLES)), np.inf)
    low, high = part.triangles[..., 2].min(), part.triangles[..., 2].max()
    for index in np.flatnonzero((low < heights) & (heights < high)):
        points = facets.section(part.triangles, heights[index])
        beside = np.linalg.norm(points, axis=1) - tube.mean_radius
        gaps = np.abs(beside) - tube.wall / 2
        if (gaps < -3 * part.deflection).any():
            return np.full_like(plays, np.inf)
        near = gaps < _THREE_RIBS * reach
        if (around := near & (beside > 0)).any():
            plays[0, index] = _play_within(points[around], tube.outer_radius)
        if (within := near & (beside < 0)).any():
            plays[1, index] = _play_around(points[within], tube.inner_radius)
    return plays


def _play_within(points: Array, radius: float) -> Array:
    along, chord = _along_and_chord(points, radius)
    meets = (chord > 0) & (along > 0)
    return np.where(meets, np.maximum(along - chord, 0), np.inf).min(axis=0)


def _play_around(points: Array, radius: float) -> Array:
    along, chord = _along_and_chord(points, radius)
    return np.maximum(along + chord, 0).min(axis=0)


def _along_and_chord(points: Array, radius: float) -> tuple[Array, Array]:
    """By point and direction: how far ahead it lies, and half the circle's chord in its line."""
    along = points @ _DIRECTIONS
    aside_squared = (points**2).sum(axis=1)[:, None] - along**2
    return along, np.sqrt(np.maximum(radius**2 - aside_squared, 0))


def _surrounds(plays: Array, reach: float) -> Array:
    least, most = plays.min(axis=-1), plays.max(axis=-1)
    return (least <= reach) & ((most <= reach) | (most <= _THREE_RIBS * least))


def _holds(plays: Array, reach: float, slack: float) -> Array:
    """The sections that surround the spring, or follow a third of its circle."""
    least = plays.min(axis=-1)
    level = plays <= 1.02 * least[..., None] + slack
    arcs = np.all([np.roll(level, step, axis=-1) for step in range(_THIRD_OF_A_TURN)], axis=0)
    return _surrounds(plays, reach) | ((least <= reach) & arcs.any(axis=-1))


def _with_equals(plays: Array, neighbours: Array | np.bool_, reach: float, slack: float) -> Array:
    """In each row of sections, those that surround the spring with `neighbours` of equal gap.

    Equal gaps show a design. A section that surrounds it alone lends that to no other.
    """
    least = plays.min(axis=-1)
    partial = (least <= reach) & ~_surrounds(plays, reach)
    held = np.zeros(least.shape, dtype=bool)
    for row in np.flatnonzero(partial.sum(axis=1) > 1):
        members = np.flatnonzero(partial[row])
        gaps = least[row, members]
        together = np.abs(gaps[:, None] - gaps) <= 3 * slack + 0.1 * np.minimum(gaps[:, None], gaps)
        together &= np.broadcast_to(neighbours, (len(partial[row]),) * 2)[np.ix_(members, members)]
        pooled = np.where(together[..., None], plays[row, members], np.inf).min(axis=1)
        held[row, members] = _surrounds(pooled, reach)
    return held
