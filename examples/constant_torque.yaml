# Requirements for a spring motor. Run: springwb size examples/constant_torque.yaml
type: constant_torque
torque: 1.5 in-lb
turns: 18
cycles: 4000
max_length: 100 mm      # over both spools
