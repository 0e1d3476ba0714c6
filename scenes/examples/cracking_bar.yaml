format: 1
title: A concrete bar pulled apart, which dissipates the same energy on any mesh (Mazars damage)
dimension: 2
thickness: 20 mm
gravity: 0
parameters:
  mesh: [5, 1]
materials:                      # Abbas et al. 2023, section 2.3
  concrete: {type: mazars, density: 2400, young: 30 GPa, poisson: 0.2, tensile_strength: 3 MPa,
             tension_energy: 80 J/m^2, compressive_strength: 32.8 MPa, compression_energy: 7.2 kJ/m^2}
bodies:
  - {name: bar, material: concrete, box: {min: [0, 0], max: [100 mm, 20 mm]}, mesh: $mesh,
     fixed: {x-: [x], y-: [y]}}
stages:
  - name: pull
    steps: 100
    motions:
      - {body: bar, face: x+, x: 0.2 mm}
probes:
  stretch: {displacement: bar, face: x+, along: x}
  stress: {reaction: bar, face: x+, along: x, per: 400 mm^2}
