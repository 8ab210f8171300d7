"""A seeded share of scripts/prove_clearance.py, and a check that its judge can fail."""

import random
from dataclasses import replace

import probes
import pytest

from springwb.calc.families import FAMILIES
from springwb.fit.clearance import Scene


@pytest.mark.parametrize("family", FAMILIES)
def test_probes_against_the_drawn_solids(family):
    faults = []
    # Coils of wire are slow to mesh, and nothing of theirs is farthest out in mid-travel.
    poses = 2 if family in ("compression", "shaped", "die", "extension", "counterbalance") else 4
    counts = probes.tally(family, 0, poses, range(20), lambda *fault: faults.append(fault))
    probes.subject.cache_clear()
    assert (faults, counts["clear"] > 0, counts["interference"] > 0) == ([], True, True)


@pytest.mark.parametrize(
    ("forged", "fault"),
    [
        ({"verdict": "clear", "distance": 0.2}, "wrong clear"),
        ({"distance": 9.0}, "overstated"),
        ({"verdict": "interference", "distance": 0.0}, "false alarm"),
    ],
)
def test_the_judge_finds_forged_rows(monkeypatch, forged, fault):
    report = Scene.report

    def forge(scene, name):
        true = report(scene, name)
        return replace(true, parts=(replace(true.parts[0], **forged),))

    monkeypatch.setattr(Scene, "report", forge)
    tested = probes.subject("power", 0, 3)
    assert fault in {tested.outcome(tested.probe(random.Random(seed)))[0] for seed in range(12)}
