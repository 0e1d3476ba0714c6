"""Turns a path or a dict, and parameters, into what the command line would be given."""

from __future__ import annotations

import json
import os
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Union

from ._errors import InputError, InputWarning

PathLike = Union[str, "os.PathLike[str]"]
Source = Union[PathLike, Mapping[str, Any]]

DICT_NAME = "<dict>"


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):  # NumPy's arrays and numbers
        return value.tolist()
    raise TypeError(f"expected numbers, text, lists and dicts, found {value!r}")


def _yaml(value: Any) -> str:
    """JSON is YAML too."""
    return json.dumps(value, indent=1, ensure_ascii=False, default=_plain)


def arguments(source: Source,
              parameters: Mapping[str, Any] | None) -> tuple[Path, str | None, list[str]]:
    """The file's path, its text if it has no file, and the values of --set."""
    if parameters is not None and not hasattr(parameters, "items"):
        raise TypeError(f"parameters: expected a dict of names and values, found {parameters!r}")
    # A row of a pandas table will do too, and it has no truth value.
    pairs = () if parameters is None else parameters.items()
    overrides = [f"{name}={_yaml(value)}" for name, value in pairs]
    if isinstance(source, Mapping):
        return Path(DICT_NAME), _yaml(source), overrides
    return Path(source), None, overrides


def for_reader(message: str) -> str:
    """A dict has no lines to point to."""
    message = re.sub(rf"(?m)^({DICT_NAME}:.*) on line \d+\)$", r"\1)", message)
    return re.sub(rf"(?m)^{DICT_NAME}:\d+:", f"{DICT_NAME}:", message)


@contextmanager
def messages_for_reader() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.args = (for_reader(str(error)),)
        raise


def warn(message: str) -> None:
    warnings.warn(for_reader(message), InputWarning, stacklevel=3)
