"""The arguments and options that commands share."""

import os
import re
import sys
from collections.abc import Callable
from functools import partial, wraps
from pathlib import Path
from typing import Any, TypeVar

import click

from cliquewidth import exports

Command = TypeVar("Command", bound=Callable[..., Any])

# Each exported problem, in lower case with hyphens. Three need arguments that only Python can give.
PROBLEMS = {
    re.sub(r"(?<=[a-z])(?=[A-Z])", "-", name).lower(): name
    for name, module in exports.homes().items()
    if ".problems." in module
    and name[0].isupper()
    and name not in ("HColoring", "Model", "VertexProblem")
}
PROBLEMS_HELP = "\b\nPROBLEM is one of:\n" + "\n".join(f"  {name}" for name in PROBLEMS)
PROBLEMS_HELP += "\n  FILE.py:NAME, for a Model or a VertexProblem of your own"
_SECONDS = click.FloatRange(0, min_open=True)


class ProblemName(click.Choice[str]):
    def __init__(self) -> None:
        super().__init__(list(PROBLEMS), case_sensitive=False)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        if re.fullmatch(r"(?is).+\.py:\w+", str(value)):
            return str(value)
        if re.fullmatch(r"(?is).+\.py:?", str(value)):
            self.fail(f"Add the name of the problem, as in {value.rstrip(':')}:NAME.", param, ctx)
        return super().convert(value, param, ctx)


def together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def _on_cluster(command: Callable[..., None]) -> Callable[..., None]:
    """Hand the command an `executor` for its `scheduler`."""

    @wraps(command)
    def wrapped(*arguments: Any, scheduler: str | None, **given: Any) -> None:
        if scheduler is None:
            return command(*arguments, **given)
        from cliquewidth.cli.cluster import executor_at

        with executor_at(scheduler) as executor:
            command(*arguments, executor=executor, **given)

    return wrapped


def _log_methods(context: click.Context, _: object, verbose: bool) -> None:
    if verbose:
        import logging

        log, handler = logging.getLogger("cliquewidth"), logging.StreamHandler()
        context.call_on_close(partial(log.setLevel, log.level))
        context.call_on_close(partial(log.removeHandler, handler))
        log.addHandler(handler)
        log.setLevel(logging.INFO)


optimal = click.option("--optimal", is_flag=True, help="Take only the best solutions.")
beta = click.option(
    "--beta", type=float, metavar="B", help="Weigh solutions at this inverse temperature."
)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object for each graph."
)
search = together(
    click.option("--seed", type=int, metavar="N", help="Vary the search and any draws."),
    click.option("--search-time", type=_SECONDS, metavar="SECONDS", help="Search about so long."),
    click.option("--time-limit", type=_SECONDS, metavar="SECONDS", help="Stop after so long."),
    click.option(
        "--td", "tree_decomposition", metavar="FILE", help="Start from this PACE decomposition."
    ),
)
memory = click.option("--memory-limit", metavar="SIZE", help="Such as 2G. Default: half of all.")
engine = together(
    memory,
    click.option("--threads", type=click.IntRange(1), metavar="N", help="Default: all processors."),
    click.option(
        "--method",
        type=click.Choice(["auto", "tables", "tight"]),
        default="auto",
        help="Every method (default), tables alone, or the paper's algorithm.",
    ),
    click.option(
        "--verbose",
        is_flag=True,
        expose_value=False,
        callback=_log_methods,
        help="Tell on standard error what each method takes and gains.",
    ),
)
pieces = together(
    click.option("--scheduler", metavar="ADDRESS", help="Run slices on this Dask cluster."),
    click.option("--checkpoint", metavar="DIR", help="Record finished slices here, and resume."),
    _on_cluster,
)


def output(what: str) -> Callable[[Command], Command]:
    return click.option(
        "-o",
        "--output",
        metavar="FILE",
        callback=lambda _, __, path: None if path in (None, "-") else Path(path),
        help=what,
    )


def abandon_output() -> None:
    """After a write that failed, which Python would try again on its way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
