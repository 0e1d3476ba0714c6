format: 1
title: A dry dome with an oculus, under its own weight
dimension: 3
materials:
  stone: {density: 2200 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.7}
bodies:
  - name: dome
    material: stone
    dome: {centre: [0, 0, 0], radius: 3 m, depth: 0.4 m, courses: 6, blocks: 12, oculus: 1.5 m, abutments: true}
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, steps: 1}
probes:
  carried: {reaction: dome.abutment, along: z}
