# Two blocks are pulled apart. The stress peaks at the tensile strength, and the area under the
# curve is the mode I energy: 0.03 J on this joint of 0.01 m^2.
format: 1
title: Direct tension of a duo, rigid blocks (Venzal 2020, section 5)
dimension: 2
thickness: 100 mm
gravity: 0
parameters: {tensile_strength: 0.05 MPa, mode1_energy: 3 J/m^2, steps: 400}
materials:
  limestone: {density: 2000 kg/m^3}
laws:
  bond:                         # Venzal 2020, Table 2
    type: exponential
    normal_stiffness: 1.21e11 Pa/m
    shear_stiffness: 2.82e11 Pa/m
    tensile_strength: $tensile_strength
    shear_strength: 0.27 MPa
    mode1_energy: $mode1_energy
    mode2_energy: 206 J/m^2
    friction: 0.81
    friction_exponent: 11
bodies:
  - {name: lower, material: limestone, box: {min: [-50 mm, -70 mm], max: [50 mm, 0]}, fixed: all}
  - {name: upper, material: limestone, box: {min: [-50 mm, 0], max: [50 mm, 70 mm]}, fixed: [x, rz]}
contacts:
  - {between: [lower, upper], law: bond}
stages:
  - name: pull
    steps: $steps
    motions:
      - {body: upper, y: [2 um, 50 um, 0.2 mm, 0.8 mm]}    # short legs first, to catch the peak
probes:
  opening: {displacement: upper, along: y}
  normal_stress: {reaction: upper, along: y, per: 0.01 m^2}
