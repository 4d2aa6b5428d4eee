"""The arguments that name a command's problem and its graph, and the reading of that graph."""

import csv
import json
import os
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import wraps
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, TypeVar, cast

import click

from cliquewidth.cli import options
from cliquewidth.errors import CliquewidthError
from cliquewidth.formats.catalog import FORMATS
from cliquewidth.runtime.units import counted, printable

if TYPE_CHECKING:
    from cliquewidth._native import SmallGraphs
    from cliquewidth.cli.problem_options import ProblemOptions
    from cliquewidth.cli.streams import InBulk
    from cliquewidth.formats.amending import Content
    from cliquewidth.formats.choices import Choices
    from cliquewidth.model.host import Host

Answer = TypeVar("Answer")
_CHOICES = ("columns", "header", "weight", "project", "directed", "within", "vertices")


@dataclass
class GraphFile:
    path: str  # It is empty if a model needs no graph.
    format: str | None
    choices: "Choices"
    # That of the graph at hand, from 1, if the file has several or is a stream that may have.
    place: int | None = None
    asked: "ProblemOptions | None" = None

    def meant_for(self, asked: "ProblemOptions") -> "GraphFile":
        given = (
            self.format or any(self.choices._replace(weight=None)) or self.choices.header is False
        )
        if asked.takes_sets and given:
            raise click.UsageError(f"{asked.name} reads sets, and takes no options for graphs.")
        choices = self.choices._replace(energy=asked.energy, attributes=asked.is_model)
        return replace(self, choices=choices, asked=asked)

    def keep_points(self) -> None:
        """For a question that takes the pairs of many points `Unlisted`, if the problem does."""
        asked, choices = self.asked, self.choices._replace(weight=None)
        is_tour = asked and not asked.is_model and asked.name == "hamiltonian-cycle"
        if is_tour and self.choices.weight == "weight" and choices == type(choices)():
            self.choices = self.choices._replace(keeps_points=True)

    @property
    def _has_graphs(self) -> bool:
        return bool(self.path) and not (self.asked and self.asked.takes_sets)

    def load(self) -> "Host":
        from cliquewidth.formats.reading import load

        if self.asked and not self._has_graphs:
            host = self.asked.problem._host(self.path or None)  # type: ignore[arg-type]
            return self._announced(host) if self.path else host
        return self._announced(self._host(load(self.path, self.format, self.choices)))

    def each(
        self,
        limits: Mapping[str, Any],
        answer: Callable[["Host"], Answer],
        only_one: bool = False,
        in_bulk: "InBulk | None" = None,
    ) -> Iterator[Answer]:
        """The answer for each graph. The limits hold for each anew, and cover its reading.

        Answers that are found `in_bulk` are printed at their place, and not yielded.
        """
        from cliquewidth._native import SmallGraphs
        from cliquewidth.cli.progress import working_on
        from cliquewidth.formats.graph6 import graph_at

        only_one = only_one or limits.get("checkpoint") is not None or not self._has_graphs
        with closing(self._contents()) as contents:
            while True:
                with working_on(self.path, limits):
                    if (item := self.load() if only_one else next(contents, None)) is None:
                        return
                    results = [] if isinstance(item, SmallGraphs) else [answer(item)]
                yield from results
                if only_one:
                    return
                if isinstance(item, SmallGraphs):
                    first = self.place or 1
                    for index in in_bulk.print(item, first) if in_bulk else range(len(item)):
                        self.place = first + index
                        with working_on(self.path, limits):
                            result = answer(graph_at(item, index))
                        yield result
                    self.place = first + len(item) - 1

    def as_json(self, record: Mapping[str, Any]) -> str:
        """The line for an answer about the graph at hand."""
        return as_json({**record, "graph": self.place} if self.place else record)

    def _contents(self) -> Generator["Host | SmallGraphs", None, None]:
        from cliquewidth._native import SmallGraphs
        from cliquewidth.formats.reading import load_in_runs

        with closing(load_in_runs(self.path, self.format, self.choices)) as contents:
            held, failure = [next(contents)], None
            # A pipe may not send its second graph before the first is answered.
            if self.path != "-" and os.path.isfile(self.path):
                try:
                    held += islice(contents, 1)
                except CliquewidthError as error:
                    failure = error
                self.place = 1 if held[1:] or failure else None
            else:
                self.place = 1
            first = self._host(cast("Content", held.pop(0)))
            yield self._announced(first, "first of several graphs" if held or failure else "")
            if failure:
                raise failure
            for item in chain(held, contents):
                self.place = (self.place or 1) + 1
                yield item if isinstance(item, SmallGraphs) else self._host(item)

    def _host(self, found: "Content") -> "Host":
        from cliquewidth.graphs.points import Unlisted
        from cliquewidth.model.sources import for_use

        if self.choices.keeps_points and (unlisted := Unlisted.of(found)):
            return unlisted
        if self.asked is None:
            return for_use(found, "plain")
        if self.asked.is_model:
            return self.asked.pose(found)
        return for_use(found, self.asked.problem._use, self.asked.edge_weight is not None)

    def _announced(self, host: "Host", remark: str = "") -> "Host":
        """Say in one line what was read."""
        from cliquewidth.formats.source import name_of
        from cliquewidth.graphs.graph import Digraph, Graph
        from cliquewidth.graphs.points import Unlisted
        from cliquewidth.graphs.set_systems import Incidence
        from cliquewidth.model.host import edge_count, names_of

        vertices = counted(len(names_of(host)), "vertex", "vertices")
        if isinstance(host, Incidence):
            parts = [host.reading]
        elif isinstance(host, Unlisted):
            parts = [f"{vertices}, of which every two are adjacent", host.reading]
        elif isinstance(host, Graph):
            kind = "directed edge" if isinstance(host, Digraph) else "edge"
            parts = [f"{vertices}, {counted(edge_count(host), kind)}", host.reading]
        else:
            parts = [vertices, f"a {host.kind}-expression of width {host.width}"]
        line = f"{name_of(self.path)}: {'; '.join(filter(None, [*parts, remark]))}"
        with suppress(OSError):
            click.echo(printable(line), err=True)
        return host


def as_json(record: Mapping[str, Any]) -> str:
    """A model may have fractions for values, which are written as text."""
    return json.dumps(record, default=str)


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
