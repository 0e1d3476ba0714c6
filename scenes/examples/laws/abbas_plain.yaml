format: 1
title: Tvergaard's bond with neither friction nor stiffening (tvergaard law)
parameters:
  opening: 0
law:                            # Abbas et al. 2023, appendix A
  type: tvergaard
  tensile_strength: 3 MPa
  mode1_energy: 200 J/m^2
  onset_opening: 0.01 mm
  stiffness_ratio: 1
  friction: 0
  stiffening: false
path:
  - {steps: 20, opening: $opening}
  - {steps: 500, slip: 0.5 mm}
