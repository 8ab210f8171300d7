# Stock power springs, in inches and inch pounds. Thickness and length are read from the part number.
# A row is: thickness, width, length, arbor, case bore, torque, turns.

source: VULCAN
conventional:
  SPS16F77VS: [0.016, 0.375, 77, 0.25, 1.8, 4.5, 12]
  SPS20F65VS: [0.02, 0.375, 65, 0.25, 1.8, 7, 9]
prestressed:
  SCP4G202VS: [0.004, 0.5, 202, 0.25, 1.5, 0.41, 44]
  SCP7.5D50VS: [0.0075, 0.25, 50, 0.25, 1, 0.73, 11.5]
  SCP6G135VS: [0.006, 0.5, 135, 0.25, 1.5, 0.93, 30]
  SCP8G108VS: [0.008, 0.5, 108, 0.25, 1.5, 1.65, 22]
  SCP10G81VS: [0.01, 0.5, 81, 0.25, 1.5, 2.58, 17]
  SCP18D162VS: [0.018, 0.25, 162, 0.625, 2.8, 4.2, 14]
  SCP13G59VS: [0.013, 0.5, 59, 0.25, 1.5, 4.32, 11.5]
  SCP18G198VS: [0.018, 0.5, 198, 0.625, 3, 8.3, 16.5]
least_arbor_in_thicknesses: [15, EVANS]
