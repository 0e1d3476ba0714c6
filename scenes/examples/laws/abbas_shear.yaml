format: 1
title: A steel-concrete bond in shear under pressure (tvergaard law)
parameters:
  pressure: 5 MPa               # the peak sinks into the residual near 20 MPa
law:                            # Abbas et al. 2023, Table 2
  type: tvergaard
  tensile_strength: 3 MPa
  mode1_energy: 300 J/m^2
  onset_opening: 0.02 mm
  stiffness_ratio: 1
  friction: 0.4
path:
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 1500, slip: 1.5 mm}
