"""The file that a command is given: its reading, and an answer for each of its graphs."""

import json
import os
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

import click

from cliquewidth.errors import CliquewidthError, InputError
from cliquewidth.runtime.units import counted, printable

if TYPE_CHECKING:
    from cliquewidth._native import SmallGraphs
    from cliquewidth.cli.problem_options import ProblemOptions
    from cliquewidth.cli.streams import InBulk
    from cliquewidth.formats.amending import Content
    from cliquewidth.formats.choices import Choices
    from cliquewidth.model.host import Host

Answer = TypeVar("Answer")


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
        from cliquewidth.formats.choices import Choices

        if self.asked and self.asked.keeps_points and self.choices == Choices(weight="weight"):
            self.choices = self.choices._replace(keeps_points=True)

    def check_output(self, output: Path | None, *others: str | None) -> None:
        """It must be writable, and neither a file of the graph nor one of the other inputs."""
        from cliquewidth.formats.atomic import check_writable

        if output is None:
            return
        check_writable(output)
        inputs = self.path, self.choices.vertices, self.asked and self.asked.own_file, *others
        if output.is_file() and any(f and os.path.isfile(f) and output.samefile(f) for f in inputs):
            raise InputError(f"{output} is an input, and would be lost. Write to another file.")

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
        return to_json({**record, "graph": self.place} if self.place else record)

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


def to_json(record: Mapping[str, Any]) -> str:
    """A model may have fractions for values, which are written as text."""
    return json.dumps(record, default=str)
