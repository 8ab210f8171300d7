# Two kinds of spring under one plate. Run: springwb balance examples/die_mixed.yaml
# It also serves check and build.
- type: die
  code: R32-076
  preload: 6
  stroke: 12
  rod: short
  places: [[-70, -40], [-70, 40]]
- type: die
  code: B50-076
  preload: 6
  stroke: 12
  places: [[70, -40], [70, 40]]
