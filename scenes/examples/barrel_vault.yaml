format: 1
title: A barrel vault, tilted until it falls
dimension: 3
materials:
  stone: {density: 2200 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.7}
bodies:
  - name: vault
    material: stone
    barrel_vault: {centre: [0, 0, 0], radius: 2 m, depth: 0.4 m, voussoirs: 11, length: 3 m, blocks: 4, abutments: true}
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, steps: 1}
  - {name: tilt, steps: 25, gravity: [0.5 g, 0, -1 g]}
probes:
  carried: {reaction: vault, along: z}
  thrust: {reaction: vault.left, along: x}
