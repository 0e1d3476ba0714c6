format: 1
title: A meshed block, so stiff that it rocks like a rigid one
dimension: 2
thickness: 1 m
parameters: {young: 1e14 Pa, mesh: [2, 4], duration: 2.2 s, step: 0.1 ms}
materials:
  granite: {density: 2700 kg/m^3, young: $young, poisson: 0.2}
laws:
  dry: {type: coulomb, friction: 1}
bodies:
  - {name: ground, material: granite, box: {min: [-2, -0.2], max: [2, 0]}, fixed: all}
  - name: block
    material: granite
    box: {min: [-0.25, 0], max: [0, 1]}
    mesh: $mesh
    rotate: {angle: -7 deg, about: [0, 0]}
contacts:
  - {between: [block, ground], law: dry}
stages:
  - {name: rock, type: dynamic, duration: $duration, step: $step}
probes:
  rotation: {rotation: block, about: z}        # from the released position
