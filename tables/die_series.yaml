# The die spring series, and the rules that hold for all. Lengths are in mm and loads in N.

rules:
  source: SPECIAL
  rate_tolerance: 10              # %
  length_tolerance: 1             # %
  least_length_tolerance: 0.75
  least_preload: 5                # % of the free length
  most_unguided: 3.5              # free length over diameter
  hot_from: 120                   # °C
  hottest: 250
  loss_step: 40                   # °C
  loss_per_step: [1, 2]           # % of the rate

# Columns A to D. `cycles` is the lower end of what the catalogue states.
life:
  source: SPECIAL
  cycles: [3000000, 1500000, 300000, 100000]
  texts: ["over 3,000,000", "about 1,500,000", "300,000 to 500,000", "100,000 to 200,000"]

sizes:
  source: SPECIAL, BERGER, STEINEL
  free_lengths: [25, 32, 38, 44, 51, 64, 76, 89, 102, 115, 127, 139, 152, 178, 203, 229, 254, 305]
  # Hole to rod. The vendors print those from 25 up; below, the rod is taken as half the hole.
  rods: {6.3: 3.15, 8.3: 4.15, 10: 5, 12.5: 6.3, 16: 8, 20: 10, 25: 12.5, 32: 16, 40: 20, 50: 25, 63: 38}

# `load` is the catalogue's summary load in column D, by hole (source SPECIAL), and so are the
# names and colours. `deflections` are columns A to D in % of the free length, from `basis`.
series:
  VL:
    name: extra light
    colour: light green
    iso: false
    deflections: [30, 40, 45, 50]
    basis: D from STEINEL, the rest from the load ratios in SPECIAL
    load: {10: 105, 12.5: 190, 16: 230, 20: 365, 25: 680, 32: 810, 40: 1250, 50: 2650, 63: 2150}
  V:
    name: light
    colour: green
    iso: true
    deflections: [25, 30, 35, 40]
    basis: D from STEINEL, the rest from vendors' tables and the load ratios in SPECIAL
    load: {10: 110, 12.5: 200, 16: 300, 20: 500, 25: 890, 32: 1320, 40: 1810, 50: 3710, 63: 5190}
  B:
    name: medium
    colour: blue
    iso: true
    deflections: [25, 30, 33.75, 37.5]
    basis: BERGER
    load: {10: 170, 12.5: 280, 16: 500, 20: 780, 25: 1260, 32: 2280, 40: 3040, 50: 4580, 63: 7960}
  R:
    name: strong
    colour: red
    iso: true
    deflections: [20, 25, 27.5, 30]
    basis: SPECIAL
    load: {10: 185, 12.5: 300, 16: 570, 20: 1400, 25: 2340, 32: 3800, 40: 4900, 50: 7280, 63: 12660}
  G:
    name: extra strong
    colour: yellow
    iso: true
    deflections: [17, 20, 22.5, 25]
    basis: STEINEL and DIEMAX; C from the load ratios in SPECIAL
    load: {10: 215, 12.5: 340, 16: 670, 20: 1605, 25: 2585, 32: 4120, 40: 7010, 50: 10040, 63: 17330}
  A:
    name: ultra strong
    colour: grey
    iso: false
    deflections: [10, 12, 13.5, 15]
    basis: A and D from STEINEL, the rest from the load ratios in SPECIAL
    # The catalogue prints 12800 for hole 63; the other three loads of that hole give 18200.
    load: {10: 590, 12.5: 990, 16: 1925, 20: 2825, 25: 6140, 32: 9520, 40: 11550, 50: 18420, 63: 18200}
  T:
    name: super strong
    colour: titanium
    iso: false
  TV:
    name: light, round wire
    colour: green
    iso: false
    round_wire: true
    deflections: [25, 30, 35, 40]
    basis: estimated; those of V, which its load ratios in SPECIAL roughly follow
    load: {6.3: 10, 8.3: 15, 10: 40, 12.5: 80, 16: 150}
  TB:
    name: medium, round wire
    colour: blue
    iso: false
    round_wire: true
    deflections: [25, 30, 33.75, 37.5]
    basis: estimated; those of B, which its load ratios in SPECIAL roughly follow
    load: {6.3: 28, 8.3: 35, 10: 110, 12.5: 190, 16: 290}
  TR:
    name: strong, round wire
    colour: red
    iso: false
    round_wire: true
    deflections: [20, 25, 27.5, 30]
    basis: estimated; those of R, which its load ratios in SPECIAL roughly follow
    load: {6.3: 58, 8.3: 58, 10: 150, 12.5: 260, 16: 545}
  TG:
    name: extra strong, round wire
    colour: yellow
    iso: false
    round_wire: true
    deflections: [20, 25, 27.5, 30]
    basis: estimated; those of R, which its load ratios in SPECIAL roughly follow
    load: {6.3: 120, 8.3: 125}
  THE:
    name: round wire
    colour: unpainted
    iso: false
    round_wire: true
