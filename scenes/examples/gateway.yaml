format: 1
title: A gateway read from an OBJ file, with a notched lintel
dimension: 3
materials:
  stone: {density: 2400 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.7}
bodies:
  - {name: gate, material: stone, file: gateway.obj, unit: cm, supports: {below: -1 cm}}
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, steps: 1}
probes:
  carried: {reaction: gate, along: z}
