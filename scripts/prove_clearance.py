"""Probes the clearance check of every family against the drawn solids. See tests/probes.py.

SPRINGWB_TIMEOUT=0 scripts/in-freecad scripts/prove_clearance.py [PROBES [FAMILY ...]]

PROBES is the number for all families together. The exit status is 1 if the proof fails.
"""

import math
import sys
import time
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

import probes

from springwb.calc.families import FAMILIES

POSES, MOST_UNDETERMINED = 9, 0.005


def main(count: int, families: list[str]) -> bool:
    total: Counter[str] = Counter()
    for family in families:
        designs, start = len(probes.designs_of(family)), time.monotonic()
        seeds, counts = range(math.ceil(count / len(FAMILIES) / designs)), Counter[str]()
        for number in range(designs):
            counts += probes.tally(
                family,
                number,
                POSES,
                seeds,
                lambda *fault, n=number: print(f"  design {n}", *fault),
            )
            probes.subject.cache_clear()
        print(f"{family}: {dict(counts)}, {time.monotonic() - start:.0f} s", flush=True)
        total += counts
    print(f"{total.total()} probes: {dict(total)}")
    faults = sum(total[fault] for fault in probes.FAULTS)
    return not faults and total["undetermined"] < MOST_UNDETERMINED * total.total()


arguments = [argument for argument in sys.argv[1:] if argument]
sys.exit(0 if main(int(arguments[0]) if arguments else 10_000, arguments[1:] or [*FAMILIES]) else 1)
