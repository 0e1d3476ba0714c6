"""One joint law, with no bodies."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _native, _source
from ._errors import ConvergenceError
from ._results import Table


def law(test: _source.Source, parameters: Mapping[str, Any] | None = None) -> Table:
    """Drives a law along a path, and returns the columns of `quoin law`.

    `test` is the path of a law file, or a dict with the same keys. `parameters` are as in `run`.
    """
    with _source.messages_for_reader():
        names, values, overload = _native.drive_law(*_source.arguments(test, parameters),
                                                    _source.warn)
    rows = np.frombuffer(values).reshape(-1, len(names))
    curve = {"step": np.arange(len(rows)), **dict(zip(names, rows.T))}
    if overload:
        raise ConvergenceError(_source.for_reader(overload), curve)
    return curve
