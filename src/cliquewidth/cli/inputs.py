"""The arguments that name a command's problem and its graph, and the reading of that graph."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import click

from cliquewidth.cli import options
from cliquewidth.formats.catalog import FORMATS

if TYPE_CHECKING:
    from cliquewidth.instances.instance import Instance

Answer = TypeVar("Answer")


class GraphFile(NamedTuple):
    path: str
    format: str | None

    def load(self) -> "Instance":
        from cliquewidth.formats.reading import load

        return load(self.path, self.format)

    def each(
        self,
        limits: Mapping[str, Any],
        answer: Callable[["Instance"], Answer],
        only_one: bool = False,
    ) -> Iterator[Answer]:
        """The answer for each graph. The limits hold for each anew, and cover its reading."""
        from cliquewidth.cli.progress import working_on
        from cliquewidth.formats.reading import load_each

        only_one = only_one or limits.get("checkpoint") is not None
        with closing(load_each(self.path, self.format)) as instances:
            while True:
                with working_on(self.path, limits):
                    if (instance := self.load() if only_one else next(instances, None)) is None:
                        return
                    result = answer(instance)
                yield result
                if only_one:
                    return


def _as_graph_file(command: Callable[..., None]) -> Callable[..., None]:
    """Hand the command one argument, `file`, for the path and the options for reading it."""

    @wraps(command)
    def wrapped(*arguments: Any, file: str, format: str | None, **given: Any) -> None:
        command(*arguments, file=GraphFile(file, format), **given)

    return wrapped


def _as_problem_options(command: Callable[..., None]) -> Callable[..., None]:
    """Hand the command one argument, `asked`, for the problem and its options."""

    @wraps(command)
    def wrapped(**given: Any) -> None:
        from cliquewidth.cli.problem_options import ProblemOptions

        files = ("file", "solution", "weight_file", "tree_decomposition")
        if [given.get(key) for key in files].count("-") > 1:
            raise click.UsageError("Only one file can come from standard input.")
        own = {key: given.pop(key) for key in ProblemOptions.__annotations__ if key in given}
        command(ProblemOptions(**own), **given)

    return wrapped


problem = options.together(
    _as_problem_options,
    click.argument(
        "name", metavar="PROBLEM", type=click.Choice(options.PROBLEMS, case_sensitive=False)
    ),
    click.option("--colors", type=int, metavar="Q", help="The number of colours, for coloring."),
    click.option("--weight", metavar="ATTRIBUTE", help="Weigh the vertices by this attribute."),
    click.option("--weight-file", metavar="FILE", help="Weigh them by rows `VERTEX WEIGHT`."),
    click.option("--unweighted", is_flag=True, help="Ignore the edge weights, for max-cut."),
    click.option("--include", multiple=True, metavar="V,...", help="These must be in the set."),
    click.option("--exclude", multiple=True, metavar="V,...", help="These must not be."),
    click.option(
        "--allow", multiple=True, metavar="V=C,...", help="The colours that a vertex may take."
    ),
)
file = options.together(
    _as_graph_file,
    click.argument("file"),
    click.option(
        "--format",
        type=click.Choice(FORMATS, case_sensitive=False),
        help="Do not detect the format of FILE.",
    ),
)
