format: 1
title: A joint of ridges or pyramids, sheared in any direction (multiplane law)
parameters:
  sides: 4                      # 2 is the paper's pattern RT; 3, 4, 6 and 32 are its RP-3 to RP-32
  direction: 0 deg
  pressure: 0
law:                            # Albarella et al. 2015, section 4.4
  type: multiplane
  strength: 3 MPa
  energy: 300 J/m^2
  ductility: 0.9
  friction: 0.5
  angle: 30 deg
  sides: $sides
path:
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 500, slip: 1 mm, direction: $direction}
