"""The distance from a part's faces to an envelope, by two methods that must agree.

The kernel searches the exact faces, and now and then misses their nearest point.
Triangles are never exact, but their search misses nothing. Each method only proposes
a point on the faces; its distance is then worked out from the envelope's outline.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import FreeCAD as App
import numpy as np
import Part

from springwb.calc.units import Array
from springwb.fit import boxes, facets
from springwb.fit.report import CONTACT, Undetermined
from springwb.geometry.bodies import Convex as Convex
from springwb.geometry.capsule import Capsule
from springwb.geometry.envelope import Tube
from springwb.geometry.prism import Prism
from springwb.geometry.ring import Ring

_TIE = 1e-6
_MOST_SLIDES, _MANY_RINGS = 12, 4
_FINEST_DOME = 4000  # its size over its deflection
_RULED = (Part.Plane, Part.Cylinder, Part.Cone)


@dataclass(frozen=True)
class Approach:
    """A point on the part, with its distance to `ring`: negative inside."""

    distance: float
    point: Array
    ring: Convex


@dataclass(frozen=True)
class Scope:
    """Distances under `horizon` are measured twice, from rings that lie within `bound`.

    Of equally near points, the one nearest to the height of `seat` is reported.
    """

    bound: Tube | Prism
    horizon: float
    required: float
    deflection: float
    seat: float


@dataclass(frozen=True)
class Trim:
    """The last `pieces` faces are what the kernel left of `originals` in a `span` of heights."""

    originals: list[Part.Face]
    pieces: int
    span: tuple[float, float]


class Surface:
    """Faces in the spring's frame, with their `limits`."""

    def __init__(
        self, faces: Sequence[Part.Face], limits: Array, scope: Scope, trim: Trim | None = None
    ) -> None:
        self.faces, self._limits, self._scope, self._trim = faces, limits, scope, trim

    @cached_property
    def triangles(self) -> Array:
        """Of the faces inside the horizon only. They owe nothing to the kernel's trimming."""
        trim = self._trim
        if trim is None or not trim.originals:
            return facets.triangles_of(self._chosen(self._close), self.deflection)
        whole = self._close & (np.arange(len(self.faces)) < len(self.faces) - trim.pieces)
        trimmed = facets.clipped(facets.triangles_of(trim.originals, self.deflection), *trim.span)
        return np.concatenate([facets.triangles_of(self._chosen(whole), self.deflection), trimmed])

    @property
    def levels(self) -> Array:
        """The heights at which those faces start and end."""
        return self._limits[self._close][..., 2].ravel()

    @cached_property
    def deflection(self) -> float:
        """Coarser for a large dome, whose triangles would otherwise run to millions."""
        sizes = np.linalg.norm(self._limits[:, 1] - self._limits[:, 0], axis=1)[self._domes]
        return max(float(sizes.max(initial=0)) / _FINEST_DOME, self._scope.deflection)

    @cached_property
    def _domes(self) -> Array:
        """The close faces that may curve both ways."""
        pairs = zip(self.faces, self._close, strict=True)
        return np.array(
            [near and not isinstance(face.Surface, _RULED) for face, near in pairs], bool
        )

    @cached_property
    def _close(self) -> Array:
        return boxes.gaps(self._limits, self._scope.bound) <= self._scope.horizon

    def approach(self, rings: Sequence[Convex]) -> Approach:
        """The nearest approach to any of `rings`, or a point well inside one."""
        rings = self.nearest_few(rings)
        best = self._approach(rings[0], np.inf)
        for ring in rings[1:]:
            if best.distance > 0 and boxes.gaps(self._limits, ring).min() < best.distance:
                other = self._approach(ring, best.distance)
                best = other if other.distance < best.distance - _TIE else best
        return best

    def nearest_few(self, rings: Sequence[Convex]) -> Sequence[Convex]:
        """Of many rings, whose boxes tell nothing, those that the triangles leave in question."""
        if len(rings) < _MANY_RINGS or not isinstance(rings[0], Ring) or not self._close.any():
            return rings
        slack, far = 3 * self.deflection, self._limits[~self._close]
        rough = [facets.nearest(self.triangles, ring, (-slack, np.inf), slack)[0] for ring in rings]
        least = max(min(rough), 0) + 4 * slack
        return [
            ring
            for ring, gap in zip(rings, rough, strict=True)
            if gap <= least or (len(far) and boxes.gaps(far, ring).min() <= least)
        ]

    def deepest(self, tube: Tube | Prism | Capsule, known: Approach) -> Approach:
        """Improves on a point that is `known` to be inside."""
        middle = self._scope.deflection - tube.wall / 2
        found = self._by_triangles(known.ring, middle)[1]
        start = known.point if found is None else found
        return min(known, self._slide(start, known.ring), key=lambda point: point.distance)

    def _approach(self, ring: Convex, to_beat: float) -> Approach:
        scope = self._scope
        slack = 3 * self.deflection
        rough, where = self._by_triangles(ring, -slack)
        slid = None if where is None or rough > CONTACT else self._slide(where, ring)
        if slid and slid.distance < -CONTACT:
            return slid
        best = self._by_kernel(ring, to_beat if where is None else min(to_beat, rough + 2 * slack))
        # On a dome the kernel may be off by less than the triangles can show.
        if where is not None and (self._domes.any() or rough < best.distance - CONTACT):
            slid = slid or self._slide(where, ring)
            best = slid if slid.distance < best.distance - _TIE else best
        exact, rough = min(best.distance, scope.horizon, to_beat), min(rough, to_beat)
        doubt = abs(exact - rough)
        if exact >= -CONTACT and doubt > slack and min(exact, rough) - doubt < scope.required:
            raise Undetermined("Two methods disagree about its distance. Measure it by hand.")
        return best

    def _by_triangles(self, ring: Convex, enough: float) -> tuple[float, Array | None]:
        within = (enough, self._scope.horizon)
        return facets.nearest(self.triangles, ring, within, self._scope.deflection / 2)

    def _by_kernel(self, ring: Convex, to_beat: float) -> Approach:
        best = self._search(ring, ring, to_beat)
        if abs(best.distance) <= CONTACT:
            # The kernel stops at the first touch, so it is asked again about what lies deeper.
            deeper = self._search(ring, ring.shrunk(2 * CONTACT), CONTACT)
            best = deeper if deeper.distance < -CONTACT else best
        return best

    def _search(self, ring: Convex, target: Convex, to_beat: float) -> Approach:
        """Side by side of `target`, since the kernel's own boxes rule nothing out on a ring.

        A face that meets no side is either wholly outside, or has its corners inside.
        """
        best, gaps = (
            self._nearest_of(self._corners, ring),
            boxes.gaps_to_sides(self._limits, target),
        )
        for side in np.argsort(gaps.min(axis=0)):
            faces = self._chosen(gaps[:, side] < min(max(best.distance, CONTACT), to_beat))
            if faces and best.distance >= -CONTACT:
                part = Part.makeCompound(faces)
                pairs = target.side(int(side)).distToShape(part)[1]
                found = [(at.x, at.y, at.z) for _, at in pairs if _is_real(at, part)]
                best = self._nearest_of(np.array([best.point, *found]), ring)
        return best

    def _nearest_of(self, points: Array, ring: Convex) -> Approach:
        distances = ring.signed_distance(points)[0]
        ties = distances <= distances.min() + _TIE
        best = np.where(ties, np.abs(points[:, 2] - self._scope.seat), np.inf).argmin()
        return Approach(float(distances[best]), points[best], ring)

    @cached_property
    def _corners(self) -> Array:
        corners = Part.makeCompound(list(self.faces)).Vertexes
        return np.array([(corner.X, corner.Y, corner.Z) for corner in corners]).reshape(-1, 3)

    def _slide(self, start: Array, ring: Convex) -> Approach:
        """From near `start`, along the true faces towards the ring and into it."""
        stride = (self._scope.bound if isinstance(ring, Ring) else ring).wall / 4
        outside_box = np.abs(start - start.clip(self._limits[:, 0], self._limits[:, 1]))
        near: Array = outside_box.max(axis=1) < 3 * self.deflection
        faces = Part.makeCompound(self._chosen(near) or list(self.faces))

        def landing(point: Array) -> Approach:
            on_part = Part.Vertex(App.Vector(*point)).distToShape(faces)[1][0][1]
            landed = np.array([on_part.x, on_part.y, on_part.z])
            return Approach(float(ring.signed_distance(landed)[0]), landed, ring)

        best = landing(start)
        for _ in range(_MOST_SLIDES):
            step = landing(ring.foot(best.point, max(stride - best.distance, 0)))
            if step.distance > best.distance - 1e-4:
                break
            best = step
        return best

    def _chosen(self, which: Array) -> list[Part.Face]:
        return [face for face, chosen in zip(self.faces, which, strict=True) if chosen]


def _is_real(point: App.Vector, part: Part.Shape) -> bool:
    """Between circles with one centre, the kernel may leave a solution at the origin."""
    return point.Length > 0 or Part.Vertex(point).distToShape(part)[0] < CONTACT
