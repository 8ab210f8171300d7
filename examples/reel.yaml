# Requirements for a tool balancer. Run: springwb size examples/reel.yaml
type: reel
force: 8 N
stroke: 1500 mm
cable_diameter: 1.5 mm
cycles: 8000
