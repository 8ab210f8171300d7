"""A poppet valve whose spring follows a slider joint. This script wrote valve.FCStd.

Run it as a macro. FreeCAD 0.20 has no Assembly workbench; there the valve slides as a Part.
"""

from typing import Any

import FreeCAD as App
import Part

import springwb

LIFT = 10
SPRING = {
    "type": "compression",
    "label": "Valve spring",
    "material": "chrome_silicon",
    "wire_diameter": 2.5,
    "outer_diameter": 23,
    "free_length": 50,
    "total_coils": 8,
    "preload_length": 44,
    "working_length": 44 - LIFT,
}


def turned(*corners: tuple[float, float]) -> Part.Shape:
    """An outline of (radius, height), revolved."""
    points = [App.Vector(radius, 0, height) for radius, height in (*corners, corners[0])]
    return Part.Face(Part.makePolygon(points)).revolve(App.Vector(), App.Vector(0, 0, 1), 360)


def shapes() -> dict[str, Part.Shape]:
    guide = [(8, 0), (8, 13), (7, 14), (4, 14), (4, -8)]
    head = turned((14, -26), (30, -26), (30, 0), *guide, (12, -8), (12, -24))
    port = Part.makeCylinder(6, 30, App.Vector(0, 0, -16), App.Vector(1, 0, 0))
    cover = turned((18, 0), (21, 0), (21, 60), (0, 60), (0, 57), (18, 57))
    window = Part.makeBox(40, 40, 60, App.Vector(-10, -30, 4))
    return {
        "Head": head.cut(port),
        "Cover": cover.cut(window),
        "Valve": turned((0, -28), (14, -28), (14, -26), (12, -24), (4, -20), (4, 52), (0, 52)),
        "Retainer": turned((4, 40), (8, 40), (8, 44), (13, 44), (13, 47), (4, 47)),
        "Sensor": Part.makeCylinder(2, 24, App.Vector(-5, -16, 0)),
    }


def face_at(part: Any, height: float) -> tuple[Any, str]:
    """What a user would pick: the flat face at that height."""
    for number, face in enumerate(part.Shape.Faces, 1):
        if abs(face.BoundBox.ZMin - height) + face.BoundBox.ZLength < 1e-3:
            return part, f"Face{number}"
    raise LookupError(height)


def join(assembly: Any, parts: dict[str, Any]) -> None:
    import JointObject

    joints = assembly.newObject("Assembly::JointGroup", "Joints")
    for name in ("Head", "Cover", "Sensor"):
        ground = joints.newObject("App::FeaturePython", "GroundedJoint")
        JointObject.GroundedJoint(ground, parts[name])
        if App.GuiUp:
            JointObject.ViewProviderGroundedJoint(ground.ViewObject)
            ground.Visibility = False
    for kind, *ends in (("Slider", "Head", "Valve"), ("Fixed", "Valve", "Retainer")):
        joint = joints.newObject("App::FeaturePython", kind)
        JointObject.Joint(joint, JointObject.JointTypes.index(kind))
        # The parts are modelled in place, so both ends of a joint lie at the origin.
        joint.Detach1 = joint.Detach2 = True
        joint.Placement1 = joint.Placement2 = App.Placement(App.Vector(), App.Rotation(0, 0, 180))
        joint.Reference1, joint.Reference2 = (reference(assembly, parts[end]) for end in ends)
        if App.GuiUp:
            JointObject.ViewProviderJoint(joint.ViewObject)
            joint.Visibility = False
    slider = assembly.Document.Slider
    slider.EnableLengthMin, slider.EnableLengthMax, slider.LengthMax = True, True, LIFT


def reference(assembly: Any, part: Any) -> tuple[Any, list[str]]:
    if App.Version()[:2] == ["1", "0"]:
        return assembly, [f"{part.Name}.Face1"] * 2
    return part, ["Face1"] * 2


def build(document: Any) -> None:
    has_joints = int(App.Version()[0]) >= 1
    kind = "Assembly::AssemblyObject" if has_joints else "App::Part"
    assembly = document.addObject(kind, "Assembly")
    assembly.Type = "Assembly"
    parts = {name: assembly.newObject("Part::Feature", name) for name in shapes()}
    for name, shape in shapes().items():
        parts[name].Shape = shape
    if has_joints:
        join(assembly, parts)
    else:
        assembly.newObject("App::Part", "Slide").addObjects([parts["Valve"], parts["Retainer"]])
    spring = springwb.make(document, SPRING)
    assembly.addObject(spring)
    springwb.seat(spring, face_at(parts["Head"], 0), face_at(parts["Retainer"], 44))
    document.recompute()
    if App.GuiUp:
        for name in ("Valve", "Retainer"):
            parts[name].ViewObject.ShapeColor = (0.85, 0.65, 0.3)
        parts["Head"].ViewObject.Transparency = 50
    springwb.make_check(document)


if __name__ == "__main__":
    build(App.newDocument("valve"))
