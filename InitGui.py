"""FreeCAD runs this when its GUI starts."""

import springwb.gui.workbench

springwb.gui.workbench.register()
