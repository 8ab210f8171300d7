import json
import math

import FreeCAD as App
import Import
import Part
import pytest

from die_support import ESTIMATED, TABLE, die, pocketed, working
from springwb.exchange.spec_file import read_spec_file
from support import REPO, add, box, cylinder


def test_check_size_and_balance_on_the_examples(run):
    assert "3595 N" in run("check", die(working_length=55.1)).stdout
    assert run("check", die(working_length=53)).returncode == 1
    assert ESTIMATED in run("check", die("R20-064", label="Mine")).stdout.splitlines()[0]
    sized = run("size", read_spec_file(REPO / "examples/die.yaml"))
    assert (sized.returncode, sized.stdout.splitlines()[1].split()[1]) == (0, "R32-076")
    mixed = read_spec_file(REPO / "examples/die_mixed.yaml")
    found = json.loads(run("balance", mixed, "--json").stdout)["results"]
    assert found["working_force"] == pytest.approx(2 * 18 * (172 + 168))
    assert "tilt" in run("balance", mixed, "--centre", "20", "0").stdout


def test_import_and_tables(springwb_command, tmp_path):
    (tmp_path / "acme.csv").write_text(TABLE)

    def tables():
        return json.loads(springwb_command("tables", "--json").stdout)["tables"]

    assert "2 springs" in springwb_command("import", "acme.csv", "--dry-run").stdout
    assert tables() == {}
    assert springwb_command("import", "acme.csv").returncode == 0
    (tmp_path / "new.csv").write_text(springwb_command("tables", "--template").stdout)
    springwb_command("import", "new.csv", "--supplier", "Other")
    assert tables() == {"acme": 2, "Other": 2}
    springwb_command("tables", "--remove", "acme")
    assert tables() == {"Other": 2}
    assert springwb_command("tables", "--remove", "acme").returncode == 2
    assert springwb_command("import", "none.csv").returncode == 2


def test_step_holds_each_spring_and_rod_in_place_and_marks_the_estimate(run, doc, tmp_path):
    placement = {"position": [5, 0, 0], "axis": [1, 0, 0]}
    spec = working("R20-064", in_series=2, rod="through", label="Mine", placement=placement)
    assert run("build", spec | {"places": [[0, 30], [0, -30]]}, "-o", "a.step").returncode == 0
    text = (tmp_path / "a.step").read_text()
    assert text.count("MANIFOLD_SOLID_BREP") == 2
    assert "drawn for fit only" in text
    assert "COLOUR_RGB('',0.800000,0.110000,0.100000)" in text
    solids = Part.read(str(tmp_path / "a.step")).Solids
    assert all(solid.isValid() for solid in solids)
    centres = sorted((round(s.CenterOfMass.y), round(s.CenterOfMass.x)) for s in solids)
    assert centres == [(y, x) for y in (-30, 30) for x in (37, 66, 101)]
    Import.insert(str(tmp_path / "a.step"), doc.Name, merge=False)
    labels = {obj.Label for obj in doc.Objects}
    assert {f"Mine ({ESTIMATED})", "Guide rod 10 x 123 mm"} <= labels


def test_fcstd_holds_links_to_one_solid(run, doc, tmp_path):
    run("build", working(places=[[10, 0], [60, 0], [110, 0]], rod="short"), "-o", "a.FCStd")
    built = App.openDocument(str(tmp_path / "a.FCStd"))
    solids = Part.getShape(built.DieSprings).Solids
    assert sorted(round(solid.CenterOfMass.x) for solid in solids) == [10, 10, 60, 60, 110, 110]
    assert len(built.findObjects("Part::Feature")) == 2


def test_fit_in_its_own_hole_and_at_the_worst_of_several_places(run, doc, tmp_path):
    plate = pocketed(half=80).cut([cylinder(32, 0, 30, x=50), cylinder(31.5, 0, 30, x=-50)])
    parts = [add(doc, "Plate", plate), add(doc, "Top", box((-80, 80), (-80, 80), (70, 90)))]
    Import.export(parts, str(tmp_path / "die.step"))

    def fit(**changes):
        spec = working(moving_parts=["Top"], **changes)
        process = run("fit", spec, "--parts", "die.step", "--json")
        return process.returncode, json.loads(process.stdout)

    status, report = fit(rod="short")
    margins = {row["label"]: row["distance"] for row in report["margins"]}
    assert (status, report["verdict"]) == (0, "clear")
    assert (margins["Wall in Plate"], margins["Floor in Plate"]) == (18, 10)
    assert math.isclose(margins["Rod to Top"], 1)
    status, report = fit(places=[[0, 0], [50, 0], [-50, 0]])
    assert (status, report["verdict"]) == (1, "tight")
    assert "2 are clear; this is place 3" in report["basis"]
