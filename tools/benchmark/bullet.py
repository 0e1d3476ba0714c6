"""Bullet's own solver on the dry wall. It has no tolerance, so it gets a time whatever it finds."""

from pathlib import Path

from tools.benchmark.measure import output_of
from tools.benchmark.table import Tables


def dry_walls(tables: Tables, program: Path) -> None:
    tables.start("Bullet, on".ljust(18), "iterations a step", "time, s", "corner's shift, mm",
                 "corner's sinking, mm")
    for name, size, counts in (("dry_wall_pulse_105", ["10", "10"], ["10", "100"]),
                               ("dry_wall_pulse", ["50", "20"], ["10"])):
        for iterations in counts:
            with tables.row(name, iterations) as cells:
                printed = output_of([program.parent / "peers" / "bullet", *size, iterations])
                seconds, shift, sinking = map(float, printed.split())
                cells += [f"{seconds:.2f}", f"{1e3 * shift:.2f}", f"{1e3 * sinking:.2f}"]
