# Fitted by quoin calibrate. All numbers are SI, and the comments are 95% intervals.
format: 1
law:
  type: exponential
  normal_stiffness: 121000000000
  shear_stiffness: 282000013280.06165            # 2.817e+11 to 2.823e+11
  tensile_strength: 50000
  shear_strength: 269997.1174120719              # 2.698e+05 to 2.702e+05
  mode1_energy: 3
  mode2_energy: 205.98588050669082               # 205.4 to 206.5
  friction: 0.8100110318857999                   # 0.8097 to 0.8103
  friction_exponent: 11.000401220688579          # 10.98 to 11.02
path:
  - {steps: 1, normal_stress: -400000}
  - {steps: 1000, slip: 8.000e-03}
