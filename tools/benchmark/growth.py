"""How the cost of a step grows with the length of a wall, and with its height."""

import math
from pathlib import Path

from tools.benchmark.answers import GRAVITY, expect, expect_status
from tools.benchmark.cases import HERE
from tools.benchmark.measure import Run, measure
from tools.benchmark.table import Tables

AMPLITUDE = 0.3


def shaken_wall(program: Path, length: int, courses: int, *options: str) -> Run:
    """Nothing slides yet, so the base carries the wall's weight and its whole inertia."""
    run = measure(program, [str(HERE / "long_wall.yaml"), f"--set=length={length}",
                            f"--set=courses={courses}", f"--set=amplitude={AMPLITUDE} g",
                            "--threads=1", "--no-report", *options])
    expect_status(run, "completed")
    weight = length * 0.2 * courses * 0.2 * 2000 * GRAVITY
    expect("the load on the base", run.probes["base_load"][-1], weight, within=0.001)
    # A force is the mean over its step, and the last one is from 14 to 15 ms.
    shear = weight * AMPLITUDE * math.sin(2 * math.pi * 14.5e-3 / 0.4)
    expect("the base shear", run.probes["base_shear"][-1], shear, within=0.02)
    return run


def iterations_per_step(run: Run) -> str:
    return f"{run.summary['iterations'] / run.summary['steps']:.0f}"


def lengths(tables: Tables, program: Path) -> None:
    tables.start("length, m", "blocks ", "points   ", "iterations a step", "µs a step and block",
                 "ns per point per sweep", "peak memory, kB a point")
    for length in (20, 200, 2000):
        with tables.row(str(length)) as cells:
            run = shaken_wall(program, length, 20)
            summary = run.summary
            blocks = summary["bodies"] - 1
            cells += [str(blocks), str(summary["contacts"]), iterations_per_step(run),
                      f"{1e6 * summary['seconds'] / summary['steps'] / blocks:.1f}",
                      run.sweep_time(), f"{run.peak_bytes / 1e3 / summary['contacts']:.2f}"]


def heights(tables: Tables, program: Path) -> None:
    tables.start("courses", "solver      ", "iterations a step", "wall time, s")
    for solver, tallest in (("auto", 160), ("gauss_seidel", 40)):
        for courses in (10, 20, 40, 80, 160):
            if courses <= tallest:
                with tables.row(str(courses), solver) as cells:
                    run = shaken_wall(program, 8, courses, f"--solver={solver}")
                    cells += [iterations_per_step(run), f"{run.seconds:.2f}"]
