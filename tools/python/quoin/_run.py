"""Runs a scene."""

from __future__ import annotations

import shutil
import tempfile
import weakref
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from . import _native, _source
from ._errors import ConvergenceError, InputError
from ._results import Results


class Step(NamedTuple):
    """A step that has just been recorded: a row of probes.csv."""

    step: int
    time: float
    stage: str
    probes: dict[str, float]


def run(scene: _source.Source, parameters: Mapping[str, Any] | None = None, *,
        output: _source.PathLike | None = None, on_step: Callable[[Step], object] | None = None,
        threads: int | None = None, solver: str | None = None, tolerance: float | None = None,
        report: bool = True, resume: bool = False) -> Results:
    """Runs a scene, given as the path of its file or as a dict with the same keys.

    `parameters` replace the scene's own, as in `{"pressure": "0.8 MPa"}`. The results go to the
    folder `output`, or else to a temporary one that lasts as long as they do. `on_step` is called
    after each step, and stops the run by returning False. The rest are as in `quoin run`.

    A collapse is a result, not an error. Ctrl-C, or an exception in `on_step`, stops the run and
    is raised once the steps so far are stored.
    """
    if threads is not None and threads not in range(1, 1025):
        raise InputError(f"threads: expected a whole number from 1 to 1024, found {threads!r}")
    if resume and output is None:
        raise InputError("resume: expected `output`, the folder of the run to go on with")

    def goes_on(step: int, time: float, stage: str, probes: dict[str, float]) -> bool:
        answer = on_step(Step(step, time, stage, probes)) if on_step else None
        return answer is not False and answer is not np.False_

    with ExitStack() as cleanup:
        if output is None:
            output = tempfile.mkdtemp(prefix="quoin-")
            cleanup.callback(shutil.rmtree, output, ignore_errors=True)
        with _source.messages_for_reader():
            verdict = _native.run_scene(
                *_source.arguments(scene, parameters), Path(output), int(threads or 0), solver,
                None if tolerance is None else str(tolerance), report, resume, _source.warn,
                goes_on if on_step else None)
        results = Results(output)
        weakref.finalize(results, cleanup.pop_all().close)
    if results.status == "not_converged":
        raise ConvergenceError(verdict.strip(), results)
    return results
