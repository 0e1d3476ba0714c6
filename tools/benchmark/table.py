"""Prints the benchmark's Markdown tables, and keeps its notes and its verdict."""

import sys
from contextlib import contextmanager
from typing import Iterator, Sequence

from tools.benchmark.measure import Failure


class Tables:
    def __init__(self) -> None:
        self.failed = False
        self._columns: Sequence[str] = ()
        self._notes: list[str] = []

    def start(self, *columns: str) -> None:
        if self._columns:
            print()
        self._columns = columns
        self._print(columns)
        self._print(["-" * len(columns[0])] + ["-" * (len(c) - 1) + ":" for c in columns[1:]])

    @contextmanager
    def row(self, *first_cells: str) -> Iterator[list[str]]:
        """Prints the cells that the caller adds, unless it meets a Failure."""
        cells: list[str] = []
        try:
            yield cells
        except Failure as failure:
            self.note(f"{', '.join(first_cells)} failed: {failure}", is_failure=True)
            cells = ["", "failed"]
        self._print([*first_cells, *cells])

    def note(self, text: str, is_failure: bool = False) -> None:
        self._notes.append(text)
        self.failed |= is_failure

    def finish(self) -> None:
        for note in self._notes:
            print(note, file=sys.stderr)

    def _print(self, cells: Sequence[str]) -> None:
        filled = [*cells, *[""] * len(self._columns)]
        padded = [filled[0].ljust(len(self._columns[0]))]
        padded += [cell.rjust(len(column)) for cell, column in zip(filled[1:], self._columns[1:])]
        print("| " + " | ".join(padded) + " |", flush=True)
