# Requirements for a snap band. Run: springwb size examples/cross_curved.yaml
type: cross_curved
thickness: 0.15 mm
width: 25 mm
coil_diameter: 40 mm
wraps: 1.8
