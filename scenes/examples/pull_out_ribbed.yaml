format: 1
title: A ribbed bar pulled from a concrete cube (Abbas 2023, section 3.4, R1)
dimension: 3
gravity: 0
parameters:
  mesh: ribbed_bar.msh          # from tools/example_meshes.py
  pull: 0.5 mm
  steps: 25
materials:                      # the strength and energy in compression are those of Table 1
  concrete: {type: mazars, density: 2400, young: 30 GPa, poisson: 0.2, tensile_strength: 3 MPa,
             tension_energy: 130 J/m^2, compressive_strength: 32.8 MPa, compression_energy: 7.2 kJ/m^2}
  steel: {type: von_mises, density: 7850, young: 200 GPa, poisson: 0.3, yield_stress: 365 MPa}
laws:                           # Tables 3 and 4
  bond: {type: tvergaard, tensile_strength: 2.16 MPa, mode1_energy: 97 J/m^2, energy_factor: 8,
         onset_opening: 0.05 mm, stiffness_ratio: 0.16, friction: 0.3}
bodies:                         # a quarter of the specimen
  - {name: test, file: $mesh, unit: mm, material: {bar: steel, concrete: concrete},
     fixed: {x-: [x], y-: [y]}}
contacts:
  - {between: [bar, concrete], law: bond}
stages:
  - name: pull
    steps: $steps
    motions:
      - {body: concrete, face: z+, z: 0}
      - {body: bar, face: z+, z: $pull}
probes:
  free_end_slip: {displacement: bar, face: z-, along: z}
  bond_stress: {reaction: bar, face: z+, along: z, per: 251.33 mm^2}   # a quarter of π × 8 × 40 mm
