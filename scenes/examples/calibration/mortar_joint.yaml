format: 1
title: A mortar joint, from synthetic curves in tension and in shear
law:
  type: exponential
  normal_stiffness: {fit: [10 N/mm^3, 1000 N/mm^3]}
  shear_stiffness: {fit: [10 N/mm^3, 1000 N/mm^3]}
  tensile_strength: {fit: [0.01 MPa, 1 MPa]}
  shear_strength: {fit: [0.01 MPa, 1 MPa]}
  mode1_energy: {fit: [0.5 J/m^2, 100 J/m^2]}
  mode2_energy: {fit: [10 J/m^2, 1000 J/m^2]}
  friction: {fit: [0.3, 1.2]}
  friction_exponent: {fit: [0.5, 30]}
tests:
  - {file: synthetic_tension.csv, type: tension}
  - {file: synthetic_shear_400kPa.csv, normal_stress: -0.4 MPa}
  - {file: synthetic_shear_600kPa.csv, normal_stress: -0.6 MPa}
  - {file: synthetic_shear_800kPa.csv, normal_stress: -0.8 MPa}
