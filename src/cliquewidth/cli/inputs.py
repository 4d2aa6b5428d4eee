"""The arguments and options that name a command's problem and its graph."""

import csv
from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from cliquewidth.cli import options
from cliquewidth.cli.graph_file import GraphFile
from cliquewidth.formats.catalog import FORMATS

_CHOICES = ("columns", "header", "weight", "project", "directed", "within", "vertices")


def _column(word: str, flag: str) -> str | int:
    """A title, or a position from 1, which becomes one from 0."""
    if not (word.isascii() and word.isdigit() and len(word) < 10):
        return word
    if not int(word):
        raise click.UsageError(f"{flag} counts the columns from 1.")
    return int(word) - 1


def _as_graph_file(command: Callable[..., None]) -> Callable[..., None]:
    """Hand the command one argument, `file`, for the path and the options for reading it."""

    @wraps(command)
    def wrapped(*arguments: Any, file: str | None, format: str | None, **given: Any) -> None:
        from cliquewidth.formats.choices import Choices

        columns, header, weight, *more = map(given.pop, _CHOICES)
        if columns is not None:
            words = next(csv.reader([columns.replace("\n", " ").replace("\r", " ")]), [])
            if len(words) != 2:
                raise click.UsageError("--columns takes two, as in --columns from,to or 2,3.")
            columns = [_column(word.strip(), "--columns") for word in words]
        choices = Choices.checked(columns, header, weight and _column(weight, "--weight"), *more)
        asked = arguments[0] if arguments else None
        if file is None and (asked is None or asked.needs_file):
            raise click.UsageError("Missing argument 'FILE'.")
        graphs = GraphFile(file or "", format, choices)
        command(*arguments, file=graphs.meant_for(asked) if asked else graphs, **given)

    return wrapped


def _as_problem_options(command: Callable[..., None]) -> Callable[..., None]:
    """Hand the command one argument, `asked`, for the problem and its options."""

    @wraps(command)
    def wrapped(**given: Any) -> None:
        from cliquewidth.cli.problem_options import ProblemOptions

        files = ("file", "solution", "weight_file", "tree_decomposition", "vertices")
        if [given.get(key) for key in files].count("-") > 1:
            raise click.UsageError("Only one file can come from standard input.")
        own = {key: given.pop(key) for key in ProblemOptions.__annotations__ if key in given}
        asked = ProblemOptions(**own)
        command(asked, weight=asked.edge_weight, **given)

    return wrapped


problem = options.together(
    _as_problem_options,
    click.argument("name", metavar="PROBLEM", type=options.ProblemName()),
    click.option("--colors", type=int, metavar="Q", help="The number of colours, for a colouring."),
    click.option("--size", metavar="K|A..B", help="The size of the set, or a range of sizes."),
    click.option("--radius", type=int, metavar="R", help="How far a chosen vertex reaches."),
    click.option("--field", metavar="H", help="A number or a vertex attribute, for ising."),
    click.option("--terminals", multiple=True, metavar="V,...", help="For steiner-tree."),
    click.option("--start", metavar="V", help="The first vertex, for hamiltonian-path."),
    click.option("--end", metavar="V", help="The last one."),
    click.option("--weight-file", metavar="FILE", help="Weigh vertices by rows `VERTEX WEIGHT`."),
    click.option("--unweighted", is_flag=True, help="Ignore the edge weights of the file."),
    click.option("--include", multiple=True, metavar="V,...", help="These must be in the set."),
    click.option("--exclude", multiple=True, metavar="V,...", help="These must not be."),
    click.option(
        "--allow",
        multiple=True,
        metavar="V=C,...",
        help="The colours or spins that a vertex may take.",
    ),
)
file = options.together(
    _as_graph_file,
    click.argument("file", metavar="FILE", required=False),
    click.option(
        "--format",
        type=click.Choice(FORMATS, case_sensitive=False),
        help="Do not detect the format of FILE.",
    ),
    click.option(
        "--columns", metavar="A,B", help="The ends of the edges: titles, or places from 1."
    ),
    click.option("--header/--no-header", default=None, help="Whether a table starts with titles."),
    click.option(
        "--weight",
        metavar="[COLUMN]",
        is_flag=False,
        flag_value="weight",
        help="The column or attribute of the weights: of vertices if the problem weighs those.",
    ),
    click.option(
        "--directed/--no-directed", default=None, help="Whether each edge leads only one way."
    ),
    click.option(
        "--vertices", metavar="FILE", help="A table of the vertices and their attributes."
    ),
    click.option(
        "--project",
        is_flag=True,
        help="Join the entries of the second column that share one of the first.",
    ),
    click.option(
        "--within", type=float, metavar="D", help="Join only the points that are at most D apart."
    ),
)
