"""What the library raises and warns about."""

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
    """The input was changed to make a simple graph, or could have been read in another way."""


def warn(message: str) -> None:
    """Issue an `InputWarning` that points at the caller's own code."""
    package = os.path.dirname(__file__) + os.sep
    level, frame = 1, currentframe()
    while frame and frame.f_code.co_filename.startswith(package):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)
