format: 1
title: A split granite joint that wears (multiplane law)
parameters:
  pressure: 1 MPa
  angle: 30 deg                 # both angles are 0 for the saw-cut joint
  final_angle: 9 deg
law:                            # Serpieri et al. 2015, section 4.1.5
  type: multiplane
  strength: 0.025 MPa           # next to no bond, as in their Table 2
  energy: 0.5 J/m^2
  ductility: 0.99
  friction: 0.69                # 34.6 degrees
  angle: $angle
  final_angle: $final_angle
  asperity_height: 4 mm
  wear_energy: 6.666 N/mm
path:                           # the pressure and the turning points are our own
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 800, slip: [15 mm, 0, -15 mm, 0, 15 mm, 0, -15 mm, 0]}
