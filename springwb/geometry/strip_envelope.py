"""The space that a strip spring needs, as convex bodies."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.family import Analysis
from springwb.calc.strip.coil import CROSS_CURVATURE, Coil
from springwb.calc.strip.guides import TOLERANCE
from springwb.calc.strip.layout import Layout, Margin, Unit
from springwb.calc.strip.path import Move, Path, Pose
from springwb.calc.units import LENGTH
from springwb.geometry import strip_mounts
from springwb.geometry.envelope import Sway, Travel
from springwb.geometry.prism import Prism, hull, rectangle
from springwb.geometry.ribbon import ribbon_solid
from springwb.geometry.strip import frame_of, home_of, punching_of

_ARC_PIECES, _STEPS_IN_A_PIECE = 3, 4
_CLEAR_OF_THE_GRIP = 0.01
_PIECES_OF_A_BEND = 8
_HAIR = 0.02


@dataclass(frozen=True)
class Bodies:
    """What one group of parts must keep clear of. `coils` are apart, as a part may carry them."""

    coils: tuple[Prism, ...]
    rest: tuple[Prism, ...]

    @property
    def all(self) -> tuple[Prism, ...]:
        return (*self.coils, *self.rest)


@dataclass(frozen=True)
class StripEnvelope:
    """Parts either stay with the coil, or with the tail's end. `travel` is in extensions."""

    layout: Layout
    travel: Travel
    required: float
    seated: bool
    basis: str
    states: tuple[tuple[str, float], ...]
    margins: tuple[Margin, ...] = ()

    @property
    def home(self) -> App.Placement:
        """The frame of its bodies, as seen from the spring's."""
        return home_of(self.layout)

    @property
    def way(self) -> App.Vector:
        """In which the moving parts go as the spring extends."""
        return self.home.Rotation.multVec(App.Vector(-1 if self.layout.coil_travels else 1, 0, 0))

    @property
    def fineness(self) -> float:
        return self.layout.coil.bore / 200

    @cached_property
    def units(self) -> list[Unit]:
        return self.layout.units(self.travel.modelled)

    @cached_property
    def hull(self) -> Prism:
        """Around all bodies, wherever in the travel the parts were modelled."""
        bodies = [body for moving in (False, True) for body in self.bodies(moving, True, True).all]
        bodies += self.block_path()
        pads = np.array([(body.radius, body.radius, 0) for body in bodies])
        limits = np.array([body.limits for body in bodies])
        (x0, y0, z0), (x1, y1, z1) = (limits[:, 0] - pads).min(0), (limits[:, 1] + pads).max(0)
        # A part that bears a coil pushes it back as it grows.
        x0 -= self.layout.coil.largest_radius + self.required
        return Prism(hull(rectangle((x0, x1), (y0, y1))), 0.0, float(z0), float(z1))

    def shape(self, moving: bool, sway: Sway | None = None) -> Part.Shape:
        """At tolerance; or with no `sway`, nominal."""
        bodies = self.bodies(moving, worst=sway is not None)
        shapes = [body.shape() for body in bodies.all]
        for shape in shapes:
            shape.Placement = self.home
        return Part.makeCompound(shapes)

    def is_with_coil(self, moving: bool) -> bool:
        return moving == self.layout.coil_travels

    def bodies(self, moving: bool, worst: bool, any_pose: bool = False) -> Bodies:
        """With `any_pose`, moving parts may have been modelled anywhere in the travel."""
        key = (moving, worst, any_pose and moving)
        if key not in self._bodies:
            coils, rest = list[Prism](), list[Prism]()
            for unit in self.units:
                sweep = _Sweep(self, unit, *key)
                coils += sweep.coils()
                rest += [*sweep.arcs(), *sweep.tail(), *sweep.spool()]
            self._bodies[key] = Bodies(tuple(coils), tuple(rest))
        return self._bodies[key]

    def grips(self) -> list[Prism]:
        """Where the tail is held, as modelled."""
        at = self.travel.modelled
        return [_Sweep(self, unit, False, False, False).end(at, at) for unit in self.units]

    def spools(self, moving: bool) -> list[Prism]:
        sweeps = (_Sweep(self, unit, moving, False, False) for unit in self.units)
        return [body for sweep in sweeps for body in sweep.spool()]

    @cached_property
    def held_ends(self) -> list[Part.Shape]:
        """The real strip within the grips, a hair smaller so that contact is no overlap."""
        layout, solids = self.layout, []
        punching = punching_of(layout)
        holes = [(back, height, size + _HAIR) for back, height, size in punching.holes]
        sizes = (
            layout.coil.thickness - _HAIR,
            layout.width - _HAIR,
            replace(punching, holes=holes),
        )
        for unit in self.units:
            coil, sweep = layout.coil_of(unit), _Sweep(self, unit, False, False, False)
            length = sweep.grip + sum(move.length for move in coil.end.bends)
            inner = coil.path(self.travel.modelled + unit.extra).last(length)
            for layer in range(coil.layers):
                solids.append(ribbon_solid(inner.shifted(layer * coil.pitch), *sizes))
                solids[-1].Placement = frame_of(unit)
        if layout.has_eyelet:
            solids.append(strip_mounts.eyelet(layout, self.travel.modelled).solid)
        return solids

    @cached_property
    def block(self) -> Part.Shape | None:
        """The drawn cavity's."""
        layout, mount = self.layout, self.layout.mount
        if mount and mount.kind == "cavity" and layout.drawn_mount:
            return strip_mounts.cavity(layout, mount, self.travel.modelled).solid
        return None

    def block_path(self) -> list[Prism]:
        """As the parts that stay with the tail's end see it."""
        if self.block is None:
            return []
        box, (low, high, modelled) = self.block.optimalBoundingBox(False), self.travel
        x = (box.XMin + modelled - high, box.XMax + modelled - low)
        return [Prism(hull(rectangle(x, (box.YMin, box.YMax))), 0.0, box.ZMin, box.ZMax)]

    @cached_property
    def _bodies(self) -> dict[tuple[bool, bool, bool], Bodies]:
        return {}


def envelope(
    spring: Analysis,
    reach: float | None = None,
    margins: Iterable[Margin] = (),
    unchecked: str = "",
) -> StripEnvelope:
    """`reach` is given where the spring follows a point. `unchecked` names own parts."""
    layout: Layout = spring.model
    drawn, coil = spring.results.extension, layout.coil
    # Free is only the default drawing: parts stand as installed.
    if reach is None and spring.spec.drawn_at == "free":
        is_brush = layout.bearing and spring.length_at("new")
        drawn = layout.longest if is_brush else layout.shortest
    travel = Travel(min(layout.shortest, drawn), max(layout.longest, drawn), drawn)
    basis = (
        f"The parts are taken to stand at an extension of {LENGTH.text(drawn)}. Extensions from "
        f"{LENGTH.text(travel.shortest)} to {LENGTH.text(travel.longest)}, along the tail; at "
        f"tolerance, a coil of {LENGTH.text(2 * coil.largest_radius)}, and "
        f"{LENGTH.text(CROSS_CURVATURE * coil.thickness)} on each side of the tail."
    )
    basis += f" Its figures are {spring.caveat}." * bool(spring.caveat)
    basis += f" Other parts are not checked against its {unchecked}." * bool(unchecked)
    states = tuple((point.name, point.length) for point in spring.curve if point.name != "rated")
    required = spring.spec.required_clearance
    return StripEnvelope(layout, travel, required, reach is not None, basis, states, tuple(margins))


class _Sweep:
    """One coil's bodies. They are worked out in its own frame, where the axis stands still."""

    def __init__(
        self, whole: StripEnvelope, unit: Unit, moving: bool, worst: bool, any_pose: bool
    ) -> None:
        self.whole, self.unit, self.worst = whole, unit, worst
        self.coil: Coil = whole.layout.coil_of(unit)
        self.with_coil = whole.is_with_coil(moving)
        self.low, self.high, self.modelled = whole.travel
        doubt = (self.low - self.modelled, self.high - self.modelled) if any_pose else (0.0, 0.0)
        self.doubt = (-doubt[1], -doubt[0]) if self.with_coil else doubt
        self.near = -self.coil.stand_off
        self.far = self.near - self.coil.pack

    def coils(self) -> Iterator[Prism]:
        coil, layout = self.coil, self.whole.layout
        if self.worst:
            # Pressed against something ahead, a larger coil reaches farther back.
            growth = coil.largest_radius - coil.radius(self.modelled + self.unit.extra)
            centres = [0j, complex(-growth * layout.bearing)]
            yield self._body(lambda _: centres, [self.low, self.high], coil.largest_radius)
            return
        steps = np.linspace(self.low, self.high, 2 if self.with_coil else 5)
        for start, end in pairwise(steps):
            yield self._body(lambda _: [0j], [start, end], coil.radius(start + self.unit.extra))

    def spool(self) -> Iterator[Prism]:
        mount = self.whole.layout.mount
        if mount and mount.kind == "spool" and self.whole.layout.drawn_mount:
            half, radius = mount.width / 2 + mount.wall, mount.flange_diameter / 2
            yield self._body(lambda _: [0j], [self.low, self.high], radius, half)

    def arcs(self) -> Iterator[Prism]:
        """The curve from coil to tail changes most over the first extension."""
        early = np.linspace(self.low, min(self.low + 1.3 * self.coil.radius(0), self.high), 6)
        poses = sorted({*map(float, early), *map(float, np.linspace(self.low, self.high, 4))})
        points = {at: self._arc_points(at + self.unit.extra) for at in poses}
        for piece in range(_ARC_PIECES):
            yield self._body({at: points[at][piece] for at in poses}.__getitem__, poses)

    def tail(self) -> Iterator[Prism]:
        coil, extra = self.coil, self.unit.extra
        bow = CROSS_CURVATURE * coil.thickness * self.worst
        levels = (self.far - bow, self.near + bow)
        grip = self.grip + self.whole.required + _CLEAR_OF_THE_GRIP
        start = coil.tail(self.high + extra).straight.real
        end = self.high + extra + coil.flat - grip * (not self.with_coil)
        if end > start + _CLEAR_OF_THE_GRIP:
            yield self._body(lambda _: rectangle((start, end), levels), [self.high])
        if self.with_coil:
            yield self.end(self.low, self.high)

    def end(self, *extensions: float) -> Prism:
        """The grip and the bends. For parts that stay with it, its place does not count."""
        coil = self.coil

        def corners(at: float) -> list[complex]:
            at += self.unit.extra
            tip = complex(at + coil.flat, coil.tail(at).straight.imag)
            start = Pose(tip - min(self.grip, max(tip.real, _CLEAR_OF_THE_GRIP)), 1)
            moves = [Move(tip.real - start.point.real)]
            for move in coil.end.bends:
                count = _PIECES_OF_A_BEND if move.turn else 1
                moves += [Move(move.length / count, move.turn / count)] * count
            poses = list(Path(start, tuple(moves)).poses())
            arcs = [pair for pair in zip(poses, moves, strict=False) if pair[1].turn]
            points = [pose.beside(left) for pose in poses for left in self._faces]
            if (layout := self.whole.layout).has_eyelet:
                head = coil.end.hole_diameter / 10 + coil.pitch
                levels = (tip.imag - layout.count * coil.pitch - head, tip.imag + head)
                points += rectangle((tip.real - coil.end.flat, tip.real), levels)
            return points + [_apex(*arc, left) for arc in arcs for left in self._faces]

        early = np.linspace(
            extensions[0], min(extensions[0] + 1.3 * coil.radius(0), extensions[1]), 4
        )
        return self._body(corners, [*map(float, early), extensions[1]], along=False)

    @property
    def grip(self) -> float:
        return max(self.coil.flat, self.whole.layout.width * (not self.whole.layout.saddle))

    @property
    def _faces(self) -> tuple[float, float]:
        """To the left of the innermost layer's middle."""
        return self.coil.thickness / 2, self.coil.thickness / 2 - self.coil.pack

    def _arc_points(self, extension: float) -> list[list[complex]]:
        tail, count = self.coil.tail(extension), _ARC_PIECES * _STEPS_IN_A_PIECE
        step = Move(tail.arc.length / count, tail.arc.turn / count)
        poses = list(Path(tail.pose, (step,) * count).poses())
        pieces = []
        for first in range(0, count, _STEPS_IN_A_PIECE):
            own = poses[first : first + _STEPS_IN_A_PIECE + 1]
            points = [pose.beside(left) for pose in own for left in self._faces]
            points += [_apex(pose, step, self._faces[1]) for pose in own[:-1]]
            points += [point + _CLEAR_OF_THE_GRIP for point in points[:2]]
            if self.worst:
                larger = (point * (1 + TOLERANCE) for point in tuple(points))
                points += [complex(point.real, max(point.imag, self.far)) for point in larger]
            pieces.append(points)
        return pieces

    def _body(
        self,
        points_at: Callable[[float], Iterable[complex]],
        extensions: Iterable[float],
        radius: float = 0.0,
        half: float | None = None,
        along: bool = True,
    ) -> Prism:
        """The hull over `extensions`, as the parts see it, in the spring's frame."""
        points = [
            self.unit.place(point + doubt + (self.modelled - at) * (along and not self.with_coil))
            for at in extensions
            for point in points_at(at)
            for doubt in self.doubt
        ]
        half = half or self.whole.layout.width / 2
        return Prism(hull(points), radius, -half, half)


def _apex(pose: Pose, arc: Move, left: float) -> complex:
    """Where the tangents at its ends meet, so that a polygon holds the arc."""
    share = cmath.tan(arc.turn / 2).real / arc.turn if arc.turn else 0.5
    return pose.beside(left) + (arc.length - left * arc.turn) * share * pose.heading
