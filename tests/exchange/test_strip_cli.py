import json

import Import
import Part
import pytest

from springwb.exchange.spec_file import read_spec_file
from strip_support import brush, cell, strip
from support import REPO, add, box


def test_check_and_size(run):
    assert "natural radius 13.34 mm" in run("check", strip(gradient=100)).stdout
    assert run("check", brush(cycles=5000)).returncode == 1
    sized = run("size", read_spec_file(REPO / "examples/constant_force.yaml"), "--json")
    assert run("check", json.loads(sized.stdout)["designs"][0]["spec"]).returncode == 0


def test_a_built_spring_is_not_in_its_own_way(run, doc, tmp_path):
    place = {"position": [0, 0, 50], "axis": [0, 1, 0], "direction": [0, 0, 1]}
    spring = cell("J", 0.011, 0.5, mounting="spool", working_extension=200, placement=place)
    assert run("build", spring, "-o", "a.step", "--state", "working").returncode == 0
    assert "interpolated, confirm with the supplier" in (tmp_path / "a.step").read_text()
    solids = Part.read(str(tmp_path / "a.step")).Solids
    assert (len(solids), max(solid.BoundBox.ZMax for solid in solids)) == (3, pytest.approx(250))
    Import.insert(str(tmp_path / "a.step"), doc.Name, merge=False)
    for height, verdict in ((251, "clear"), (249, "interference")):
        roof = add(doc, f"Roof{height}", box((-50, 50), (-50, 50), (height, 260)))
        Import.export([*doc.findObjects("Part::Feature")[:3], roof], str(tmp_path / "all.step"))
        report = json.loads(run("fit", spring, "--parts", "all.step", "--json").stdout)
        assert ([part["label"] for part in report["parts"]], report["verdict"]) == (
            [roof.Label],
            verdict,
        )
