# Strip for spiral springs. A figure is [value, source]; source keys are in sources.yaml.
# Moduli and strengths in MPa, density in kg/m³. doubt: why its strength is an estimate.
# The keys of the materials are stored in documents and spec files: never rename one.

materials:
  stainless_301:
    name: Type 301 stainless steel, full hard
    aliases: ["301", type 301, AISI 301, SUS301]
    youngs_modulus: [193000, UPMET]
    density: [7880, UPMET]
    tensile_strength: [1276, UPMET]
    yield_strength: [965, UPMET]
  carbon_1074:
    name: Carbon steel, SAE 1074
    aliases: ["1074", SAE 1074]
    youngs_modulus: [205000, ISRI]
    density: [7861, ODOP]  # that of carbon steel wire
    tensile_strength: [1650, ISRI]
    yield_strength: [1200, ISRI]
    doubt: its source names no temper
  carbon_1095:
    name: Carbon steel, SAE 1095
    aliases: ["1095", SAE 1095]
    youngs_modulus: [205000, ISRI]
    density: [7861, ODOP]
    tensile_strength: [1850, ISRI]
    yield_strength: [1350, ISRI]
    doubt: its source names no temper

# Allowed bending stress over tensile strength, by cycles. These are for torsion springs of wire.
fatigue: [{100000: 0.53, 1000000: 0.50}, SHIG-T]
