"""Runs the program once, and gathers its cost and its results."""

import csv
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Sequence, Union

from tools.validation.table import Row


class Failure(Exception):
    """A run that failed or gave a wrong answer. Its time means nothing."""


@dataclass(frozen=True)
class Run:
    seconds: float  # of the whole process
    peak_bytes: int
    summary: dict[str, Any]
    probes: dict[str, list[float]]  # the columns of probes.csv, but for the stage
    rows: list[Row] = field(default_factory=list)  # what its check gives the validation page

    def sweep_time(self) -> str:
        """In ns for each point."""
        swept = self.summary["point_sweeps"]
        return f"{1e9 * self.summary['sweep_seconds'] / swept:.1f}" if swept else "no sweeps"


def output_of(command: Sequence[Union[str, Path]], given: bytes = b"") -> bytes:
    """Peers get one thread too."""
    process = subprocess.run(command, input=given, capture_output=True, check=False,
                             env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    if process.returncode != 0:
        message = process.stderr.decode(errors="replace").strip()
        raise Failure(f"exit status {process.returncode}: {message}")
    return process.stdout


def read_probes(path: Path) -> dict[str, list[float]]:
    with path.open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return {name: [float(row[name]) for row in rows] for name in rows[0] if name != "stage"}


def measure(program: Path, arguments: Sequence[str]) -> Run:
    with tempfile.TemporaryDirectory(prefix="quoin-bench-") as scratch:
        results = Path(scratch, "results")
        memory = Path(scratch, "memory")
        # GNU time is used because a child of Python would inherit Python's own peak memory.
        command = ["time", "--format=%M", f"--output={memory}",
                   str(program), "run", *arguments, "--quiet", "-o", str(results)]
        start = time.perf_counter()
        output_of(command)
        seconds = time.perf_counter() - start
        return Run(seconds, 1024 * int(memory.read_text()),
                   json.loads((results / "summary.json").read_text(encoding="utf-8")),
                   read_probes(results / "probes.csv"))
