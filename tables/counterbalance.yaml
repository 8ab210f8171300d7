# Truck door counterbalances, in inches and pounds. Source keys: sources.yaml.
# A size is: inner, outer. We read them as the lengths of the inner and the outer tube.

source: VULCAN
wires: [0.120, 0.135]
most_force: 85
sizes:
  - [29.625, 20]
  - [37.5, 30]
  - [39.75, 30]
  - [41.625, 30]
  - [44.625, 30]
  - [49.625, 30]
  - [53.625, 45]
  - [65.25, 55]
  - [69.25, 55]
  - [85.5, 75]
double: [85.5]
