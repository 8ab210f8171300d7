import FreeCAD as App
import FreeCADGui as Gui
import ImportGui
import pytest

import springwb
from gui_support import answer_dialog, command, press, settle, type_into
from springwb.gui.panel import Panel
from springwb.gui.qt import Qt, QtGui
from support import add, cylinder, extent, pot, spec


@pytest.fixture
def spring(doc):
    add(doc, "Pot", pot(23, 30))
    add(doc, "<i>Cap", cylinder(30, 35, 40))
    add(doc, "Spare", cylinder(20, 0, 9)).Visibility = False
    obj = springwb.make(doc, spec(length=35, label="Return"))
    doc.recompute()
    return obj


def rows(panel):
    table = panel.table
    return [[table.item(r, c).text() for c in range(4)] for r in range(table.rowCount())]


def test_all_visible_parts_worst_first_and_a_moving_one(doc, spring):
    panel = command("CheckClearance")
    assert rows(panel) == [["<i>Cap", "interference", "0", "0"], ["Pot", "clear", "0.218", "0.5"]]
    assert "not checked (1): Spare" in panel.notes.text()
    assert "&lt;i&gt;Cap" in panel.notes.text()
    panel.table.item(0, 4).setCheckState(Qt.Checked)
    settle(0.3)
    assert panel.report.verdict == "clear"
    type_into(panel.inputs, required_clearance="0.3")
    assert rows(panel)[0][:2] == ["Pot", "tight"]
    press("Ok")
    assert (spring.MovingParts, spring.RequiredClearance.Value) == (["<i>Cap"], 0.3)
    assert doc.UndoCount == 1


def test_selected_parts_only_even_hidden_ones(doc, spring):
    Gui.Selection.addSelection(doc.getObjectsByLabel("Spare")[0])
    Gui.Selection.addSelection(doc.getObjectsByLabel("Pot")[0], "Face1")
    assert [row[:2] for row in rows(command("CheckClearance"))] == [
        ["Spare", "interference"],
        ["Pot", "clear"],
    ]


def test_a_spring_in_error_gets_no_verdict(doc, spring):
    spring.WireDiameter = 0
    doc.recompute()
    panel = command("CheckClearance")
    assert (panel.report, rows(panel)) == (None, [])
    assert "Not checked" in panel.verdict.text()


def test_two_springs_need_a_choice(doc, spring):
    springwb.make(doc, spec())
    said = []
    answer_dialog(lambda box: (said.append(box.text()), box.accept()))
    assert command("CheckClearance") is None
    assert said[0].startswith("Select one spring")
    Gui.Selection.addSelection(doc.Objects[-1])
    Gui.Selection.addSelection(spring)
    assert [row[:2] for row in rows(command("CheckClearance"))] == [["Return", "interference"]]


@pytest.mark.parametrize("in_container", [False, True])
@pytest.mark.parametrize("picked", ["Pot", "Folder"])
def test_a_part_in_a_folder_can_be_selected(doc, spring, picked, in_container):
    folder = doc.addObject("App::DocumentObjectGroup", "Folder")
    folder.addObject(doc.getObjectsByLabel("Pot")[0])
    if in_container:
        doc.addObject("App::Part", "Assembly").addObject(folder)
    doc.recompute()
    settle(0.3)
    Gui.Selection.addSelection(doc.getObjectsByLabel(picked)[0])
    assert [row[0] for row in rows(command("CheckClearance"))] == ["Pot"]


def test_export_in_a_chosen_state_with_name_colour_and_place(doc, spring, tmp_path):
    container = doc.addObject("App::Part", "Assembly")
    container.addObject(spring)
    container.Placement.Base = App.Vector(0, 0, 100)
    spring.ViewObject.ShapeColor = (1.0, 0.4, 0.0)
    doc.recompute()
    command("ExportStep").inputs.editors["state"].set("preload")

    def choose_file(dialog):
        dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(tmp_path / "out"))
        dialog.accept()

    answer_dialog(choose_file)
    press("Ok")
    assert Panel.current is None
    assert (spring.Length.Value, doc.UndoCount) == (35, 0)
    other = App.newDocument("Other")
    ImportGui.insert(str(tmp_path / "out.step"), other.Name)
    (body,) = other.Objects
    assert body.Label == "Return"
    assert extent(body.Shape)[:2] == pytest.approx((100, 152))
    assert body.ViewObject.ShapeColor[:3] == pytest.approx((1, 0.4, 0), abs=0.01)


def test_a_state_that_the_spring_lacks_is_refused(doc):
    springwb.make(doc, spec(working_length=None))
    panel = command("ExportStep")
    panel.inputs.editors["state"].set("working")
    press("Ok")
    assert "working_length: is missing" in panel.problem.text()
