"""The results of a run, as NumPy arrays."""

from __future__ import annotations

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import InputError
from ._source import PathLike

Table = dict[str, NDArray[Any]]
"""Columns of equal length, by name. `pandas.DataFrame(table)` takes one as it is."""

Steps = Union[int, str, Iterable[int]]


def _steps_text(steps: Steps | None) -> str:
    """As --steps takes them."""
    if steps is None:
        return ""
    if isinstance(steps, range) and steps and steps.step > 0:
        return f"{steps.start}:{steps[-1]}:{steps.step}"
    if isinstance(steps, str) or not isinstance(steps, Iterable):
        return str(steps)
    text = ",".join(map(str, steps))
    if not text:
        raise InputError("steps: expected at least one step")
    return text


def _read_summary(path: Path) -> dict[str, Any]:
    try:
        summary = json.loads(path.read_bytes())
    except (FileNotFoundError, ValueError):
        summary = None
    if not isinstance(summary, dict) or summary.get("format") != "quoin-results":
        raise InputError(f"{path}: expected the summary of the run; it is missing or damaged")
    return summary


def _labelled(indices: NDArray[Any], labels: list[str]) -> NDArray[Any]:
    return np.array(labels, dtype=object)[indices.astype(np.int64)]


class Results:
    """Opens the folder that a run wrote.

    `summary` is summary.json, and `probes` is probes.csv. `energy` has the terms of the balance at
    each step, and `bodies` the name, mass and centre of each body as drawn. These are read at once;
    the methods read the folder when they are called.
    """

    def __init__(self, folder: PathLike) -> None:
        stages = _native.read_texts(Path(folder), "stages/name") or [""]
        self.folder = Path(folder).absolute()
        self._stamp = self._current_stamp()
        self.summary: dict[str, Any] = _read_summary(self.folder / "summary.json")

        time = self._numbers("steps/time")
        count = len(time)  # after a kill, the other datasets may be longer
        steps = {"step": np.arange(count), "time": time}
        self.probes: Table = {
            **steps, "stage": _labelled(self._numbers("steps/stage")[:count], stages),
            **dict(zip(self._texts("probes/name"), self._numbers("probes/value")[:count].T))}
        self.energy: Table = {
            **steps,
            **{term: self._numbers(f"energy/{term}")[:count] for term in self.summary["energy"]}}
        self.bodies: Table = {
            "name": np.array(self._texts("bodies/name"), dtype=object),
            "mass": self._numbers("bodies/mass"),
            **dict(zip("xyz", self._numbers("bodies/centre").T))}

    def __repr__(self) -> str:
        return f"<quoin.Results in {self.folder}: {self.status}, {self.summary['steps']} steps>"

    @property
    def status(self) -> str:
        """completed, collapsed, not_converged or interrupted."""
        return str(self.summary["status"])

    def contacts(self, between: tuple[str, str] | None = None, *, steps: Steps | None = None,
                 columns: str | Iterable[str] = ()) -> Table:
        """A row for each contact point and stored step, as `quoin export DIR contacts` gives.

        `between` is two names, groups or patterns. `steps` is a step, some steps, or text such as
        "last". `columns` is some names, or "all".
        """
        return self._history(False, between, steps, columns)

    def joints(self, between: tuple[str, str] | None = None, *, steps: Steps | None = None,
               columns: str | Iterable[str] = ()) -> Table:
        """The same as `contacts`, summed over each joint, as `quoin export DIR joints` gives."""
        return self._history(True, between, steps, columns)

    def frames(self) -> dict[str, NDArray[Any]]:
        """`step` and `time` by frame; `displacement`, `orientation` and `velocity` by frame, then
        body, then component.

        With meshed bodies there are also `node_displacement` and `node_velocity` by frame and
        node, and `stress`, `strain`, `damage` and `plastic_strain` by frame and element. A tensor
        is xx, yy, zz, xy, yz, xz.
        """
        step = self._indices("frames/step")
        names = ["displacement", "orientation", "velocity"]
        if self._is_meshed():
            names += ["node_displacement", "node_velocity", "stress", "strain", "damage",
                      "plastic_strain"]
        return {"step": step, "time": self._numbers("steps/time")[step],
                **{name: self._numbers(f"frames/{name}")[:len(step)] for name in names}}

    def nodes(self) -> Table:
        """The `body` of each node of the meshed bodies, and its `x`, `y` and `z` as drawn."""
        if not self._is_meshed():
            return {name: np.empty(0) for name in ("body", "x", "y", "z")}
        return {"body": self.bodies["name"][self._indices("nodes/body")],
                **dict(zip("xyz", self._numbers("nodes/position").T))}

    def elements(self) -> Table:
        """The `body` of each element, its `type` and `nodes` as in VTK, and its `volume`."""
        if not self._is_meshed():
            return {name: np.empty(0) for name in ("body", "type", "nodes", "volume")}
        offsets = self._indices("elements/node_offsets")
        nodes = np.empty(len(offsets) - 1, dtype=object)
        for element, own in enumerate(np.split(self._indices("elements/nodes"), offsets[1:-1])):
            nodes[element] = own
        return {"body": self.bodies["name"][self._indices("elements/body")],
                "type": self._indices("elements/type"), "nodes": nodes,
                "volume": self._numbers("elements/volume")}

    def _is_meshed(self) -> bool:
        return _native.has_dataset(self._same_folder(), "elements")

    def _indices(self, dataset: str) -> NDArray[np.int64]:
        return self._numbers(dataset).astype(np.int64)

    def _history(self, per_joint: bool, between: tuple[str, str] | None, steps: Steps | None,
                 columns: str | Iterable[str]) -> Table:
        if between is not None and (isinstance(between, str) or len(between) != 2):
            raise InputError(f"between: expected two names, found {between!r}")
        bodies = [str(name) for name in between or ()]
        names = columns.split(",") if isinstance(columns, str) else list(columns)
        table: Table = {}
        for name, is_integer, labels, values in _native.read_history(
                self._same_folder(), per_joint, bodies, _steps_text(steps), names):
            column = np.frombuffer(values).astype(np.int64 if is_integer else float, copy=False)
            table[name] = _labelled(column, labels) if labels else column
        return table

    def _numbers(self, dataset: str) -> NDArray[np.float64]:
        shape, values = _native.read_numbers(self._same_folder(), dataset)
        return np.frombuffer(values).reshape(shape)

    def _texts(self, dataset: str) -> list[str]:
        return _native.read_texts(self._same_folder(), dataset)

    def _current_stamp(self) -> tuple[int, int]:
        status = (self.folder / "results.h5").stat()
        return status.st_mtime_ns, status.st_size

    def _same_folder(self) -> Path:
        """Another run's numbers must never pass for this one's."""
        if not self.folder.exists():
            raise InputError(f"{self.folder}: these results are gone; to keep them beyond the "
                             "process that ran them, give `output`")
        if self._current_stamp() != self._stamp:
            raise InputError(f"{self.folder}: the run has gone on, or another run has replaced "
                             "these results")
        return self.folder
