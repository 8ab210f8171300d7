# Zimmerli's endurance points for steel spring wire: shear stress amplitude at a mean, in MPa.
# Source keys: sources.yaml.

zimmerli:
  source: CRUNCHA
  unpeened: {amplitude: 241, mean: 379}
  peened: {amplitude: 398, mean: 534}
  max_wire_diameter: 10
shear_over_tensile_strength: {source: CRUNCHA, value: 0.67}
