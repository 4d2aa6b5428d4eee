"""What the library raises and warns about."""

import contextlib
import os
import warnings
from inspect import currentframe
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cliquewidth.questions.optima import Result


class CliquewidthError(Exception):
    """The base of every error that this library raises on purpose."""


class InputError(CliquewidthError, ValueError):
    """A file, graph, expression or argument is not what it must be."""


class InvalidSolution(InputError):
    """`verify` found that a solution breaks a rule of its problem."""


class LimitError(CliquewidthError):
    """The answer would take more time or memory than is allowed.

    If `solve` raises it, `best` is the `Result` that was found so far, or None.
    """

    best: "Result[Any] | None" = None


class OutOfTime(LimitError):
    """The time limit is the one that was reached."""


class InputWarning(UserWarning):
    """The input was changed to make a simple graph, could be read in another way, or takes the
    tight method beyond the paper's bound."""


def warn(message: str) -> None:
    """Issue an `InputWarning` that points at the caller's own code."""
    ours = os.path.dirname(__file__) + os.sep, contextlib.__file__
    level, frame = 1, currentframe()
    while frame and frame.f_code.co_filename.startswith(ours):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)
