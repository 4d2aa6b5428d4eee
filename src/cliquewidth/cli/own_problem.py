"""A problem in the user's own file, which the command names as FILE.py:NAME."""

import os
import runpy
import sys
import traceback
from contextlib import redirect_stdout
from typing import Any

from cliquewidth.errors import CliquewidthError, InputError
from cliquewidth.model.language.terms import Term
from cliquewidth.problems.problem import Problem
from cliquewidth.runtime.units import excerpt


def load(text: str) -> Problem[Any]:
    """The file runs as a module would, beside those in its folder. What it prints is no answer."""
    path, _, name = text.rpartition(":")
    if not os.path.isfile(path):
        raise InputError(f"{path} is not a file, so {excerpt(name)} cannot be taken from it.")
    sys.path.append(os.path.dirname(os.path.abspath(path)))
    try:
        with redirect_stdout(sys.stderr):
            names = runpy.run_path(path, run_name="cliquewidth_problem")
            found: Any = names.get(name)
            found = found() if _is_own_class(found) else found
    except (Exception, SystemExit) as error:
        raise InputError(_described(path, error)) from None
    if not isinstance(found, Problem):
        own = [key for key, x in names.items() if isinstance(x, Problem) or _is_own_class(x)]
        kind = "a term" if isinstance(found, Term) else excerpt(found)
        what = f"{name} is {kind}" if name in names else f"there is no {excerpt(name)}"
        there = f"Its problems are {', '.join(own)}" if own else "It has no Model or VertexProblem"
        raise InputError(f"In {path}, {what}. {there}.")
    return found


def _is_own_class(thing: Any) -> bool:
    is_problem = isinstance(thing, type) and issubclass(thing, Problem)
    return is_problem and not thing.__module__.startswith("cliquewidth.")


def _described(path: str, error: BaseException) -> str:
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
    cause = (
        str(error) if isinstance(error, CliquewidthError) else f"{type(error).__name__}: {error}"
    )
    if isinstance(error, SyntaxError) and error.filename == path:
        lines, cause = [error.lineno], f"SyntaxError: {error.msg}"
    return f"{path}, line {lines[-1]}: {cause}" if lines else f"{path}: {cause}"
