"""Synthetic laboratory curves, and calibration files that fit them."""

import json
import math
import random
from typing import Any, Callable

from support import CommandTest, read_rows

Curve = list[tuple[float, float]]
Law = dict[str, Any]

# Venzal et al. 2020, Table 2.
MORTAR: Law = {"type": "exponential", "normal_stiffness": 1.21e11, "shear_stiffness": 2.82e11,
               "tensile_strength": 5e4, "shear_strength": 2.7e5, "mode1_energy": 3,
               "mode2_energy": 206, "friction": 0.81, "friction_exponent": 11}
SHEAR_KEYS = ("shear_stiffness", "shear_strength", "mode2_energy", "friction", "friction_exponent")


def sampled(stress: Callable[[float], float], end: float, rows: int = 200) -> Curve:
    """The rows are closest at the start, as a laboratory takes them."""
    jumps = [0] + [end * 1e-5 ** (1 - row / rows) for row in range(rows + 1)]
    return [(jump, stress(jump)) for jump in jumps]


def bond(jump: float, stiffness: float, strength: float, energy: float) -> tuple[float, float]:
    """The stress and the damage in one mode: Venzal's Eqs. 8 to 10."""
    limit = strength / stiffness
    if jump <= limit:
        return stiffness * jump, 0
    stress = strength * math.exp(strength * (limit - jump) / (energy - strength * limit / 2))
    return stress, 1 - stress / (stiffness * jump)


def mortar_tension(opening: float) -> float:
    return bond(opening, 1.21e11, 5e4, 3)[0]


def mortar_shear(slip: float, pressure: float) -> float:
    """Venzal's Eq. 32."""
    stress, damage = bond(slip, 2.82e11, 2.7e5, 206)
    return stress + 0.81 * damage ** 11 * pressure


def mortar_curve(pressure: float, end: float = 8e-3, rows: int = 200) -> Curve:
    return sampled(lambda slip: mortar_shear(slip, pressure), end, rows)


def noisy(curve: Curve, share: float, seed: int) -> Curve:
    """The deviation is a share of the peak, so it is at least that share of every reading."""
    deviation = share * max(stress for _, stress in curve)
    draw = random.Random(seed)
    return [(jump, stress + draw.gauss(0, deviation)) for jump, stress in curve]


def unknown(law: Law, *keys: str, **bounds: list[Any]) -> Law:
    """The law with some values hidden, off centre, in wide bounds."""
    bounds = {key: [law[key] / 4, law[key] * 15] for key in keys} | bounds
    return law | {key: {"fit": pair} for key, pair in bounds.items()}


class CalibrationTest(CommandTest):
    def table(self, curve: Curve, header: str = "jump [m],stress [Pa]", **test: Any) -> Any:
        """Writes a curve, and returns its entry for `tests`."""
        name = f"synthetic_{len(list(self.folder.glob('*.csv')))}.csv"
        rows = "".join(f"{jump:.9g},{stress:.9g}\n" for jump, stress in curve)
        (self.folder / name).write_text(f"Synthetic curve\n{header}\n{rows}", encoding="utf-8")
        return {"file": name} | test

    def mortar_tables(self) -> list[Any]:
        return [self.table(mortar_curve(pressure), normal_stress=-pressure)
                for pressure in (4e5, 8e5)]

    def driven(self, law: Law, path: list[Any], jump: str, stress: str) -> Curve:
        """By `quoin law`, which the validation tests hold to the papers."""
        (self.folder / "drive.yaml").write_text(json.dumps({"format": 1, "law": law, "path": path}))
        rows = read_rows(self.quoin("law", "drive.yaml").stdout)
        return [(float(row[jump]), float(row[stress])) for row in rows]

    def calibrate(self, status: int = 0, **keys: Any) -> str:
        """Returns what it prints."""
        (self.folder / "fit.yaml").write_text(json.dumps({"format": 1} | keys, indent=1))
        return self.quoin("calibrate", "fit.yaml", "-o", "out", status=status).stderr

    def estimates(self) -> Any:
        return self.summary()["laws"][0]["parameters"]

    def assert_recovers(self, law: Law, keys: Any, within: float) -> None:
        for key in keys:
            with self.subTest(key):
                self.assert_near(self.estimates()[key]["value"], law[key], within)
