format: 1
title: A corner in Flemish bond, with a window
dimension: 3
materials:
  brick: {density: 1800 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.7}
bodies:
  - {name: ground, material: brick, box: {min: [-0.2, -0.2, -0.1], max: [1.8, 1.1, 0]}, fixed: all}
  - name: wall
    material: brick
    wall:
      origin: [0, 0, 0]
      plan: [[0, 0], [1.575, 0], [1.575, 0.9]]
      courses: 10
      block: [215 mm, 102.5 mm, 65 mm]
      joint: 10 mm
      bond: flemish
      openings: [{at: 450 mm, width: 450 mm, sill: 225 mm, height: 300 mm}]
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, steps: 1}
probes:
  carried: {force: wall, from: ground, along: z}
