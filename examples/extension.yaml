# Requirements for a gate's return spring. Run: springwb size examples/extension.yaml
type: extension
preload_force: 20 N
working_force: 60 N
stroke: 25 mm
ends: machine_hook
pin_diameter: 6 mm
max_outer_diameter: 20 mm
