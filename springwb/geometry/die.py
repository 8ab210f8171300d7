"""The solid, the guide rod and the envelope of a die spring or a stack of them."""

from __future__ import annotations

from dataclasses import replace

import FreeCAD as App
import Part

from springwb.calc.die.series import rule
from springwb.calc.family import Analysis
from springwb.calc.tables import table
from springwb.calc.units import LENGTH, number_text
from springwb.geometry import axial
from springwb.geometry.coil import coil_solid
from springwb.geometry.envelope import Envelope, Sweep, Tooling, Tube
from springwb.geometry.pieces import ROD_COLOUR, STEEL, Colour, Piece, turned
from springwb.geometry.winding import RectangularWinding, Winding

_PAINTS: dict[str, Colour] = {
    "light green": (0.55, 0.82, 0.45),
    "green": (0.10, 0.55, 0.22),
    "blue": (0.10, 0.33, 0.78),
    "red": (0.80, 0.11, 0.10),
    "yellow": (0.96, 0.78, 0.08),
    "grey": (0.55, 0.56, 0.58),
    "gray": (0.55, 0.56, 0.58),
    "titanium": (0.47, 0.45, 0.42),
    "gold": (0.83, 0.66, 0.22),
    "brown": (0.45, 0.28, 0.15),
    "bronze": (0.62, 0.42, 0.20),
    "silver": (0.76, 0.77, 0.79),
    "orange": (0.95, 0.50, 0.10),
    "purple": (0.50, 0.25, 0.62),
    "white": (0.94, 0.94, 0.92),
    "black": (0.12, 0.12, 0.13),
}
_AS_NOMINAL = 0.01  # mm in diameter by which a modelled hole or rod may miss the maker's


def solid(spring: Analysis) -> Part.Shape:
    """A stack is a compound of placed copies, whose ground faces meet."""
    body, count = _body(spring), spring.spec.in_series
    one = body.shape() if isinstance(body, Tube) else coil_solid(body)
    if count == 1:
        return one
    copies = []
    for level in range(count):
        turn = App.Rotation(App.Vector(0, 0, 1), 360 * (spring.results.total_coils - 0.5) * level)
        one.Placement = App.Placement(App.Vector(0, 0, spring.results.length * level / count), turn)
        copies.append(Part.makeCompound([one]).Solids[0])
    return Part.makeCompound(copies)


def solid_key(spring: Analysis) -> str:
    return f"{spring.spec.in_series} x {_body(spring)!r}"


def colour(spring: Analysis) -> Colour | None:
    return _PAINTS.get(spring.results.colour.strip().lower(), STEEL)


def hardware(spring: Analysis) -> list[Piece]:
    """The guide rod, with a lead-in at its tip."""
    rod = _rod(spring)
    if rod is None:
        return []
    radius, bottom = rod.outer_radius, rod.bottom
    lead = min(radius / 8, rod.top / 4)
    outline = [(0, bottom), (radius, bottom), (radius, rod.top - lead), (radius - lead, rod.top)]
    name = f"Guide rod {number_text(2 * radius, 5)} x {number_text(rod.top - bottom, 5)} mm"
    return [Piece(name, turned((*outline, (0, rod.top))), ROD_COLOUR, kind="guide_rod")]


def envelope(spring: Analysis, seat_distance: float | None = None) -> Envelope:
    """The maker promises only that it fits its hole and rod, so it may fill all between them."""
    spec, results = spring.spec, spring.results
    hole, rod, free = results.hole_diameter, results.rod_diameter, results.free_length
    swept = axial.envelope(spring, seat_distance, rod + _AS_NOMINAL, hole - _AS_NOMINAL)
    travel = axial.travel_of(spring, seat_distance)

    def in_own_guides(sweep: Sweep) -> Sweep:
        grown = replace(sweep.nominal, outer_radius=hole / 2 - results.hole_clearance)
        return replace(sweep, at_full_stroke=grown)

    lean = table("coil_tolerances")["squareness_of_free_length"]["by_grade"][1]
    # Of its length, what may go without a guide: in a stack, less than one spring.
    share = min(
        rule("most_unguided") * hole / free, 0.95 / spec.in_series if spec.in_series > 1 else 1
    )
    basis = (
        f"{swept.basis}; at tolerance, all from its rod of {LENGTH.text(rod)} to its hole of "
        f"{LENGTH.text(hole)}. The nominal coil is drawn for fit only, and its lean is estimated."
    )
    basis += f" Its figures are {spring.caveat}." * bool(spring.caveat)
    if spec.in_parallel > len(spring.places):
        basis += f" Only one of its {spec.in_parallel} springs has a place, and is checked."
    return replace(
        swept,
        fixed=in_own_guides(swept.fixed),
        moving=in_own_guides(swept.moving),
        any_pose=in_own_guides(swept.any_pose),
        basis=basis,
        lean=lean * free,
        stable_spans=tuple((at, at * share) for at in travel[:2] if share < 1 - 1e-9),
        tooling=Tooling(
            spec.min_wall,
            spec.min_floor,
            results.shortest_length,
            results.solid_length,
            results.solid_length_estimated,
            _rod(spring),
        ),
    )


def _rod(spring: Analysis) -> Tube | None:
    radius, reach = spring.results.rod_diameter / 2, spring.results.rod_reach
    return Tube(0, radius, 0.0 - spring.spec.rod_inset, reach) if reach else None


def _body(spring: Analysis) -> Tube | Winding:
    results, length = spring.results, spring.results.length / spring.spec.in_series
    if spring.spec.detail == "simplified":
        return axial.tube(spring, length)
    mean = results.inner_diameter + results.wire_width
    path = (results.wire_height, mean, results.total_coils, length, True, True)
    if results.round_wire:
        return Winding(*path)
    return RectangularWinding(*path, wire_width=results.wire_width)
