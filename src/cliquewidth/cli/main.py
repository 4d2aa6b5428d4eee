"""The entry point: runs a command, and turns what goes wrong into a message and an exit status.

Each command imports its work when it runs, so that `--help` need not wait for it.
"""

import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import click

from cliquewidth.cli import convert, count, draw, info, options, solve, verify
from cliquewidth.cli.list import list_solutions
from cliquewidth.errors import CliquewidthError, InputWarning, InvalidSolution, LimitError
from cliquewidth.runtime.units import printable

WRONG_SOLUTION, BAD_INPUT, BEYOND_LIMIT, INTERRUPTED = 1, 2, 3, 130


class _ClosedPipe(Exception):
    """Click would end in silence on a `BrokenPipeError`, with the status of a wrong solution."""


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise _ClosedPipe from None


@click.group(
    cls=_Commands,
    commands=[
        solve.solve,
        count.count,
        count.marginals,
        count.probability,
        count.chromatic_polynomial,
        list_solutions,
        verify.verify,
        convert.decompose,
        convert.convert,
        info.info,
        draw.draw,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 answered, 1 wrong solution, 2 bad input, 3 beyond a limit.",
)
@click.version_option(package_name="cliquewidth", prog_name="cliquewidth")
def cliquewidth() -> None:
    """Exact optima and counts for hard problems on graphs with structure.

    FILE is a graph in any common format, perhaps compressed, a .kx expression, or - for standard
    input. For example: cliquewidth solve dominating-set roads.gr
    """


def run(arguments: Sequence[str]) -> int:
    """Run the command and return its exit status."""
    if sys.stdout is None:
        _say("The output cannot be written: it is closed.")
        return BAD_INPUT
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: _say(f"Warning: {message}")
            cliquewidth.main(list(arguments), "cliquewidth", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except (click.Abort, KeyboardInterrupt):
        _say("Interrupted.")
        return INTERRUPTED
    except InvalidSolution as error:
        _say(f"The solution is wrong. {error}")
        return WRONG_SOLUTION
    except (LimitError, MemoryError) as error:
        _say(str(error) if isinstance(error, LimitError) else "The machine ran out of memory.")
        return BEYOND_LIMIT
    except CliquewidthError as error:
        _say(str(error))
        return BAD_INPUT
    except (OSError, _ClosedPipe) as error:
        options.abandon_output()
        cause = error.strerror if isinstance(error, OSError) else "its reader has closed the pipe"
        _say(f"The output cannot be written: {cause}.")
        return BAD_INPUT
    return 0


def main() -> None:
    # Inputs are lists of millions of objects, which every collection would walk through.
    gc.set_threshold(200_000, 50, 50)
    # Nothing here multiplies matrices, and starting those threads takes time and address space.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.set_int_max_str_digits(0)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(run(sys.argv[1:]))


def _say(message: str) -> None:
    with suppress(OSError):
        click.echo(printable(message), err=True)
