format: 1
title: A joint that carries any stress and never moves (tied law)
law: {type: tied}
path:
  - {steps: 30, normal_stress: [1 MPa, -1 MPa, 0]}
  - {steps: 30, shear_stress: [1 MPa, -1 MPa, 0]}
