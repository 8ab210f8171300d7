"""The memory that the workbench and a 100-coil spring add to an idle FreeCAD, on Linux.

Run with: scripts/in-freecad [--freecad 1.1] --gui benchmarks/compression_memory.py
"""

import re
import sys
from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui

import springwb


def megabytes(measure: str) -> float:
    Gui.activeView().redraw()
    Gui.updateGui()
    return int(re.findall(rf"{measure}:\s+(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


document = App.newDocument()
idle = megabytes("VmRSS")
Gui.activateWorkbench("SpringsWorkbench")
sizes = {"wire_diameter": 2, "mean_diameter": 20, "free_length": 500, "total_coils": 100}
spring = springwb.make(document, {"type": "compression"} | sizes)
Gui.activeView().fitAll()
for step in range(1, 11):
    spring.Length = 500 - 10 * step
    document.recompute()
    added = megabytes("VmHWM") - idle
print(f"FreeCAD {'.'.join(App.Version()[:3])}: peak {added:.0f} MB above {idle:.0f} MB idle")
sys.exit(0 if added < 150 else 1)
