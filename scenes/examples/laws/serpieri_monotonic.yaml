format: 1
title: A rough joint that dilates up to its asperities' height (multiplane law)
parameters:
  pressure: 0.2 MPa
  angle: 25 deg                 # the paper goes from 0 to 45 deg
  height: 0.1 mm                # and from 0.01 to 1 mm
law:                            # Serpieri et al. 2015, Table 1
  type: multiplane
  strength: 3 MPa
  energy: 0.3 kJ/m^2
  ductility: 0.9
  friction: 0.5
  angle: $angle
  asperity_height: $height
path:
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 1000, slip: 1 mm}
