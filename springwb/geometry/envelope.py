"""The space that a spring needs, in its own frame: fixed seat at z = 0, axis +Z."""

from __future__ import annotations

from dataclasses import dataclass

import FreeCAD as App
import Part


@dataclass(frozen=True)
class Tube:
    inner_radius: float
    outer_radius: float
    bottom: float
    top: float

    def shape(self) -> Part.Shape:
        corners = [
            App.Vector(radius, 0, z)
            for radius, z in [
                (self.inner_radius, self.bottom),
                (self.outer_radius, self.bottom),
                (self.outer_radius, self.top),
                (self.inner_radius, self.top),
            ]
        ]
        section = Part.Face(Part.makePolygon([*corners, corners[0]]))
        return section.revolve(App.Vector(), App.Vector(0, 0, 1), 360)

    def shrunk(self, by: float) -> Tube:
        return Tube(self.inner_radius + by, self.outer_radius - by, self.bottom + by, self.top - by)


@dataclass(frozen=True)
class Sweep:
    """All that the spring passes through, as seen from one of its seats."""

    nominal: Tube
    at_tolerance: Tube


@dataclass(frozen=True)
class Envelope:
    """`fixed` is for parts that stand still, `moving` for those on the moving seat.

    `any_pose` holds `moving` for every length that the parts might be modelled at.
    `basis` tells the user what the sweeps cover and what they leave out.
    """

    fixed: Sweep
    moving: Sweep
    any_pose: Sweep
    basis: str
