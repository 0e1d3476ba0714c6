format: 1
title: A cracked rough joint that wears over two cycles (multiplane law)
parameters:
  pressure: 2 MPa
  angle: 30 deg
  final_angle: 7 deg
  height: 5 mm
  wear_energy: 20 kJ/m^2
law:                            # Serpieri et al. 2015, Table 2 and section 4.1.5
  type: multiplane
  strength: 0.025 MPa
  energy: 0.5 J/m^2
  ductility: 0.99
  friction: 0.5
  angle: $angle
  final_angle: $final_angle
  asperity_height: $height
  wear_energy: $wear_energy
path:                           # the turning points are our own
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 800, slip: [10 mm, 0, -10 mm, 0, 10 mm, 0, -10 mm, 0]}
