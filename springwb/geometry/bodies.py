"""An envelope of named convex bodies, each of which says what may touch it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import FreeCAD as App
import numpy as np
import Part

from springwb.geometry.capsule import Capsule
from springwb.geometry.envelope import Sway, Travel
from springwb.geometry.pieces import Span
from springwb.geometry.prism import Prism, hull, rectangle
from springwb.geometry.ring import Ring

Convex = Ring | Prism | Capsule


@dataclass(frozen=True)
class Bearing:
    """A cylinder about `centre` that a part may lie on, between two heights."""

    radius: float
    heights: Span
    centre: complex = 0j


@dataclass(frozen=True)
class Holder:
    """Parts must stand on this `share` of a circle, or else the `doubt` holds.

    With `rivals`, that is so only if a part stands at one of those radii.
    """

    radius: float
    height: float
    doubt: str
    share: float = 0.8  # the rest is for a slot
    rivals: tuple[float, ...] = ()


def holders_for(radius: float, heights: Span, doubt: str, share: float = 0.8) -> list[Holder]:
    """Near both of its edges."""
    bottom, top = heights
    return [Holder(radius, bottom + at * (top - bottom), doubt, share) for at in (0.11, 0.89)]


@dataclass(frozen=True)
class Seen:
    """One connected body over the travel, as one group of parts sees it. `worst` is at tolerance.

    No part may overlap it. One that it `may_touch` needs no clearance, and neither does a shaft in
    one of its `holes`, a bore at its `rim`, or what lies behind its `seat`: a height, and the side
    of that. `advice` goes with an overlap. `outline` is a lighter shape that holds it.
    One that `shifts` does so within `worst`, unless a part touches it and so holds it.
    """

    name: str
    nominal: Sequence[Convex]
    worst: Sequence[Convex] = ()
    may_touch: bool = False
    holes: Sequence[Bearing] = ()
    rim: Bearing | None = None
    seat: tuple[float, int] | None = None
    advice: str = ""
    outline: Sequence[Convex] = ()
    shifts: bool = False

    @property
    def widest(self) -> Sequence[Convex]:
        return self.worst or self.nominal


@dataclass(frozen=True)
class BodyEnvelope:
    """`view` gives the bodies as moving or standing parts see them, from one pose or from any.

    Unless it is `posed`, the moving parts may have been modelled anywhere in the travel; with
    `rest_poses`, one that touches it settles that. `motion_to` places them for a pose, from where
    they were modelled. `floor` is the height of a face that it stands on. `spec` tells it from
    other envelopes.
    """

    spec: Any
    travel: Travel
    basis: str
    view: Callable[[bool, bool], Iterable[Seen]] = field(compare=False)
    motion_to: Callable[[float], App.Placement] = field(compare=False)
    fineness: float
    posed: bool
    rest_poses: bool = False
    holders: tuple[Holder, ...] = ()
    floor: float = 0.0

    @property
    def home(self) -> App.Placement:
        return App.Placement()

    @cached_property
    def hull(self) -> Prism:
        views = (view for moving in (False, True) for view in self.seen(moving, any_pose=True))
        limits = np.array([_limits(one) for view in views for one in view.widest])
        (x0, y0, z0), (x1, y1, z1) = limits[:, 0].min(axis=0), limits[:, 1].max(axis=0)
        return Prism(hull(rectangle((x0, x1), (y0, y1))), 0.0, float(z0), float(z1))

    def shape(self, moving: bool, sway: Sway | None = None) -> Part.Shape:
        """At tolerance; or with no `sway`, nominal."""
        groups = (v.outline or (v.nominal if sway is None else v.widest) for v in self.seen(moving))
        return Part.makeCompound([one.shape() for group in groups for one in group])

    def seen(self, moving: bool, any_pose: bool = False) -> list[Seen]:
        key = (moving, any_pose and moving)
        if key not in self._views:
            self._views[key] = list(self.view(*key))
        return self._views[key]

    @cached_property
    def _views(self) -> dict[tuple[bool, bool], list[Seen]]:
        return {}


def _limits(body: Convex) -> list[list[float]]:
    if isinstance(body, Ring):
        (_, bottom), (radius, top) = body.outline.min(axis=0), body.outline.max(axis=0)
        return [[-radius, -radius, bottom], [radius, radius, top]]
    pad = np.array([body.radius, body.radius, 0])
    return [list(body.limits[0] - pad), list(body.limits[1] + pad)]
