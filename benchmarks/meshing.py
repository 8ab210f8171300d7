"""What the benchmarks count as reaching the screen."""

import math
from typing import Any

import FreeCAD as App
import MeshPart


def show(obj: Any) -> None:
    """Recomputes it, and meshes it in the 3D view, or without a GUI at the view's settings."""
    obj.Document.recompute()
    if App.GuiUp:
        view = App.Gui.getDocument(obj.Document.Name).mdiViewsOfType("Gui::View3DInventor")[0]
        view.redraw()
        App.Gui.updateGui()
    else:
        box = obj.Shape.BoundBox
        deflection = 0.5 * (box.XLength + box.YLength + box.ZLength) / 300
        MeshPart.meshFromShape(
            Shape=obj.Shape, LinearDeflection=deflection, AngularDeflection=math.radians(28.5)
        )
