format: 1
title: A joint with cohesion, sheared and then pulled apart (mohr_coulomb law)
parameters:
  pressure: 2 MPa
  friction: 1                   # 45 degrees
  brittle: false
law:                            # Abbas et al. 2023, appendix B
  type: mohr_coulomb
  friction: $friction
  cohesion: 3 MPa
  tensile_strength: 3 MPa
  normal_stiffness: 1e11 Pa/m
  shear_stiffness: 1e11 Pa/m
  brittle: $brittle
path:
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 200, slip: 0.2 mm}
  - {steps: 20, shear_stress: 0}
  - {steps: 1, normal_stress: 0}
  - {steps: 100, opening: 0.05 mm}
