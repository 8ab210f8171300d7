# What a plunger's return spring must do:  springwb size examples/plunger.yaml
type: compression
preload_force: 30 N
working_force: 80 N
stroke: 14 mm
preload_length: 46 mm       # from the floor of the bore to the plunger's head
max_outer_diameter: 22 mm   # the bore
min_inner_diameter: 14 mm   # the stem
required_clearance: 0.25 mm
cycles: 1000000
wire_series: metric
moving_parts: [Plunger]
