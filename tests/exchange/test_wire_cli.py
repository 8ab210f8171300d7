import json

import Part
import pytest

from springwb.exchange.spec_file import read_spec_file
from support import REPO
from wire_support import cone, counterbalance, discs, extension, tape, torsion

MAKERS = [extension, torsion, cone, discs, counterbalance, tape]


@pytest.mark.parametrize("kind", [make()["type"] for make in MAKERS])
def test_an_example_is_sized_and_its_first_design_passes(run, kind):
    sized = run("size", read_spec_file(REPO / f"examples/{kind}.yaml"), "--json")
    checked = run("check", json.loads(sized.stdout)["designs"][0]["spec"])
    assert (sized.returncode, checked.returncode, " mm" in checked.stdout) == (0, 0, True)


def test_built_springs_are_not_in_their_own_way(run, tmp_path):
    springs = [
        make(placement={"position": [0, 150 * place, 0]}) for place, make in enumerate(MAKERS)
    ]
    springs[4] |= {"body_coils": 30, "travel": 100}
    assert run("build", springs, "-o", "a.step").returncode == 0
    # With an arbor, six discs on a rod, and the counterbalance's nine parts.
    assert len(Part.read(str(tmp_path / "a.step")).Solids) == 6 + 1 + 6 + 9
    reports = json.loads(run("fit", springs, "--parts", "a.step", "--json", "--together").stdout)
    assert [report["verdict"] for report in reports] == ["clear"] * 6
