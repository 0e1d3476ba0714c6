"""Plots the triplet's cycles at three pressures. With a file name, saves the picture there."""

import sys
from pathlib import Path

import matplotlib.pyplot as plt

import quoin

scene = Path(__file__).resolve().parents[3] / "scenes" / "examples" / "triplet_rigid.yaml"

for pressure in ("0.8 MPa", "0.59 MPa", "0.3 MPa"):
    probes = quoin.run(scene, {"pressure": pressure}).probes
    plt.plot(probes["slip"] * 1e3, probes["shear_stress"] / 1e6, label=pressure)

plt.xlabel("slip (mm)")
plt.ylabel("shear stress (MPa)")
plt.legend(title="pressure")
if len(sys.argv) > 1:
    plt.savefig(sys.argv[1])
else:
    plt.show()
