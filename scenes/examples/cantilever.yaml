format: 1
title: A meshed stone cantilever under a load at its tip
dimension: 2
thickness: 200 mm
gravity: 0
parameters:
  mesh: [20, 2]
  load: 100 N                   # beam theory gives a sag of 0.80 mm
materials:
  stone: {density: 2400 kg/m^3, young: 20 GPa, poisson: 0.2}
bodies:
  - {name: beam, material: stone, box: {min: [0, 0], max: [2 m, 100 mm]}, mesh: $mesh, fixed: {x-: all}}
stages:
  - {name: load, steps: 4, loads: [{body: beam, face: x+, y: -$load}]}
probes:
  sag: {displacement: beam, face: x+, along: -y}
  moment: {reaction: beam, face: x-, about: z}
