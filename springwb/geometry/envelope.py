"""The space that a spring needs, in its own frame: fixed seat at z = 0, axis +Z."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.geometry.ring import Ring, ring_between


@dataclass(frozen=True)
class Tube:
    inner_radius: float
    outer_radius: float
    bottom: float
    top: float

    @property
    def wall(self) -> float:
        return self.outer_radius - self.inner_radius

    @property
    def mean_radius(self) -> float:
        return (self.inner_radius + self.outer_radius) / 2

    def ring(self) -> Ring:
        return self._ring

    @cached_property
    def _ring(self) -> Ring:
        inner, outer = [self.inner_radius] * 2, [self.outer_radius] * 2
        return ring_between([self.bottom, self.top], inner, outer)

    def shape(self) -> Part.Shape:
        return self.ring().shape()

    def shrunk(self, by: float) -> Tube:
        return Tube(self.inner_radius + by, self.outer_radius - by, self.bottom + by, self.top - by)


@dataclass(frozen=True)
class Sway:
    """How far the spring's fixed and moving ends may stand off its axis."""

    fixed_end: float = 0.0
    moving_end: float = 0.0

    @property
    def most(self) -> float:
        return max(self.fixed_end, self.moving_end)


@dataclass(frozen=True)
class Share:
    """The part of the moving end's sway that shows at a height.

    It grows evenly from none at `none_at` to all at `all_at`.
    """

    none_at: float
    all_at: float

    def at(self, heights: Array | list[float]) -> Array:
        return np.interp(heights, [self.none_at, self.all_at], [0, 1])


@dataclass(frozen=True)
class State:
    """A point of the travel. `name` is a family's state, or `travel` between two."""

    name: str
    length: float


class Travel(NamedTuple):
    """The lengths that an envelope covers, and that at which the parts stand."""

    shortest: float
    longest: float
    modelled: float


@dataclass(frozen=True)
class Contact:
    """Where a part comes nearest: from `outside` the coils or not, and through sway or not."""

    height: float
    outside: bool
    swaying: bool


@dataclass(frozen=True)
class Sweep:
    """All that the spring passes through, as seen from one of its seats.

    `most` and `least` bound the share of sway over the travel. Without them, all of it counts.
    A spring with `at_full_stroke` is made for a given hole and rod: they are `at_tolerance`, and
    leave it all the clearance that it needs.
    """

    nominal: Tube
    at_tolerance: Tube
    most: Share | None = None
    least: Share | None = None
    worst_state: Callable[[Contact], State] | None = field(default=None, compare=False)
    at_full_stroke: Tube | None = None

    def swayed(
        self,
        sway: Sway,
        span: tuple[float, float] | None = None,
        inward: bool = True,
        outward: bool = True,
    ) -> Ring:
        """The tube at tolerance, widened by `sway`, over a `span` of heights or all."""
        tube = self.at_tolerance
        bottom, top = span or (tube.bottom, tube.top)
        share = self.most if sway.moving_end >= sway.fixed_end else self.least
        heights, offsets = [bottom, top], np.full(2, sway.most)
        if share and abs(sway.moving_end - sway.fixed_end) > 1e-6:
            bends = (z for z in (share.none_at, share.all_at) if bottom + 1e-3 < z < top - 1e-3)
            heights = [bottom, *bends, top]
            offsets = sway.fixed_end + (sway.moving_end - sway.fixed_end) * share.at(heights)
        inner, outer = tube.inner_radius - inward * offsets, tube.outer_radius + outward * offsets
        return ring_between(heights, list(inner), list(outer))


@dataclass(frozen=True)
class Tooling:
    """What a die needs beyond clearance: steel around its pockets, and room to close.

    `limit` is the shortest length allowed. `rod` is the spring's own.
    """

    min_wall: float
    min_floor: float
    limit: float
    solid_length: float
    solid_estimated: bool
    rod: Tube | None = None


@dataclass(frozen=True)
class Envelope:
    """`fixed` is for parts that stand still, `moving` for those on the moving seat.

    `any_pose` holds `moving` for every length that the parts might be modelled at, which
    matters unless the spring is `seated`. `basis` tells the user what the sweeps cover.
    `lean` is the moving end's sway where nothing guides it, and `guided` the user's word that
    something does. A spring that buckles has `stable_spans`: for several lengths, how much
    of each may go without a guide.
    """

    fixed: Sweep
    moving: Sweep
    any_pose: Sweep
    basis: str
    lean: float = 0.0
    guided: bool = False
    stable_spans: tuple[tuple[float, float], ...] = ()
    seated: bool = False
    travel: Travel | None = None
    tooling: Tooling | None = None

    @property
    def way(self) -> App.Vector:
        """In which the moving parts go as the spring lengthens."""
        return App.Vector(0, 0, 1)

    @property
    def fineness(self) -> float:
        """A deflection that is good enough to draw it."""
        return self.fixed.nominal.wall / 20

    def shape(self, moving: bool, sway: Sway | None = None) -> Part.Shape:
        """At tolerance; or with no `sway`, nominal."""
        sweep = self.moving if moving else self.fixed
        return (sweep.nominal if sway is None else sweep.swayed(sway)).shape()

    @property
    def most_sway(self) -> float:
        """In a loose guide the spring may slide as far as it leans."""
        return 2 * self.lean
