format: 1
title: A dry stack of 313 by 8 blocks in 2D, with 10,000 contact points
dimension: 2
thickness: 0.2 m
materials:
  stone: {density: 2000 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.6}
bodies:
  - {name: base, material: stone, box: {min: [-1, -0.2], max: [127, 0]}, fixed: all}
  - name: stack
    material: stone
    wall: {origin: [0, 0], length: 125.2 m, courses: 8, block: [0.4, 0.2], bond: stack}
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, type: dynamic, duration: 20 ms, step: 1 ms}
probes:
  base_load: {force: base, from: stack, along: -y}
output: {contacts: 0}
