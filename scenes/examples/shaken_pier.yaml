# For a fragility curve over synthetic_record_1.csv, synthetic_record_2.csv and synthetic_record_3.csv:
#   quoin sweep shaken_pier.yaml --vary "record=synthetic_record_*.csv" --vary "scale=0.2 to 1 by 0.1"
format: 1
title: A free-standing pier under a synthetic ground motion
dimension: 2
thickness: 1 m
parameters:
  record: synthetic_record_1.csv
  scale: 0.5                    # each record has a peak of 1 g
  duration: 4 s
materials:
  stone: {density: 2400 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.7}
bodies:
  - {name: ground, material: stone, box: {min: [-20, -1], max: [20, 0]}, fixed: all}
  - {name: pier, material: stone, box: {min: [-0.25, 0], max: [0.25, 2]}}
contacts:
  - {between: [pier, ground], law: dry}
stages:
  - {name: shake, type: dynamic, duration: $duration, step: 2 ms, ground: {x: {file: $record, scale: $scale}}}
probes:
  tilt: {rotation: pier, about: z}
output: {contacts: 0}
