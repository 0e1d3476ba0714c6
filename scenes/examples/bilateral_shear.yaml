# A mortar joint is sheared to and fro under constant pressure. At each reversal the shear stress
# jumps by twice the friction bound, which grows as the bond breaks.
format: 1
title: Bilateral cyclic shear of one joint (Venzal 2020, section 4.2)
dimension: 2
thickness: 100 mm
gravity: 0
parameters: {pressure: 0.6 MPa, steps: 900}
materials:
  limestone: {density: 2000 kg/m^3}
laws:
  bond:                         # Venzal 2020, Table 2
    type: exponential
    normal_stiffness: 1.21e11 Pa/m
    shear_stiffness: 2.82e11 Pa/m
    tensile_strength: 0.05 MPa
    shear_strength: 0.27 MPa
    mode1_energy: 3 J/m^2
    mode2_energy: 206 J/m^2
    friction: 0.81
    friction_exponent: 11
bodies:
  - {name: base, material: limestone, box: {min: [-100 mm, -50 mm], max: [100 mm, 0]}, fixed: all}
  - {name: block, material: limestone, box: {min: [-50 mm, 0], max: [50 mm, 50 mm]}, fixed: [rz]}
contacts:
  - {between: [base, block], law: bond}
stages:
  - name: compress
    steps: 1
    loads: [{body: block, face: y+, pressure: $pressure}]
  - name: cycles
    steps: $steps
    motions:
      - {body: block, x: [20 um, -20 um, 0.1 mm, -0.1 mm, 0.5 mm, -0.5 mm, 2 mm, -2 mm, 0]}
probes:
  slip: {displacement: block, along: x}
  shear_stress: {reaction: block, along: x, per: 0.01 m^2}
