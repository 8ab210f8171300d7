# Requirements for a battery contact. Run: springwb size examples/shaped.yaml
type: shaped
form: conical
preload_force: 3 N
working_force: 12 N
stroke: 6 mm
max_outer_diameter: 14 mm
