"""The objects that FreeCAD saves."""
