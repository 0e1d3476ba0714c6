format: 1
title: A dry wall of any size, as the ground starts to move
dimension: 3
parameters: {length: 20 m, courses: 20, amplitude: 0.3 g}
materials:
  stone: {density: 2000 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.6}
bodies:
  - {name: base, material: stone, box: {min: [0, -1, -0.2], max: [$length, 1.2, 0]}, fixed: all}
  - name: wall
    material: stone
    wall: {origin: [0, 0, 0], length: $length, courses: $courses, block: [0.4, 0.2, 0.2], bond: running}
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, type: dynamic, duration: 5 ms, step: 1 ms}
  - name: shake
    type: dynamic
    duration: 15 ms
    step: 1 ms
    ground: {x: {sine: {amplitude: $amplitude, period: 0.4 s}}}
probes:
  base_shear: {force: base, from: wall, along: -x}
  base_load: {force: base, from: wall, along: -z}
output: {contacts: 0, frames: 0}
