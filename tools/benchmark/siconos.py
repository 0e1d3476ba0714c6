"""`quoin fclib` beside Siconos' Gauss–Seidel, on one thread, with each answer judged here."""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
from typing import Callable, Optional

import numpy as np

from tools.benchmark.cases import EXAMPLES
from tools.benchmark.fclib_file import LocalForm, read_local_form
from tools.benchmark.measure import Failure, output_of
from tools.benchmark.table import Tables

TOLERANCES = (1e-4, 1e-8)
MOST_SWEEPS = 20_000

# Each is a scene, its options, and the step to export.
OWN_PROBLEMS: dict[str, tuple[str, list[str], str]] = {
    "wall_at_rest": ("dry_wall_pulse", ["length=4", "courses=10", "corner=wall.104"], "50"),
    "wall_in_pulse": ("dry_wall_pulse", ["length=4", "courses=10", "corner=wall.104"], "200"),
    "wall_pushed_2d": ("dry_stone_wall", [], "last"),
    "arch_tilted_2d": ("arch_tilt", [], "last"),
    "barrel_vault": ("barrel_vault", [], "1"),
}


@dataclass(frozen=True)
class Solve:
    seconds: float
    iterations: int
    error: float


def export_own_problems(program: Path, folder: Path) -> list[Path]:
    paths = []
    for name, (scene, values, step) in OWN_PROBLEMS.items():
        results = folder / "results"
        paths.append(folder / f"{name}.hdf5")
        output_of([program, "run", EXAMPLES / f"{scene}.yaml", "--no-report", "-o", results,
                   *(f"--set={value}" for value in values)])
        output_of([program, "export", results, "fclib", "--steps", step, "-o", paths[-1]])
    return paths


def by_quoin(program: Path, path: Path, form: LocalForm, tolerance: float) -> Solve:
    with tempfile.NamedTemporaryFile("r") as reactions:
        line = json.loads(output_of([program, "fclib", path, f"--tolerance={tolerance}",
                                     "-o", reactions.name]))
        error = form.error(np.loadtxt(reactions.name))
    # The two ways to sum the error differ by their rounding.
    if not error <= 1.001 * tolerance:
        raise Failure(f"the error is {error:.3g}")
    return Solve(line["seconds"], line["iterations"], error)


def by_siconos(program: Path, form: LocalForm, tolerance: float) -> Solve:
    w = form.w.tocoo()
    counts = [len(form.q) // len(form.friction), len(form.friction), w.nnz]
    problem = np.hstack([counts, form.friction, form.q, w.row, w.col, w.data]).tobytes()
    command = [str(program.parent / "peers" / "siconos"), str(tolerance), str(MOST_SWEEPS)]
    result = np.frombuffer(output_of(command, problem))
    return Solve(float(result[0]), int(result[1]), form.error(result[2:]))


def fastest(solve: Callable[[], Solve]) -> Solve:
    solves = [solve()]
    while len(solves) < 3 and solves[0].seconds < 0.5:
        solves.append(solve())
    return min(solves, key=lambda one: one.seconds)


def compare(tables: Tables, program: Path, path: Path, tolerance: float) -> Optional[float]:
    """Returns how many times faster Quoin is, unless it fails."""
    form = read_local_form(path)
    with tables.row(path.stem[:20], f"{tolerance:.0e}") as cells:
        ours = fastest(lambda: by_quoin(program, path, form, tolerance))
        theirs = fastest(lambda: by_siconos(program, form, tolerance))
        ratio = theirs.seconds / ours.seconds
        cells += [str(len(form.friction)), f"{1e3 * ours.seconds:.2f}", str(ours.iterations),
                  f"{1e3 * theirs.seconds:.2f}", str(theirs.iterations), f"{theirs.error:.0e}",
                  f"{ratio:.1f}"]
        return ratio
    return None


def fclib_problems(tables: Tables, program: Path, data: Optional[Path]) -> None:
    outside = sorted((data / "fclib").glob("*.hdf5")) if data else []
    if not outside:
        tables.note("fclib ran on Quoin's own problems only: --data DIR adds DIR/fclib/*.hdf5")
    tables.start("problem".ljust(20), "tolerance", "contacts", "Quoin, ms", "iterations",
                 "Siconos, ms", "its sweeps", "its error", "times faster")
    with tempfile.TemporaryDirectory(prefix="quoin-bench-") as scratch:
        groups = {"outside": outside, "own": export_own_problems(program, Path(scratch))}
        for tolerance in TOLERANCES:
            for group, paths in groups.items():
                found = [compare(tables, program, path, tolerance) for path in paths]
                ratios = [ratio for ratio in found if ratio]
                if paths and len(ratios) == len(paths):
                    with tables.row(f"**mean of {group}**", f"{tolerance:.0e}") as cells:
                        cells += [""] * 6 + [f"**{geometric_mean(ratios):.1f}**"]
