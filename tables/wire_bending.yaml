# Allowed stress over tensile strength for extension and torsion springs. Source keys: sources.yaml.
# body and hook_torsion are shear; hook_bending and torsion_spring are bending. Where the source
# gives a range, its lower end. Materials go by their own key, or else by the one they are like.

static:
  source: SHIG-T
  classes:
    - materials: [music_wire, hard_drawn]
      shares: {body: 0.45, hook_torsion: 0.40, hook_bending: 0.75, torsion_spring: 0.78}
    - materials: [oil_tempered, chrome_vanadium, chrome_silicon]
      shares: {body: 0.45, hook_torsion: 0.40, hook_bending: 0.75, torsion_spring: 0.87}
    # The last class also stands in for any other wire, as an estimate.
    - materials: [stainless_302, stainless_316, inconel_x750, monel_400, phosphor_bronze,
                  beryllium_copper, spring_brass, nickel_silver]
      shares: {body: 0.35, hook_torsion: 0.30, hook_bending: 0.55, torsion_spring: 0.61}

# Bending from zero, at 1e5, 1e6 and 1e7 cycles. No peened figure is known for the others.
fatigue:
  source: ODOP
  classes:
    - materials: [music_wire, hard_drawn, oil_tempered, chrome_vanadium, chrome_silicon,
                  stainless_17_7ph]
      shares: [0.51, 0.47, 0.45]
    - materials: [stainless_302, stainless_316, inconel_x750, monel_400, phosphor_bronze,
                  beryllium_copper, spring_brass]
      shares: [0.50, 0.45, 0.40]

# These replace the first two of the above.
torsion_spring_fatigue:
  source: SHIG-T
  classes:
    - materials: [music_wire, stainless_302]
      shares: {unpeened: [0.53, 0.50], peened: [0.62, 0.60]}
    - materials: [chrome_vanadium]
      shares: {unpeened: [0.55, 0.53], peened: [0.64, 0.62]}
