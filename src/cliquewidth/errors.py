"""What the library raises and warns about."""

import contextlib
import os
import warnings
from inspect import currentframe


class CliquewidthError(Exception):
    """The base of every error that this library raises on purpose."""


class InputError(CliquewidthError, ValueError):
    """A file, graph, expression or argument is not what it must be."""


class InvalidSolution(InputError):
    """`verify` found that a solution breaks a rule of its problem."""


class LimitError(CliquewidthError):
    """The answer would take more time or memory than is allowed."""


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
