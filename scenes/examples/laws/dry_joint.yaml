format: 1
title: An elastic dry joint sheared back and forth (coulomb law)
parameters:
  pressure: 0.5 MPa
law: {type: coulomb, friction: 0.62, normal_stiffness: 6 N/mm^3, shear_stiffness: 2.5 N/mm^3}
path:
  - {steps: 1, normal_stress: -$pressure}
  - {steps: 600, slip: [0.5 mm, -0.5 mm, 0.5 mm]}
