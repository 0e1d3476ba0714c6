format: 1
title: A steel-concrete bond pulled, pressed and pulled apart (tvergaard law)
law:                            # Abbas et al. 2023, Table 2
  type: tvergaard
  tensile_strength: 3 MPa
  mode1_energy: 300 J/m^2
  onset_opening: 0.02 mm
  stiffness_ratio: 1
  friction: 0.4
path:
  - {steps: 200, opening: 0.1 mm}
  - {steps: 240, opening: -0.02 mm}
  - {steps: 1520, opening: 1.5 mm}
