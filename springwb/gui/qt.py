"""Qt 5 or 6, whichever FreeCAD runs on. Its `QtGui` holds the widgets on every release."""

from PySide import QtCore, QtGui

Qt = QtCore.Qt

__all__ = ["Qt", "QtCore", "QtGui"]
