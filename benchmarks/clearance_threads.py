"""A first check beside modelled threads, against an earlier release of the workbench.

mkdir earlier && git archive 723a177 | tar -x -C earlier
scripts/in-freecad [--freecad 1.1] benchmarks/clearance_threads.py earlier [PEN_HOLDER.step]

The pen holder is that of Sadrita404/2D-Plotter.
"""

import importlib
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import FreeCAD as App
import Import
import Part

V = App.Vector
SPEC = {"type": "compression", "wire_diameter": 0.43, "outer_diameter": 5.2, "total_coils": 10}
SPEC |= {"free_length": 18, "preload_length": 15.5, "working_length": 10.5}


def load(folder: Path) -> Any:
    """The workbench in that folder, in place of any that is loaded."""
    for name in [name for name in sys.modules if name.partition(".")[0] == "springwb"]:
        del sys.modules[name]
    sys.path.insert(0, str(folder))
    workbench = importlib.import_module("springwb")
    assert Path(workbench.__file__).resolve().is_relative_to(folder), workbench.__file__
    return workbench


def screws(workbench: Any, gap: float) -> Any:
    """Two M5 threads of 20 turns lie across the spring, that far from its coils."""
    document = App.newDocument()
    document.addObject("Part::Feature", "Rod").Shape = Part.makeCylinder(1.9, 16)
    corners = [V(2, 0, -0.3), V(2.5, 0, -0.05), V(2.5, 0, 0.05), V(2, 0, 0.3), V(2, 0, -0.3)]
    for height in (4, 12):
        path = Part.Wire(Part.makeHelix(0.8, 16, 2).Edges)
        thread = path.makePipeShell([Part.makePolygon(corners)], True, True)
        thread.Placement = App.Placement(V(5.1 + gap, -8, height), App.Rotation(V(1, 0, 0), -90))
        document.addObject("Part::Feature", "Screw").Shape = thread
    workbench.make(document, SPEC | {"drawn_at": "preload"})
    return document


def pen_holder(workbench: Any, path: str) -> Any:
    """With its own coil in the way, as it comes."""
    document = App.newDocument()
    Import.insert(path, document.Name, merge=False, useLinkGroup=False)
    seats = (("Pen_holder_base", "Face26"), ("Pen_holder_support", "Face132"))
    picks = [(document.getObjectsByLabel(label)[0], face) for label, face in seats]
    workbench.seat(workbench.make(document, SPEC | {"preload_length": 15.6}), *picks)
    return document


def first_check(workbench: Any, build: Callable[[Any], Any], repeats: int) -> tuple[float, str]:
    times = []
    for _ in range(repeats):
        document = build(workbench)
        document.recompute()
        start = time.perf_counter()
        verdict = workbench.make_check(document).Verdict
        times.append(time.perf_counter() - start)
        App.closeDocument(document.Name)
    return statistics.median(times), verdict


def timings(folder: Path, scenes: dict[str, Any], repeats: int) -> list[tuple[float, str]]:
    workbench = load(folder.resolve())
    # The first check of a process loads the mesher.
    first_check(workbench, lambda one: screws(one, 900), 1)
    return [first_check(workbench, build, repeats) for build in scenes.values()]


scenes: dict[str, Any] = {
    "threads 25 mm away": lambda workbench: screws(workbench, 25),
    "threads 1.5 mm away": lambda workbench: screws(workbench, 1.5),
}
if sys.argv[2:]:
    scenes["pen holder"] = lambda workbench: pen_holder(workbench, sys.argv[2])
print("FreeCAD", ".".join(App.Version()[:3]))
now = timings(Path(__file__).parent.parent, scenes, 3)
earlier = timings(Path(sys.argv[1]), scenes, 1)
for name, (ours, verdict), (theirs, before) in zip(scenes, now, earlier, strict=True):
    print(f"{name}: {ours:.2f} s, {verdict}; earlier {theirs:.1f} s, {before}")
    print(f"    {theirs / ours:.1f} times faster")
