format: 1
title: The work of separation, opening first and then slipping (exponential law)
parameters:                     # to slip first: opening=0, slip=final_slip and final_opening=4mm
  opening: 0.2 mm
  slip: 0
  final_opening: 0.2 mm
  final_slip: 4 mm
law:                            # the energies of Venzal et al. 2020, section 3.2; the rest is ours
  type: exponential
  normal_stiffness: 2e10 Pa/m
  shear_stiffness: 2e10 Pa/m
  tensile_strength: 1 MPa
  shear_strength: 1 MPa
  mode1_energy: 200 J/m^2
  mode2_energy: 400 J/m^2
  friction: 0
  friction_exponent: 1
path:
  - {steps: 1000, opening: $opening, slip: $slip}
  - {steps: 2000, opening: $final_opening, slip: $final_slip}
