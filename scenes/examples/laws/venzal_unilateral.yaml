format: 1
title: A mortar joint sheared, let go and sheared again (exponential law)
parameters:
  pressure: 0.4 MPa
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
path:                           # section 4.2, with turning points of our own
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 100, slip: 0.02 mm}
  - {steps: 50, shear_stress: 0}      # the bond pulls the joint back
  - {steps: 400, slip: 0.2 mm}
  - {steps: 50, shear_stress: 0}      # friction now holds it
  - {steps: 200, slip: 0.4 mm}
