format: 1
title: A shaft of brick and concrete under earth pressure, from a Gmsh file
# A quarter of the ring. Gmsh made the mesh from shaft_lining.geo.
dimension: 2
thickness: 1 m
gravity: 0
parameters:
  pressure: 200 kPa
materials:
  brick: {density: 1800 kg/m^3, young: 5 GPa, poisson: 0.15}
  concrete: {density: 2400 kg/m^3, young: 30 GPa, poisson: 0.2}
laws:
  dry: {type: coulomb, friction: 0.6}
bodies:
  - name: shaft
    file: shaft_lining.msh
    unit: mm
    plane: strain
    material: {brickwork: brick, backing: concrete}
    fixed: {east: [y], north: [x]}
contacts:
  - {between: [brickwork, backing], law: dry}
stages:
  - {name: backfill, steps: 2, loads: [{body: backing, face: outside, pressure: $pressure}]}
probes:
  brick_thrust: {reaction: brickwork, face: east, along: y}
  concrete_thrust: {reaction: backing, face: east, along: y}
  closure: {displacement: brickwork, face: east, along: -x}
  brick_stress: {stress: brickwork, component: yy, at: [1.1 m, 0]}
