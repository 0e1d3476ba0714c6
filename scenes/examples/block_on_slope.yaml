# The slope is steeper than the friction angle of 26.6 deg, so the block slides down it at
# g (sin a - friction cos a) = 0.657 m/s^2. With --set angle=25deg it holds.
format: 1
title: A block on a slope
dimension: 2
thickness: 1 m
parameters: {angle: 30 deg, friction: 0.5, duration: 2 s, step: 10 ms}
materials:
  stone: {density: 2000 kg/m^3}
laws:
  dry: {type: coulomb, friction: $friction}
bodies:
  - {name: slope, material: stone, box: {min: [-1, -0.2], max: [20, 0]}, rotate: {angle: -$angle}, fixed: all}
  - {name: block, material: stone, box: {min: [-0.3, 0], max: [0.3, 0.2]}, rotate: {angle: -$angle}}
contacts:
  - {between: [block, slope], law: dry}
stages:
  - {name: slide, type: dynamic, duration: $duration, step: $step}
probes:
  advance: {displacement: block, along: x}
  drop: {displacement: block, along: -y}
