"""The command line, run by a plain Python that has no FreeCAD in it."""

import json

import FreeCAD as App
import Import
import Part
import pytest

import springwb
from springwb import calc
from support import NEEDS, add, cylinder, extent, pot, spec


def verdicts(process):
    assert process.stdout, process.stderr
    return {part["label"]: part["verdict"] for part in json.loads(process.stdout)["parts"]}


def test_check(run):
    process = run("check", spec(), "--json", FREECAD_CMD="/nowhere")
    assert (process.returncode, json.loads(process.stdout)) == (0, calc.check(spec()))
    assert "2.478 N/mm" in run("check", spec()).stdout


def test_a_list_gives_a_list_and_an_error_finding_gives_1(run):
    process = run("check", [spec(), spec(free_length=90)], "--json")
    assert (process.returncode, len(json.loads(process.stdout))) == (1, 2)


def test_bad_input_gives_2_and_one_line(run):
    process = run("check", [spec(), spec(wire_diameter=0)], "--json")
    assert (process.returncode, process.stdout) == (2, "")
    assert process.stderr.startswith("springwb: wire_diameter: ")
    assert process.stderr.endswith("(line 1) (spring 2 of the list)\n")


def test_size(run):
    process = run("size", NEEDS, "--json")
    assert run("check", json.loads(process.stdout)["designs"][0]["spec"]).returncode == 0
    blocked = run("size", NEEDS | {"max_outer_diameter": 5})
    assert (process.returncode, blocked.returncode) == (0, 1)
    assert "would do" in blocked.stdout


def test_build_writes_a_list_to_one_step_file_despite_findings(run, tmp_path):
    moved = spec(free_length=90, placement={"position": [0, 0, 100]})
    process = run("build", [spec(), moved], "-o", "néw/both.STEP", "--state", "working")
    assert process.returncode == 1, process.stderr
    solids = Part.read(str(tmp_path / "néw/both.STEP")).Solids
    assert sorted(extent(solid)[1] for solid in solids) == pytest.approx([35, 135])


def test_build_writes_a_living_document(run, doc, tmp_path):
    assert run("build", spec(), "-o", "one.FCStd").returncode == 0
    assert {path.name for path in tmp_path.iterdir()} == {"in.json", "one.FCStd"}
    (spring,) = App.openDocument(str(tmp_path / "one.FCStd")).Objects
    spring.Length = 30
    spring.Document.recompute()
    assert extent(spring.Shape)[1] == pytest.approx(30)


def test_refusals_of_build_and_fit(run, tmp_path):
    (tmp_path / "junk.step").write_text("junk")
    (tmp_path / "junk.FCStd").write_text("junk")
    for process, message in [
        (run("build", spec(), "-o", "a.stl"), "--output: "),
        (run("build", spec(), "-o", "a.step", FREECAD_CMD="/nowhere"), "FREECAD_CMD"),
        (run("build", spec(), "-o", "a.step", FREECAD_CMD="/bin/true"), "did not finish"),
        (run("fit", spec(), "--parts", "none.step"), "--parts: "),
        (run("fit", spec(), "--parts", "junk.step"), "junk.step: "),
        (run("fit", spec(), "--parts", "junk.FCStd"), "junk.FCStd: "),
    ]:
        assert process.returncode == 2
        assert message in process.stderr
        assert "Traceback" not in process.stderr


def test_fit_against_step(run, doc, tmp_path):
    parts = [add(doc, "Pot", pot(24, 30)), add(doc, "Cap", cylinder(30, 0, 5))]
    parts[1].Placement.Base = App.Vector(0, 0, 52)
    parts.append(add(doc, "Compression 2 x 22 x 60 mm", springwb.make(doc, spec(label="x")).Shape))
    doc.recompute()
    Import.export(parts, str(tmp_path / "parts.step"))

    def fit(**changes):
        return run("fit", spec(**changes), "--parts", "parts.step", "--json")

    process = fit(moving_parts=["Cap"])
    assert (process.returncode, verdicts(process)) == (0, {"Pot": "clear", "Cap": "clear"})
    process = fit(required_clearance=0.8, length=52)
    assert (process.returncode, verdicts(process)) == (1, {"Pot": "tight", "Cap": "clear"})
    assert json.loads(process.stdout)["parts"][0]["nominal_distance"] == pytest.approx(1)
    assert verdicts(fit(length=60))["Cap"] == "interference"
    assert "did you mean 'Cap'" in fit(moving_parts=["Capp"]).stderr


def test_fit_against_a_document_skips_tools_hidden_parts_and_the_spring_itself(run, doc, tmp_path):
    cut = doc.addObject("Part::Cut", "Sleeve")
    cut.Base, cut.Tool = (
        add(doc, "Bar", cylinder(40, 0, 50)),
        add(doc, "Drill", cylinder(24, 0, 50)),
    )
    add(doc, "Spare", cylinder(20, 0, 9)).Visibility = False
    add(doc, "Cap", cylinder(30, 60, 65))
    springwb.make(doc, spec())
    doc.recompute()
    doc.saveAs(str(tmp_path / "parts.FCStd"))
    process = run("fit", spec(moving_parts=["Cap"]), "--parts", "parts.FCStd", "--json")
    assert verdicts(process) == {"Sleeve": "clear", "Cap": "clear"}
    assert set(json.loads(process.stdout)["skipped"]) == {"Bar", "Drill", "Spare"}
    assert "from 60 mm to 35 mm" in json.loads(process.stdout)["basis"]


def test_fit_checks_a_list_together_on_request(run, doc, tmp_path):
    Import.export([add(doc, "Pot", pot(24, 30))], str(tmp_path / "pot.step"))

    def inner_verdict(diameter, *flags):
        pair = [spec(), spec(label="Inner", outer_diameter=diameter)]
        process = run("fit", pair, "--parts", "pot.step", "--json", *flags)
        parts = json.loads(process.stdout)[0]["parts"]
        return {part["label"]: part["verdict"] for part in parts}.get("Inner")

    assert inner_verdict(19) is None
    assert [inner_verdict(size, "--together") for size in (16, 19)] == ["clear", "interference"]


def test_fit_leaves_out_an_old_coil_on_request(run, doc, tmp_path):
    old = springwb.make(doc, spec(total_coils=6, length=52))
    doc.recompute()
    Import.export(
        [add(doc, "Pot", pot(24, 30)), add(doc, "Old", old.Shape)], str(tmp_path / "a.step")
    )
    process = run("fit", spec(), "--parts", "a.step")
    assert (process.returncode, "modelled coil" in process.stdout) == (1, True)
    process = run("fit", spec(), "--parts", "a.step", "--without", "Old", "--json")
    assert (process.returncode, json.loads(process.stdout)["skipped"]) == (0, ["Old"])
    process = run("fit", spec(), "--parts", "a.step", "--without", "Olde")
    assert "--without: no part is labelled 'Olde' (did you mean 'Old'?)" in process.stderr
