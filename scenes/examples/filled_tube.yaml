format: 1
title: A concrete-filled steel tube under an eccentric load (Yu 2024, section 3.2)
dimension: 3
gravity: 0
parameters:
  mesh: filled_tube.msh         # gapped_tube.msh has a gap of 7.5 mm at +x; see tools/example_meshes.py
  eccentricity: 20 mm
  shortening: 0.6 mm            # of half the column
  steps: 15
materials:
  steel: {type: von_mises, density: 7850, young: 210 GPa, poisson: 0.3, yield_stress: 335 MPa}
  concrete: {type: mazars, density: 2400, young: 30 GPa, poisson: 0.2, tensile_strength: 3 MPa,
             tension_energy: 130 J/m^2, compressive_strength: 32.8 MPa, compression_energy: 7.2 kJ/m^2}
laws:                           # Table 3
  bond: {type: ppr, tensile_strength: 0.2 MPa, shear_strength: 1 MPa, mode1_energy: 0.04 N/mm,
         mode2_energy: 0.4 N/mm, normal_slope: 0.25, shear_slope: 0.25, normal_shape: 5,
         shear_shape: 5, friction: 0.6, friction_exponent: 4}
  smooth: {type: coulomb, friction: 0}
  weld: {type: tied}
bodies:                         # half the section, from mid-height up
  - {name: column, file: $mesh, unit: mm, material: {tube: steel, core: concrete},
     fixed: {y-: [y], z-: [z]}}
  - {name: platen, material: steel, box: {min: [-90 mm, -70 mm, 150 mm], max: [90 mm, 70 mm, 152 mm]},
     translate: [$eccentricity, 0, 0], fixed: [x, y, rx, rz]}    # it pivots about its centre
contacts:
  - {between: [tube, core], law: bond}
  - {between: [platen, tube], law: weld}
  - {between: [platen, core], law: smooth}
stages:
  - name: press
    steps: $steps
    motions:
      - {body: platen, z: -$shortening}
probes:
  shortening: {displacement: platen, along: -z}
  half_load: {reaction: platen, along: -z}
  deflection: {displacement: tube, face: z-, along: -x}
