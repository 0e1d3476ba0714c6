format: 1
title: A mortar joint in shear under pressure (exponential law)
parameters:
  pressure: 0.4 MPa             # the paper also has 0.6 and 0.8 MPa
law:                            # Venzal et al. 2020, Table 2: limestone and lime mortar
  type: exponential
  normal_stiffness: 1.21e11 Pa/m
  shear_stiffness: 2.82e11 Pa/m
  tensile_strength: 0.05 MPa
  shear_strength: 0.27 MPa
  mode1_energy: 3 J/m^2
  mode2_energy: 206 J/m^2
  friction: 0.81
  friction_exponent: 11
path:
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 2000, slip: 8 mm}
