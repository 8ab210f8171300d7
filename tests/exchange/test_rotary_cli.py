import json

import Import
import pytest

from rotary_support import motor, reel
from springwb.exchange.spec_file import read_spec_file
from support import REPO, add, box


@pytest.mark.parametrize("kind", ["constant_torque", "power", "spiral", "reel"])
def test_an_example_is_sized_and_its_first_design_passes(run, kind):
    sized = run("size", read_spec_file(REPO / f"examples/{kind}.yaml"), "--json")
    checked = run("check", json.loads(sized.stdout)["designs"][0]["spec"])
    assert (sized.returncode, checked.returncode, "N·mm" in checked.stdout) == (0, 0, True)


def test_built_springs_are_not_in_their_own_way(run, doc, tmp_path):
    springs = [
        motor(storage_spools=2),
        reel("SPS16F77VS", drum_diameter=60, placement={"position": [0, 200, 0]}),
    ]
    assert run("build", springs, "-o", "a.step", "--state", "working").returncode == 0
    Import.insert(str(tmp_path / "a.step"), doc.Name, merge=False)
    wall = add(doc, "Wall", box((1000, 1010), (100, 300), (-50, 50)))
    Import.export(
        [*(obj for obj in doc.RootObjects if obj != wall), wall], str(tmp_path / "all.step")
    )
    reports = json.loads(run("fit", springs, "--parts", "all.step", "--json", "--together").stdout)
    assert [report["verdict"] for report in reports] == ["clear", "interference"]
    assert [part["label"] for part in reports[1]["parts"] if part["verdict"] != "clear"] == ["Wall"]
