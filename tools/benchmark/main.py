"""Times Quoin on scenes whose answers are known, and prints a Markdown table.

A scene that gives a wrong answer gets no time, and makes the exit status 1.
"""

import argparse
import sys
from pathlib import Path
from typing import Optional, Sequence

from tools.benchmark.cases import CASES, Case
from tools.benchmark.measure import Failure, Run, measure

COLUMNS = ("scene".ljust(18), "threads", "points", "wall time, s", "iterations",
           "peak memory, MB", "ns per point per sweep")
MOST_REPEATS = 5
REPEAT_SECONDS = 2.0


def parse_options() -> argparse.Namespace:
    names = [case.name for case in CASES]
    parser = argparse.ArgumentParser(prog="tools/bench", description=__doc__)
    parser.add_argument("program", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help=f"scenes to run; by default all: {', '.join(names)}")
    parser.add_argument("--threads", type=int, action="append", metavar="N",
                        help="may be repeated; by default 1 and 2")
    parser.add_argument("--data", type=Path, metavar="DIR",
                        help="outside files: cross_vault needs DIR/blocks/crossvault.obj")
    options = parser.parse_intermixed_args()
    for name in options.names:
        if name not in names:
            parser.error(f"there is no scene '{name}'; choose from {', '.join(names)}")
    return options


def fastest_run(program: Path, case: Case, threads: int, data: Optional[Path]) -> Run:
    """Short runs are repeated, since other work on the machine can only slow one down."""
    runs: list[Run] = []
    while len(runs) < MOST_REPEATS and sum(run.seconds for run in runs) < REPEAT_SECONDS:
        runs.append(measure(program, [*case.arguments(data), f"--threads={threads}"]))
        case.check(runs[-1])
    return min(runs, key=lambda run: run.seconds)


def figures(run: Run) -> list[str]:
    summary = run.summary
    swept = summary["point_sweeps"]
    return [str(summary["contacts"]), f"{run.seconds:.3f}", str(summary["iterations"]),
            f"{run.peak_bytes / 1e6:.1f}",
            f"{1e9 * summary['sweep_seconds'] / swept:.1f}" if swept else "no sweeps"]


def print_row(cells: Sequence[str]) -> None:
    padded = [cells[0].ljust(len(COLUMNS[0]))]
    padded += [cell.rjust(len(column)) for cell, column in zip(cells[1:], COLUMNS[1:])]
    print("| " + " | ".join(padded) + " |", flush=True)


def main() -> int:
    options = parse_options()
    print_row(COLUMNS)
    print_row(["-" * len(COLUMNS[0])] + ["-" * (len(column) - 1) + ":" for column in COLUMNS[1:]])
    notes = []
    failed = False
    for case in CASES:
        if options.names and case.name not in options.names:
            continue
        if case.blocks and not options.data:
            notes.append(f"{case.name} was not run: it needs --data DIR, with DIR/{case.blocks}")
            failed |= bool(options.names)
            continue
        for threads in options.threads or [1, 2]:
            try:
                cells = figures(fastest_run(options.program, case, threads, options.data))
            except Failure as failure:
                cells = ["", "failed", "", "", ""]
                notes.append(f"{case.name} with --threads {threads} failed: {failure}")
                failed = True
            print_row([case.name, str(threads), *cells])
    for note in notes:
        print(note, file=sys.stderr)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
