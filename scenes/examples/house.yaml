# Four dry stone walls with a door and two windows, and no roof to tie them. The record is synthetic.
# For a real one: --set "north={file: PATH.AT2}" --set east=0 --set duration=20s
format: 1
title: A small house that collapses under a synthetic earthquake
dimension: 3
parameters:
  scale: 1
  east: {file: house_record.csv, column: east, scale: $scale}
  north: {file: house_record.csv, column: north, scale: $scale}
  duration: 6 s                 # the shaking ends at 4 s
  step: 2 ms
materials:
  stone: {density: 2000 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.7}
bodies:
  - {name: ground, material: stone, box: {min: [-20, -20, -1], max: [24, 23, 0]}, fixed: all}
  - name: house
    material: stone
    wall:
      origin: [0, 0, 0]
      plan: [[0, 0], [4.2, 0], [4.2, 3], [0, 3], [0, 0]]
      courses: 9
      block: [0.6, 0.3, 0.3]
      openings:
        - {side: 0, at: 0.9, width: 0.9, sill: 0, height: 2.1}
        - {side: 0, at: 2.7, width: 0.6, sill: 0.9, height: 1.2}
        - {side: 2, at: 1.5, width: 1.2, sill: 0.9, height: 1.2}
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, steps: 1}
  - {name: shake, type: dynamic, duration: $duration, step: $step, ground: {x: $east, y: $north}}
probes:
  drop: {displacement: house, along: -z}      # of the centre of mass
  base_shear: {force: ground, from: house, along: y}
output: {contacts: 0, frames: 120}
