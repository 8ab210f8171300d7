# Requirements for a power spring in a given case. Run: springwb size examples/power.yaml
type: power
torque: 250 N·mm        # fully wound
preload_torque: 120 N·mm
turns: 10
arbor_diameter: 6 mm
case_diameter: 40 mm
width: 10 mm
