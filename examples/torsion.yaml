# Requirements for a lid's hinge spring. Run: springwb size examples/torsion.yaml
type: torsion
preload_torque: 150 N·mm
torque: 400 N·mm
angle: 60 deg
shaft_diameter: 8 mm
cycles: 100000
