format: 1
title: A steel bar that yields and a joint that slides, both then unloaded
dimension: 2
thickness: 1 m
gravity: 0
materials:
  steel: {type: von_mises, density: 7850, young: 200 GPa, poisson: 0.3, yield_stress: 200 MPa}
laws:
  dry: {type: coulomb, friction: 0.5, normal_stiffness: 1e9 Pa/m, shear_stiffness: 1e9 Pa/m}
  smooth: {type: coulomb, friction: 0}
bodies:
  - {name: bar, material: steel, box: {min: [0, 0], max: [1, 1]}, mesh: [1, 1]}
  - {name: wall, material: steel, box: {min: [-1, -1], max: [0, 2]}, fixed: all}
  - {name: block, material: steel, box: {min: [-2, 0], max: [-1, 1]}, fixed: [rz]}
contacts:
  - {between: [wall, block], law: dry}
  - {between: [wall, bar], law: smooth}
stages:
  - name: hold
    steps: 1
    loads: [{body: block, x: 2 MN}]
  - name: cycle
    steps: 140
    motions:
      - {body: bar, face: x+, x: [-3 mm, -2.5 mm]}
      - {body: block, y: [3 mm, 2.6 mm]}
probes:
  pressure: {force: wall, from: bar, along: -x}
  shear: {force: wall, from: block, along: y}
output: {contacts: 50, frames: 2}
