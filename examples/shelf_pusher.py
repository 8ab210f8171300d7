"""A shelf pusher on a variable force spring. This script wrote shelf_pusher.FCStd.

The tail is riveted to the track's front, and the coil rides behind the pusher. Move the pusher
along X, and the coil follows. Run it as a macro.
"""

from typing import Any

import FreeCAD as App
import Part

import springwb
import springwb.calc

NEEDS = {
    "type": "constant_force",
    "force": 2,  # with one pack left; a full shelf gets twice that
    "gradient": 100,
    "stroke": 220,
    "cycles": 8000,
    "travels": "coil",
    "mounting": "none",
    "end": "one_hole",
    "max_outer_diameter": 36,
    "max_width": 20,
}
PUSHED_BACK = 150


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Part.Shape:
    return Part.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], App.Vector(x[0], y[0], z[0]))


def element(part: Any, kind: str, centre: tuple[float, float, float]) -> tuple[Any, str]:
    """What a user would pick: the face or edge with that centre."""
    for number, shape in enumerate(getattr(part.Shape, f"{kind}s"), 1):
        if (shape.BoundBox.Center - App.Vector(*centre)).Length < 0.01:
            return part, f"{kind}{number}"
    raise LookupError(centre)


def build(document: Any) -> Any:
    track, pusher = (document.addObject("Part::Feature", name) for name in ("Track", "Pusher"))
    rivet_hole = Part.makeCylinder(2, 4, App.Vector(0, 0, -4))
    front = box((20, 24), (-30, 30), (0, 30))
    track.Shape = box((-310, 24), (-30, 30), (-4, 0)).fuse(front).cut(rivet_hole).removeSplitter()
    # The tail passes through a tunnel under the pusher's face.
    wall = box((0, 3), (-28, 28), (0.3, 70)).cut(box((0, 3), (-14, 14), (0, 4.5)))
    cheeks = [box((-42, 0), (y, y + 3), (0.3, 45)) for y in (-17, 14)]
    pusher.Shape = wall.fuse(cheeks).removeSplitter()
    document.recompute()
    rim, corner = element(track, "Edge", (0, 0, 0)), element(pusher, "Face", (1.5, 0, 4.5))
    pusher.Placement.Base.x = -PUSHED_BACK
    design = springwb.calc.size(NEEDS)["designs"][0]
    # The coil's axis runs this far behind the middle of the tunnel's roof.
    behind = 1.5 + design["results"]["outer_diameter_max"] / 2 + 0.5
    spring = springwb.make(document, design["spec"] | {"follow_offset": -behind})
    springwb.seat(spring, rim, corner)
    if App.GuiUp:
        pusher.ViewObject.ShapeColor, pusher.ViewObject.Transparency = (0.85, 0.65, 0.3), 40
    return springwb.make_check(document)


if __name__ == "__main__":
    build(App.newDocument("shelf_pusher"))
