# Which type would retract a cord? Run: springwb find examples/find.yaml
action: pull
force: 20 N
travel: 300 mm
cycles: 4000
max_diameter: 60 mm
