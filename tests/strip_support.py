"""Helpers for the tests of constant force and motor brush springs."""

import FreeCAD as App
import Part

from springwb import calc
from springwb.calc.families import analyse
from springwb.fit.clearance import Scene
from springwb.fit.report import Obstacle
from springwb.geometry.families import geometry_of

INCH, LBF = 25.4, 4.4482216152605
# J12G21: its thickness, width, length and inside diameter, in mm.
T, B, L, ID = 0.012 * INCH, 0.5 * INCH, 21 * INCH, 1.05 * INCH
BRUSH = {"brush_length": 32, "worn_length": 16, "brush_width": 12, "brush_thickness": 8}


def strip(number="J12G21", **changes):
    return {"type": "constant_force", "part_number": number} | changes


def cell(guide, thickness, width, length=20, **changes):
    """Sizes are in inches."""
    sizes = {"thickness": thickness * INCH, "width": width * INCH, "strip_length": length * INCH}
    return {"type": "constant_force", "guide": guide} | sizes | changes


def brush(number="B4D4", **changes):
    return {"type": "motor_brush", "part_number": number} | BRUSH | changes


def results_of(spec):
    return calc.check(spec)["results"]


def solid_of(spec):
    spring = analyse(spec)
    return geometry_of(spring).solid(spring)


def hardware_for(spec):
    spring = analyse(spec)
    return geometry_of(spring).hardware(spring)


def strip_report(spec, standing, moving=(), placement=None):
    """Among shapes that are labelled by their order, and stand at the drawn extension."""
    spring, placement, obstacles = analyse(spec), placement or App.Placement(), []
    for number, shape in enumerate([*standing, *moving]):
        placed = Part.makeCompound([shape])
        placed.Placement = placement
        obstacles.append(Obstacle(str(number), placed, number >= len(standing)))
    swept = geometry_of(spring).envelope(spring)
    return Scene(swept, placement, obstacles, spring.spec.required_clearance).report("Spring")
