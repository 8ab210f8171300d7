# What a data sheet says of each family's methods. Source keys: sources.yaml.
# methods: what is worked out and how, then its sources. With none, it is our own.
#   RESULT stands for the spring's own result `source`.
# estimates: patterns of the results that are estimates: always, or with that finding or flag.
# band: what the chart's band is, if not a tolerance.

compression:
  methods:
    - ["Rate, stress with Wahl's factor, diameter at solid", WIRECOM]
    - ["Allowable stress, buckling, surge, fatigue on Goodman's line", SHIG-T, ODOP]
    - [Tolerances, TOL1, TOL2]
  estimates: &wire
    tolerances_estimated: ["*_tolerance", squareness, parallelism]
    strength_estimated: [wire_strength, allowable_stress, "*safety", safe_angle, longest_length]
    material_estimated: [allowable_stress, "*safety", safe_angle, longest_length, mass, "surge*"]
shaped:
  methods:
    - [Rate and stress of the wire's section, STAINLESS, WIRECOM]
    - ["Allowable stress, fatigue on Goodman's line", SHIG-T, ODOP]
    - [The curve as coils close]
    - ["Tolerances, buckling and surge, from those of a cylinder"]
  estimates:
    <<: *wire
    always: [buckling_length, stable_free_length, surge_frequency]
extension:
  methods:
    - [Usual initial tension, STAINLESS]
    - ["Rate, hook stresses, tension band, limits, fatigue on Gerber's parabola", SHIG-T, CRUNCHA]
  estimates: {<<: *wire, always: [diameter_tolerance]}
torsion:
  methods:
    - ["Rate with friction, stress, wind-up, limits, fatigue on Gerber's parabola", SHIG-T, CRUNCHA]
    - [The arbor's diameter]
  estimates: {<<: *wire, always: [diameter_tolerance]}
counterbalance:
  methods:
    - ["Wire sizes, lengths of shaft and tube, greatest force", VULCAN]
    - ["Rate, stress and limits of the springs", SHIG-T, CRUNCHA]
    - ["Coils, drums, cable and all diameters; friction is left out"]
  estimates: {always: ["*_force", torque, "*_wind", "*safety", out_of_balance]}
disc:
  methods:
    - ["Sizes, and force and stress after Almen and László", DISC1, DISC2]
    - ["Friction, from the middle of the ranges", DISC1]
    - [The guide's play]
  band: Friction, estimated
  estimates:
    always: ["*loading_force"]
    flats_estimated: ["*force", rate, "*stress*", energy, solid_length, mass]
die:
  methods:
    - ["Life classes, tolerances and rules of use", SPECIAL]
    - [Rate and deflections, RESULT]
    - [The drawn wire and coils]
  estimates:
    always: ["wire_*", total_coils, outer_diameter, inner_diameter]
    solid_length_estimated: ["solid_*"]
    life_estimated: ["life_*"]
    estimated: ["*force*", "rate*", "life_*", shortest_length]
constant_force: &strip
  methods:
    - ["Force, diameters, lengths, life and tolerances", RESULT, VULCAN]
    - ["The end, the mount, and the curve from coil to tail"]
  estimates:
    estimated: ["*force*", "life_*", "natural_*", pressure]
motor_brush: *strip
constant_torque:
  methods:
    - ["Torque, turns, spools, life and tolerances", RESULT, VULCAN]
    - ["The end, the flanges and the plate"]
  estimates:
    estimated: ["*torque*", "life_*", "natural_*", energy]
power:
  methods:
    - ["Torque and turns of stock springs; others are fitted to those", VULCAN]
    - [Turns from the fill, EVANS]
    - ["The curve, the life, the ends and the case"]
  estimates:
    always: [preload_torque, working_torque, energy, life_cycles]
    estimated: [torque, turns, stress]
spiral:
  methods:
    - [Rate and stress with both ends clamped, CRUNCHA]
    - [Strength of the strip, UPMET, ISRI]
    - ["Where coils touch, the peak stress, and the ends"]
  estimates:
    always: [touch_angle, peak_stress, outer_diameter_max]
    limit_estimated: [stress_limit]
reel:
  methods:
    - ["The spring", RESULT, VULCAN]
    - ["Force from the cable's layers, without friction; drum and housing"]
  estimates:
    estimated: ["*force*", torque, turns, travel, energy, life_cycles]
cross_curved:
  methods:
    - ["Its shape alone: no loads are published"]
  estimates: {}
