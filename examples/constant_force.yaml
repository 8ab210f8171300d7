# Requirements for a sash counterbalance. Run: springwb size examples/constant_force.yaml
type: constant_force
force: 3.4 lbf
stroke: 400 mm          # all of it at the rated force
cycles: 8000
mounting: spool
max_outer_diameter: 70 mm
