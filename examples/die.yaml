# Requirements for a stripper. Run: springwb size examples/die.yaml
type: die
working_force: 18 kN       # all springs together, at the end of the stroke
preload_force: 5 kN        # the stripping force
stroke: 12 mm
cycles: 1000000
min_in_parallel: 4
max_in_parallel: 8
max_outer_diameter: 40 mm  # the largest hole
max_free_length: 102 mm
