"""Times Quoin on problems whose answers are known, and prints Markdown tables.

A wrong answer gets no time, and makes the exit status 1.
"""

import argparse
import sys
from pathlib import Path
from typing import Callable, Optional

from tools.benchmark import bullet, growth, siconos
from tools.benchmark.cases import CASES, Case
from tools.benchmark.measure import Failure, Run, measure
from tools.benchmark.table import Tables

MOST_REPEATS = 5

# Each has a table of its own, after that of the scenes.
STUDIES: dict[str, Callable[[Tables, argparse.Namespace], None]] = {
    "length": lambda tables, options: growth.lengths(tables, options.program),
    "height": lambda tables, options: growth.heights(tables, options.program),
    "fclib": lambda tables, options: siconos.fclib_problems(tables, options.program, options.data),
    "bullet": lambda tables, options: bullet.dry_walls(tables, options.program),
}


def parse_options() -> argparse.Namespace:
    names = [case.name for case in CASES] + list(STUDIES)
    parser = argparse.ArgumentParser(prog="tools/bench", description=__doc__)
    parser.add_argument("program", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help="scenes and studies to run; by default all but the long ones: "
                        + ", ".join(names))
    parser.add_argument("--threads", type=int, action="append", metavar="N",
                        help="for the scenes; may be repeated; by default 1 and 2")
    parser.add_argument("--data", type=Path, metavar="DIR",
                        help="outside files: DIR/blocks/crossvault.obj and DIR/fclib/*.hdf5")
    parser.add_argument("--repeat", type=float, default=2, metavar="SECONDS",
                        help=f"runs a scene again, {MOST_REPEATS} times at most, until it has "
                        "taken this long; by default 2")
    options = parser.parse_intermixed_args()
    for name in options.names:
        if name not in names:
            parser.error(f"there is no scene '{name}'; choose from {', '.join(names)}")
    return options


def fastest_run(case: Case, threads: int, options: argparse.Namespace) -> Run:
    """Runs are repeated, since other work on the machine can only slow one down."""
    arguments = [*case.arguments(options.data), f"--threads={threads}"]
    runs: list[Run] = []
    for _ in range(MOST_REPEATS):
        runs.append(measure(options.program, arguments))
        case.check(runs[-1])
        if sum(run.seconds for run in runs) >= options.repeat:
            break
    return min(runs, key=lambda run: run.seconds)


def time_scene(tables: Tables, case: Case, options: argparse.Namespace) -> None:
    first: Optional[Run] = None
    for threads in options.threads or [1, 2]:
        with tables.row(case.name, str(threads)) as cells:
            run = fastest_run(case, threads, options)
            first = first or run
            if run.probes != first.probes:
                raise Failure("the number of threads changes the probes")
            cells += [str(run.summary["contacts"]), f"{run.seconds:.3f}",
                      str(run.summary["iterations"]), f"{run.peak_bytes / 1e6:.1f}",
                      run.sweep_time()]
            if case.lmgc90_seconds and threads == 1:
                cells.append(f"{case.lmgc90_seconds / run.seconds:.0f}")


def main() -> int:
    options = parse_options()
    tables = Tables()
    cases = [case for case in CASES
             if case.name in options.names or not (options.names or case.is_long)]
    if cases:
        tables.start("scene".ljust(20), "threads", "points", "wall time, s", "iterations",
                     "peak memory, MB", "ns per point per sweep", "times faster than LMGC90")
    for case in cases:
        if case.blocks and not options.data:
            tables.note(f"{case.name} was not run: it needs --data DIR, with DIR/{case.blocks}",
                        is_failure=bool(options.names))
        else:
            time_scene(tables, case, options)
    for name, study in STUDIES.items():
        try:
            if name in options.names or not options.names:
                study(tables, options)
        except Failure as failure:
            tables.note(f"{name} failed: {failure}", is_failure=True)
    tables.finish()
    return int(tables.failed)


if __name__ == "__main__":
    sys.exit(main())
