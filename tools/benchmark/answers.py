"""The known answer of each benchmark scene. None of these values comes from Quoin.

Each function raises Failure if a run is off. docs/validation.md gives the sources.
"""

import math
from typing import Sequence

from tools.benchmark.measure import Failure, Run
from tools.validation.table import Row

GRAVITY = 9.81


def expect(what: str, value: float, reference: float, within: float) -> None:
    """`within` is a share of the reference."""
    if not abs(value - reference) <= within * abs(reference):
        raise Failure(f"{what} is {value:.5g}, not {reference:.5g} within {100 * within:.2g}%")


def tabulate(run: Run, case: str, source: str, value: float, reference: str) -> None:
    """Gives the validation page a row, which `tools/validate --bench NAME` writes."""
    run.rows.append(Row(case, source, reference, value, is_long=True))


def validate(run: Run, case: str, source: str, value: float, reference: float,
             within: float) -> None:
    expect(case, value, reference, within)
    tabulate(run, case, source, value, f"{reference:.5g} ± {100 * within:.2g}%")


def expect_status(run: Run, status: str) -> None:
    if run.summary["status"] != status:
        raise Failure(f"the status is {run.summary['status']}, not {status}")


def amplitude(values: Sequence[float]) -> float:
    return max(abs(value) for value in values)


def first_reaching(run: Run, across: str, up: str, target: float) -> float:
    """Interpolates one probe where another first rises to the target."""
    xs, ys = run.probes[across], run.probes[up]
    for i in range(1, len(xs)):
        # At a turning point the probe reaches the target only to the solver's tolerance.
        if xs[i] >= target * (1 - 1e-4):
            share = min(1.0, (target - xs[i - 1]) / (xs[i] - xs[i - 1]))
            return ys[i - 1] + share * (ys[i] - ys[i - 1])
    raise Failure(f"{across} never reaches {target:g}")


def expect_curve(run: Run, across: str, up: str, points: Sequence[tuple[float, float]],
                 within: float) -> None:
    expect_status(run, "completed")
    for x, y in points:
        expect(f"{up} at a {across} of {x:g}", first_reaching(run, across, up, x), y, within)


def triplet(run: Run) -> None:
    """Venzal 2020, Eq. 32."""
    expect_curve(run, "slip", "shear_stress",
                 [(5e-6, 0.2560e6), (5e-5, 0.5192e6), (2e-4, 0.5215e6), (5e-4, 0.4777e6),
                  (1e-3, 0.4404e6), (2e-3, 0.4217e6), (3e-3, 0.4193e6)], within=0.005)


def triplet_meshed(run: Run) -> None:
    """From LMGC90."""
    expect_curve(run, "slip", "shear_stress", [(5e-6, 0.229e6)], within=0.03)
    expect_curve(run, "slip", "shear_stress",
                 [(5e-5, 0.517e6), (2e-4, 0.522e6), (5e-4, 0.478e6), (1e-3, 0.440e6),
                  (2e-3, 0.420e6), (3e-3, 0.417e6)], within=0.01)


def shear_wall(run: Run) -> None:
    expect_curve(run, "drift", "shear_stress",
                 [(1e-4, 0.300e6), (2e-4, 0.334e6), (5e-4, 0.362e6), (1e-3, 0.377e6),
                  (2e-3, 0.375e6)], within=0.03)
    expect("the peak", max(run.probes["shear_stress"]), 0.380e6, within=0.03)


def dry_stone_wall(run: Run) -> None:
    expect_curve(run, "drift", "force", [(5e-3, 42.5e3), (15e-3, 47.2e3)], within=0.05)


def arch(run: Run, collapse: float) -> None:
    """Limit analysis gives the horizontal gravity at collapse, over g."""
    expect_status(run, "collapsed")
    expect("the fraction", run.summary["stages"][-1]["fraction"], collapse, 0.003 / collapse)


def rocking_block(run: Run) -> None:
    """Housner 1963."""
    expect_status(run, "completed")
    tilts = [math.degrees(rotation) - 7 for rotation in run.probes["rotation"]]
    impacts = [i for i in range(1, len(tilts)) if (tilts[i - 1] < 0) != (tilts[i] < 0)]
    if len(impacts) < 5:
        raise Failure(f"the block rocks through only {len(impacts)} impacts")
    swings = [(0.3484, 5.416), (0.9157, 4.292), (1.3972, 3.447), (1.8148, 2.792)]
    for (time, rise), start, end in zip(swings, impacts, impacts[1:]):
        expect("the time of an impact", run.probes["time"][start], time, within=0.01)
        expect("the rise after it", amplitude(tilts[start:end]), rise, within=0.02)


def wall_pulse(run: Run, weight: float, base_shear: float) -> None:
    """The weight is by statics, and the base shear from LMGC90."""
    expect_status(run, "completed")
    at_rest = first_reaching(run, "time", "base_load", 0.1)
    expect("the load at rest", at_rest, weight, within=0.001)
    expect("the peak base shear", amplitude(run.probes["base_shear"]), base_shear, within=0.02)


def large_wall_pulse(run: Run) -> None:
    expect_status(run, "completed")
    name = "Wall `dry_wall_pulse`, 1010 blocks: "
    at_rest = first_reaching(run, "time", "base_load", 0.1)
    validate(run, name + "load at rest, kN", "its weight", at_rest / 1e3, 313.92, within=0.001)
    validate(run, name + "peak base shear, kN", "LMGC90",
             amplitude(run.probes["base_shear"]) / 1e3, 155.9, within=0.02)
    tabulate(run, name + "shift of the corner, mm", "LMGC90",
             1e3 * amplitude(run.probes["corner"]), "2.8")


def stack(run: Run, blocks: int) -> None:
    expect_status(run, "completed")
    expect("the number of points", run.summary["contacts"], 10_000, within=0)
    weight = blocks * 0.4 * 0.2 * 0.2 * 2000 * GRAVITY
    expect("the load on the base", run.probes["base_load"][-1], weight, within=0.001)


def yielding_bar(run: Run) -> None:
    expect_status(run, "completed")
    stress = first_reaching(run, "strain_in_sleeve", "bar_stress", 0.0224 + 400e6 / 190e9)
    validate(run, "Pull-out `pull_out_yield`, twice as fine: stress at a strain of 2.45%, MPa",
             "Serpieri 2015, Table 4", stress / 1e6, 400, within=0.02)


def smooth_bar(run: Run) -> None:
    expect_status(run, "completed")
    validate(run, "Pull-out `pull_out_smooth`, twice as fine: peak, MPa",
             "Abbas 2023, Eq. A.11, rigid bar", max(run.probes["bond_stress"]) / 1e6,
             1.8 / math.sqrt(0.3), within=0.05)


def expect_balance(run: Run) -> None:
    expect_status(run, "completed")
    energy = run.summary["energy"]
    expect("the energy accounted for", energy["external"] - energy["imbalance"],
           energy["external"], within=0.01)


def ribbed_bar(run: Run, mesh: str = "") -> None:
    """The paper gives this curve only as a figure, so the run is held to its balance of energy."""
    expect_balance(run)
    tabulate(run, f"Pull-out `pull_out_ribbed`{mesh}: peak, MPa", "Abbas 2023",
             max(run.probes["bond_stress"]) / 1e6, "only in a figure")


def filled_tube(run: Run) -> None:
    """The bounds are a plastic section's, with the concrete at its residual and at its peak."""
    expect_balance(run)
    peak = 2 * amplitude(run.probes["half_load"]) / 1e3
    if not 342.63 < peak < 495.74:
        raise Failure(f"the peak is {peak:.5g} kN, outside the bounds of a plastic section")
    tabulate(run, "Tube `filled_tube`, twice as fine: peak, kN",
             "plastic section, concrete at its residual and at its peak", peak, "342.63 to 495.74")


def cross_vault(run: Run) -> None:
    """Limit analysis with associated friction bounds the collapse from above only."""
    expect_status(run, "collapsed")
    if len(run.summary["stages"]) < 2:
        raise Failure("the vault falls under its own weight")
    validate(run, "Vault `cross_vault`: load at rest, kN", "its weight",
             run.probes["carried"][1] / 1e3, 69.15, within=0.001)
    collapse = 0.5 * run.summary["stages"][1]["fraction"]
    tabulate(run, "Vault `cross_vault`: collapse, g", "limit analysis, associated friction",
             collapse, "about 0.405 at most")
    if collapse > 0.44:
        raise Failure(f"the vault stands until {collapse:.3f} g, past the bound of 0.44 g")
