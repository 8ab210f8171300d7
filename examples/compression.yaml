# A given spring:  springwb check examples/compression.yaml
type: compression
material: music_wire
wire_diameter: 2 mm
outer_diameter: 22 mm
free_length: 60 mm
total_coils: 10
ends: closed_ground
preload_length: 52 mm
working_length: 35 mm
length: 52 mm
