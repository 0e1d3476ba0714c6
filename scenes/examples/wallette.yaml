format: 1
title: Shear of a masonry wallette with meshed bricks (Yu 2024, section 3.1)
# A quarter of the specimen, cut on its two planes of symmetry. The bricks' sizes are assumed.
dimension: 3
gravity: 0
parameters:
  pressure: 0.4 MPa             # the paper also has 0.2 and 0.65 MPa
  mesh: [2, 1, 4]
  steps: 200
materials:
  brick: {density: 1800 kg/m^3, young: 14 GPa, poisson: 0.15}
laws:
  mortar:                       # Yu et al. 2024, Table 1
    type: ppr
    tensile_strength: 0.2295 MPa
    shear_strength: 0.2295 MPa
    mode1_energy: 0.125 N/mm
    mode2_energy: 0.45 N/mm
    normal_slope: 0.06
    shear_slope: 0.06
    normal_shape: 5
    shear_shape: 5
    friction: 0.77
    friction_exponent: 1
bodies:
  - name: middle
    material: brick
    box: {min: [0, 0, 0], max: [50 mm, 80 mm, 250 mm]}
    mesh: $mesh
    fixed: {x-: [x], y-: [y], z+: [z]}
  - name: side
    material: brick
    box: {min: [50 mm, 0, 0], max: [150 mm, 80 mm, 250 mm]}
    mesh: $mesh
    fixed: {y-: [y]}
contacts:
  - {between: [middle, side], law: mortar}
stages:
  - {name: compress, steps: 1, loads: [{body: side, face: x+, pressure: $pressure}]}
  - {name: shear, steps: $steps, motions: [{body: side, face: z-, z: 10 mm}]}
probes:
  displacement: {displacement: side, face: z-, along: z}
  shear_stress: {reaction: side, face: z-, along: z, per: 0.02 m^2}
