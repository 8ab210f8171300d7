"""FreeCAD runs this at every start. Springs has nothing to load until one is used."""
