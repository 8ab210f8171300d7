"""Shows the open document in the Springs workbench. scripts/demo runs this in the GUI."""

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore


def show() -> None:
    Gui.activateWorkbench("SpringsWorkbench")
    document = App.getDocument("plunger")
    # FreeCAD hides the parts of a file that was saved without a GUI.
    for obj in document.Objects:
        obj.ViewObject.show()
    window = Gui.getMainWindow()
    view = Gui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor")[0]
    window.setActiveWindow(view)
    view.viewIsometric()
    view.fitAll()


# FreeCAD switches to its start-up workbench after it has run the files it was given.
QtCore.QTimer.singleShot(500, show)
