format: 1
title: A dry stack of 63 by 20 blocks in 3D, with 10,000 contact points
dimension: 3
materials:
  stone: {density: 2000 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.6}
bodies:
  - {name: base, material: stone, box: {min: [-1, -1, -0.2], max: [27, 1.2, 0]}, fixed: all}
  - name: stack
    material: stone
    wall: {origin: [0, 0, 0], length: 25.2 m, courses: 20, block: [0.4, 0.2, 0.2], bond: stack}
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, type: dynamic, duration: 20 ms, step: 1 ms}
probes:
  base_load: {force: base, from: stack, along: -z}
output: {contacts: 0}
