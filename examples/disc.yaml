# Requirements for a spindle's tool clamp. Run: springwb size examples/disc.yaml
type: disc
preload_force: 4000 N
working_force: 7000 N
stroke: 5 mm
min_inner_diameter: 20 mm
