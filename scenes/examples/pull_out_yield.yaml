format: 1
title: A ribbed bar pulled from a concrete cylinder until it hardens (Serpieri 2015, section 4.2)
dimension: 2
gravity: 0
parameters:
  mesh: long_bar.msh            # from tools/example_meshes.py
  steps: 52
materials:                      # Tables 3 and 4
  concrete: {density: 2400, young: 26.21 GPa, poisson: 0.2}
  steel:
    type: von_mises
    density: 7850
    young: 190 GPa
    poisson: 0.3
    yield_stress: 350 MPa
    hardening: [[0.0146, 350 MPa], [0.0164, 360 MPa], [0.0206, 390 MPa], [0.0224, 400 MPa],
                [0.0242, 410 MPa], [0.026, 415 MPa], [0.0278, 427 MPa], [0.0292, 433 MPa],
                [0.0314, 444 MPa], [0.0352, 450 MPa], [0.038, 460 MPa]]
laws:                           # Table 5
  ribs: {type: multiplane, strength: 1 MPa, energy: 0.1 N/mm, ductility: 0.995, friction: 0.7,
         angle: 45 deg, final_angle: 0, asperity_height: 1.5 mm, wear_energy: 33.3 N/mm}
  clay: {type: multiplane, strength: 0.5 MPa, energy: 0.05 N/mm, ductility: 0.995, friction: 0.6,
         angle: 1.75 deg, final_angle: 0, asperity_height: 0.5 mm, wear_energy: 33.3 N/mm}
  glue: {type: tied}
bodies:
  - {name: test, file: $mesh, unit: mm, plane: axisymmetric,
     material: {bar: steel, sleeved: concrete, bonded: concrete}}
contacts:
  - {between: [bar, sleeved], law: clay}
  - {between: [bar, bonded], law: ribs}
  - {between: [sleeved, bonded], law: glue}
stages:
  - name: pull
    steps: $steps
    motions:
      - {body: sleeved, face: y+, y: 0}
      - {body: bar, face: y+, y: 5.2 mm}
probes:
  pull: {displacement: bar, face: y+, along: y}
  bar_stress: {reaction: bar, face: y+, along: y, per: 298.65 mm^2}
  strain_in_sleeve: {strain: bar, component: yy, at: [5 mm, 100 mm]}
  strain_at_200_mm: {strain: bar, component: yy, at: [5 mm, -200 mm]}
  free_end_slip: {displacement: bar, face: y-, along: y}
