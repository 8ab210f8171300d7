"""The solids, brush, holder and envelope of a motor brush spring."""

from __future__ import annotations

from dataclasses import replace

import FreeCAD as App
import Part

from springwb.calc.family import Analysis
from springwb.calc.motor_brush.analysis import (
    beside_the_tail,
    brush_at,
    brush_sides,
    commutator_at,
    holder_wall,
)
from springwb.calc.strip.layout import Layout
from springwb.calc.units import number_text
from springwb.geometry import strip_envelope
from springwb.geometry.pieces import Piece, block
from springwb.geometry.strip import colour, frame_of, home_of, solid, solid_key
from springwb.geometry.strip_envelope import StripEnvelope

__all__ = ["colour", "envelope", "hardware", "solid", "solid_key"]
_CARBON, _BRASS = (0.22, 0.22, 0.24), (0.80, 0.66, 0.30)
_PLAY = 0.1  # mm on each side of the brush, and of the strip


def envelope(spring: Analysis, seat_distance: float | None = None) -> StripEnvelope:
    drawn = ["brush"] * spring.spec.with_brush + ["holder"] * spring.spec.with_holder
    return strip_envelope.envelope(spring, seat_distance, unchecked=" and ".join(drawn))


def hardware(spring: Analysis) -> list[Piece]:
    spec, pieces = spring.spec, []
    layout: Layout = replace(spring.model, flipped=False)
    turn = App.Placement(App.Vector(), App.Rotation(App.Vector(1, 0, 0), 180 * spec.flipped))
    if spec.with_brush:
        across, along = _section(spring, layout)
        length = brush_at(spec, layout, spring.results.extension)
        face = commutator_at(spec, layout)
        x = (face - length, face) if layout.coil_travels else (-face, length - face)
        sizes = (across[1] - across[0], along[1] - along[0], spec.brush_length)
        name = f"Brush {' x '.join(map(number_text, sizes))} mm"
        pieces.append(Piece(name, block(x, across, along), _CARBON, kind="brush"))
    if spec.with_holder:
        pieces.append(Piece("Brush holder", _holder(spring, layout), _BRASS, kind="holder"))
    return [piece.at(home_of(spring.model).multiply(turn)) for piece in pieces]


def _section(spring: Analysis, layout: Layout) -> tuple[tuple[float, float], tuple[float, float]]:
    """The brush's Y and Z."""
    half = (spring.spec.brush_width or layout.width) / 2
    return brush_sides(spring.spec, layout), (-half, half)


def _holder(spring: Analysis, layout: Layout) -> Part.Shape:
    """A box around the brush, with channels for the strip."""
    coil, wall, bow = (
        layout.coil,
        holder_wall(layout),
        beside_the_tail(spring.spec, layout.coil.thickness),
    )
    (low, high), (_, half) = _section(spring, layout)
    strip = (-layout.width / 2 - _PLAY, layout.width / 2 + _PLAY)
    radius, spec = coil.largest_radius + _PLAY, spring.spec
    length = max(0.75 * spec.brush_length, 3 * radius)
    if layout.coil_travels:
        mouth = coil.end.held_back - coil.pitch * bool(coil.end.bends)
        x = (mouth - length, mouth)
        axis = coil.pack + coil.stand_off
        channels = [block(x, (0, max(axis + radius, low)), strip)]
    else:
        mouth = spec.holder_gap - commutator_at(spec, layout) - _PLAY
        x = (mouth, mouth + length)
        channels = [block(x, (low - _PLAY, high + _PLAY), strip)]
        for unit in layout.units(0):
            leg = (-coil.stand_off - coil.pack - bow, max(bow - coil.stand_off, -radius / 2))
            pocket = Part.makeCylinder(radius, strip[1] - strip[0], App.Vector(0, 0, strip[0]))
            for tool in (pocket, block((-radius, x[1]), leg, strip)):
                tool.Placement = frame_of(unit)
                channels.append(tool)
    tools = [*channels, block(x, (low - _PLAY, high + _PLAY), (-half - _PLAY, half + _PLAY))]
    box = Part.makeCompound(tools).BoundBox
    # The hook needs a hair of play around its wall.
    thin = wall - coil.pitch * layout.coil_travels
    outer = block(x, (box.YMin - thin, box.YMax + wall), (box.ZMin - wall, box.ZMax + wall))
    return outer.cut(tools).removeSplitter().Solids[0]
