format: 1
title: One element unloaded and reloaded in shear (ppr law)
parameters:
  pressure: 0.05 MPa            # 0 for the curve with no friction
  unloading_shape: 1
law:                            # Yu et al. 2024, section 2.3
  type: ppr
  tensile_strength: 0.075 MPa
  shear_strength: 0.075 MPa
  mode1_energy: 0.16 N/mm
  mode2_energy: 0.16 N/mm
  normal_slope: 0.4
  shear_slope: 0.4
  normal_shape: 4
  shear_shape: 4
  friction: 0.504
  friction_exponent: 1.7
  shear_unloading_shape: $unloading_shape
path:                           # the pressure and the turning points are our own
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 1000, slip: [2 mm, 0.5 mm, 3 mm, -1 mm, 5 mm]}
