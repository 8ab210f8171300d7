# Requirements for a roll-up truck door. Run: springwb size examples/counterbalance.yaml
type: counterbalance
door_weight: 45 lb
travel: 60 in
drum_diameter: 1.5 in
