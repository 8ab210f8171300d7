import FreeCAD as App
import pytest

import springwb
from springwb.calc import SpecError
from springwb.document.clearance_check import reports_of
from springwb.document.hardware import hardware_of
from strip_support import ID, LBF, T, brush, strip
from support import REPO, add, box, cylinder, in_fresh_freecad, round_element, spec

FAR = -0.8 * ID - T


def vertex_at(obj, point):
    numbers = enumerate(obj.Shape.Vertexes, 1)
    return obj, next(
        f"Vertex{n}" for n, v in numbers if (v.Point - App.Vector(*point)).Length < 1e-6
    )


def on_a_shaft(doc, **changes):
    """A carriage holds the tail's end, 100 mm from the shaft."""
    shaft = add(doc, "Shaft", cylinder(8, -20, 20))
    carriage = add(doc, "Carriage", box((90, 100), (FAR - 9, FAR), (0, 5)))
    doc.recompute()
    spring = springwb.make(doc, strip(preload_extension=40, working_extension=300, **changes))
    springwb.seat(
        spring, (shaft, round_element(shaft, "Face", 8)), vertex_at(carriage, (100, FAR, 0))
    )
    return spring, carriage


def test_the_extension_follows_a_point_and_the_check_knows_what_moves(doc):
    spring, carriage = on_a_shaft(doc)
    carriage.Placement.Base.x = 150
    check = springwb.make_check(doc)
    assert spring.Extension.Value == pytest.approx(250)
    assert spring.Shape.BoundBox.XMax == pytest.approx(250)
    assert float(spring.DrawnForce.getValueAs("N")) == pytest.approx(3.42 * LBF)
    moving = {fit.label: fit.moving for fit in reports_of(check)[0].parts}
    assert (check.Verdict, moving) == ("clear", {"Shaft": False, "Carriage": True})
    carriage.Placement.Base.x = 500
    doc.recompute()
    assert (spring.Findings[0].startswith("error: The point"), check.Verdict) == (
        True,
        "undetermined",
    )


def test_the_tail_aims_at_the_point(doc):
    spring, carriage = on_a_shaft(doc)
    carriage.Placement.Rotation = App.Rotation(App.Vector(0, 0, 1), 90)
    doc.recompute()
    assert (spring.Extension.Value, spring.Shape.BoundBox.YMax) == pytest.approx((100, 100))


def test_a_point_alone_leaves_the_spring_where_it_stands(doc):
    slide = add(doc, "Slide", box((0, 10), (120, 130), (0, 5)))
    doc.recompute()
    spring = springwb.make(doc, strip(placement={"direction": [0, 1, 0]}, follow_offset=20))
    springwb.seat(spring, vertex_at(slide, (0, 120, 0)))
    assert (spring.Extension.Value, spring.Shape.BoundBox.YMax) == pytest.approx((100, 100))
    with pytest.raises(SpecError, match="cannot be used"):
        springwb.seat(spring, (slide, "Edge1"))


def test_editing_a_size_leaves_the_part_number_and_the_reverse(doc):
    spring = springwb.make(doc, strip())
    assert (spring.Guide, spring.Width.Value) == ("J", 12.7)
    spring.Width = 25.4
    doc.recompute()
    assert (spring.SizeGivenBy, spring.PartNumber, spring.Label[:6]) == (
        "guide",
        "J12P21",
        "J12P21",
    )
    spring.Width = 20
    doc.recompute()
    assert "interpolated, confirm with the supplier" in spring.Label
    spring.PartNumber = "sh6g25"
    doc.recompute()
    assert (spring.Guide, spring.Estimated, spring.Thickness.Value) == ("H", False, 0.1524)


def test_hardware_follows_the_mounting_and_a_travelling_coil(doc):
    spring = springwb.make(doc, strip(travels="coil", extension=100))
    spring.Mounting, spring.Arrangement = "spool", "back_to_back"
    spring.Extension = 150
    doc.recompute()
    assert sorted(part.Kind for part in hardware_of(spring)) == ["pin", "pin", "spool", "spool"]
    assert {round(part.Shape.BoundBox.Center.x, 3) for part in hardware_of(spring)} == {-150}
    assert set(doc.ConstantForceSprings.Group) == {spring, *hardware_of(spring)}
    add(doc, "Far", box((0, 9), (90, 99), (0, 9)))
    assert [fit.label for fit in reports_of(springwb.make_check(doc))[0].parts] == ["Far"]
    doc.openTransaction("Edit")
    spring.Mounting = "cavity"
    doc.commitTransaction()
    assert [part.Kind for part in hardware_of(spring)] == ["cavity"]
    doc.undo()
    assert len(hardware_of(spring)) == 4


def test_an_expression_on_a_size_overrules_a_part_number(doc):
    spring = springwb.make(doc, strip())
    spring.setExpression("Width", "19.05 mm")
    spring.PartNumber = "J12G21"
    doc.recompute()
    assert spring.PartNumber == "J12K21"


def test_a_strip_and_a_coil_spring_see_each_other(doc):
    springwb.make(doc, strip(working_extension=300))
    other = springwb.make(doc, spec(placement={"position": [200, FAR, -20]}))
    check = springwb.make_check(doc)
    assert [report.verdict for report in reports_of(check)] == ["interference"] * 2
    other.Placement.Base.y = 40
    doc.recompute()
    assert [report.verdict for report in reports_of(check)] == ["clear"] * 2


def test_a_brush_stays_on_its_commutator_when_the_design_changes(doc):
    commutator = add(doc, "Commutator", cylinder(60, -20, 20))
    doc.recompute()
    spring = springwb.make(doc, brush(with_brush=True, wear=4))
    springwb.seat(spring, (commutator, round_element(commutator, "Face", 60)))
    for number in ("B4D4", "T4D8"):
        spring.PartNumber = number
        doc.recompute()
        assert (doc.Brush.Shape.BoundBox.XMin, doc.Brush.Shape.BoundBox.XMax) == pytest.approx(
            (30, 58)
        )


@pytest.mark.parametrize("folder", ["examples", "tests/fixtures"])
def test_the_saved_examples_open_whole(tmp_path, folder):
    names = ["shelf_pusher", "brush_holder"]
    names = names if folder == "examples" else ["constant-force-format-1", "motor-brush-format-1"]
    shelf, motor = (str(REPO / folder / f"{name}.FCStd") for name in names)
    code = f"""
doc = App.openDocument({shelf!r})
before = doc.Spring.Extension.Value
doc.Pusher.Placement.Base.x -= 50
doc.recompute()
answer = [doc.Clearance.Verdict, doc.Spring.Extension.Value - before, len(doc.Spring.ForceCurve)]
doc = App.openDocument({motor!r})
doc.Spring.Wear = 15
doc.recompute()
answer += [doc.Clearance.Verdict, doc.Brush.Shape.BoundBox.ZLength]
"""
    expected = ["clear", pytest.approx(50), 11, "clear", pytest.approx(25)]
    assert in_fresh_freecad(tmp_path, code) == expected
