"""Each carries the message that the command line would print."""

from typing import Any


class InputError(ValueError):
    """A mistake in a file or an argument, for which the command line exits with status 2."""


class ConvergenceError(RuntimeError):
    """The solver could not reach its tolerance, or a joint could not carry the stress asked of it.

    `partial` is what the call would have returned, up to there.
    """

    def __init__(self, message: str, partial: Any = None) -> None:
        super().__init__(message)
        self.partial = partial


class InputWarning(UserWarning):
    """Something that is allowed, but probably not meant."""
