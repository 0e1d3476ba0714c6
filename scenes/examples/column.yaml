format: 1
title: A column of drums, tilted until it topples
dimension: 3
materials:
  marble: {density: 2700 kg/m^3}
laws:
  dry: {type: coulomb, friction: 0.7}
bodies:
  - {name: floor, material: marble, box: {min: [-1, -1, -0.3], max: [1, 1, 0]}, fixed: all}
  - name: column
    material: marble
    column: {origin: [0, 0, 0], height: 6 m, drums: 8, diameter: 1.1 m, top_diameter: 0.85 m}
contacts:
  - {between: ["*", "*"], law: dry}
stages:
  - {name: settle, steps: 1}
  - {name: tilt, steps: 25, gravity: [0.5 g, 0, -1 g]}
probes:
  carried: {force: column, from: floor, along: z}
