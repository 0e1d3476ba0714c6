format: 1
title: A brick joint in shear under pressure (ppr law)
parameters:
  pressure: 0.4 MPa             # the paper also has 0.2 and 0.65 MPa
law:                            # Yu et al. 2024, Table 1
  type: ppr
  tensile_strength: 0.2295 MPa
  shear_strength: 0.2295 MPa
  mode1_energy: 0.125 N/mm
  mode2_energy: 0.45 N/mm
  normal_slope: 0.06
  shear_slope: 0.06
  normal_shape: 5
  shear_shape: 5
  friction: 0.77
  friction_exponent: 1
path:
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 1000, slip: 10 mm}
