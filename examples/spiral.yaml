# Requirements for a lever's return spring. Run: springwb size examples/spiral.yaml
type: spiral
preload_torque: 100 N·mm
torque: 200 N·mm
angle: 90 deg
max_outer_diameter: 40 mm
