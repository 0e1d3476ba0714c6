format: 1
title: A dry joint crushed, released and crushed again
law:
  type: coulomb
  friction: 0.6
  normal_stiffness: 80 N/mm^3
  shear_stiffness: 35 N/mm^3
  compressive_strength: 10 MPa
  crushing_energy: 5 N/mm
  residual_strength: 1.5 MPa
path:
  - {steps: 100, opening: -0.5 mm}
  - {steps: 20, normal_stress: 0}
  - {steps: 400, opening: -3 mm}
