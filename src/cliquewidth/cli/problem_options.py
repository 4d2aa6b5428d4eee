"""From a command's options to the problem that they name."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import click

import cliquewidth
from cliquewidth.errors import InputError
from cliquewidth.formats import vertex_weights
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import is_natural
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, names_of
from cliquewidth.runtime.units import excerpt
from cliquewidth.solving.problem import Problem, Question

_COMMANDS: dict[Question, str] = {
    "count": "count",
    "polynomial": "count --by-size",
    "solutions": "list",
    "sample": "list --sample",
    "marginals": "marginals",
}


@dataclass
class ProblemOptions:
    """The options are checked at once. Weights and side conditions have to wait for a graph."""

    name: str
    colors: int | None
    unweighted: bool = False
    weight: str | None = None
    weight_file: str | None = None
    include: Sequence[str] = ()
    exclude: Sequence[str] = ()
    allow: Sequence[str] = ()
    quiet: bool = False  # No note says which weights are used.

    def __post_init__(self) -> None:
        coloring = self.name == "coloring"
        if coloring and self.colors is None:
            raise click.UsageError("coloring needs the number of colours, such as --colors 3.")
        for flag, given in ("--colors", self.colors is not None), ("--allow", self.allow):
            if given and not coloring:
                raise click.UsageError(f"{flag} is for coloring, and not for {self.name}.")
        kind = getattr(cliquewidth, self.name.title().replace("-", ""))
        self.problem: Problem[Any] = kind(self.colors) if coloring else kind()
        is_set = self.problem._form == "set"
        if (self.include or self.exclude) and not is_set:
            raise click.UsageError(
                f"--include and --exclude are for sets of vertices, and not for {self.name}."
                + " Use --allow." * coloring
            )
        self._on_edges = self.name == "max-cut"
        self._on_vertices = is_set and not self._on_edges
        self._weighted = self.weight is not None or self.weight_file is not None
        if self.unweighted + (self.weight is not None) + (self.weight_file is not None) > 1:
            raise click.UsageError("Give only one of --weight, --weight-file and --unweighted.")
        # The reader of the file finds this one.
        self.edge_weight = self.weight if self._on_edges else None
        if self._weighted and not self._on_vertices and self.edge_weight is None:
            raise click.UsageError(f"{self.name} takes no vertex weights.")
        self._weights = None if self.weight_file is None else Document.load(self.weight_file)
        self._allowed = self._parse_allowed()

    def prepare_for(self, question: Question, optimal: bool) -> None:
        """Refuse what does not fit the question, and leave out weights that would not matter."""
        offered = self.problem._questions
        if question not in offered or (optimal and "optimal=True" not in offered):
            wanted = "--optimal" if question in offered else _COMMANDS[question]
            works = ["solve", *(words for key, words in _COMMANDS.items() if key in offered)]
            raise InputError(
                f"{self.name} does not support {wanted}. What works: {', '.join(works)} and verify."
            )
        if not optimal or question == "polynomial":
            if self._weighted:
                raise click.UsageError("Weights matter only with --optimal, and not --by-size.")
            self.unweighted = True

    def on(self, instance: Instance) -> Problem[Any]:
        given = {"weight": self._weight_on(instance)}
        if self.include or self.exclude or self.allow:
            named = {str(name): name for name in names_of(instance)}
            given["include"] = _vertices(named, self.include, "--include")
            given["exclude"] = _vertices(named, self.exclude, "--exclude")
            given["allowed"] = {_vertex(named, v, "--allow"): c for v, c in self._allowed.items()}
        problem: Any = self.problem
        changes = {key: value for key, value in given.items() if value}
        return replace(problem, **changes) if changes else self.problem

    def _parse_allowed(self) -> dict[str, list[int]]:
        allowed = {}
        for text in self.allow:
            name, mark, colors = text.rpartition("=")
            words = [word.strip() for word in colors.split(",")]
            if not mark or not all(is_natural(w) and int(w) < (self.colors or 0) for w in words):
                raise click.UsageError(
                    f"--allow takes a vertex and colours from 0 to {(self.colors or 0) - 1}, "
                    f"as in 7=0,1, and not {excerpt(text)}."
                )
            if name in allowed:
                raise click.UsageError(f"--allow names {excerpt(name)} twice. Write it as V=0,1.")
            allowed[name] = list(map(int, words))
        return allowed

    def _weight_on(self, instance: Instance) -> Any:
        graph = instance if isinstance(instance, Graph) else None
        if self._weights:
            return vertex_weights.read(self._weights, names_of(instance))
        if self.edge_weight is not None:
            return "weight"
        if self.weight is not None:
            keys = {key for data in (graph.attributes if graph else ()) for key in data}
            if self.weight not in keys and names_of(instance):
                there = f"They have {excerpt(sorted(keys))}" if keys else "Give --weight-file"
                raise InputError(f"No vertex has the attribute {excerpt(self.weight)}. {there}.")
            return self.weight if graph else None
        if graph and not self.unweighted:
            if self._on_edges and graph.weights:
                self._say("Using the file's edge weights. To count edges, give --unweighted.")
                return "weight"
            if self._on_vertices and graph.vertex_weights:
                self._say("Not using the file's vertex weights. To use them, give --weight weight.")
        return None

    def _say(self, note: str) -> None:
        if not self.quiet:
            click.echo(note, err=True)
        self.quiet = True


def _vertices(named: Mapping[str, Hashable], texts: Sequence[str], flag: str) -> list[Hashable]:
    """A text is split at its commas, unless it is the name of a vertex."""
    words = (word for text in texts for word in ([text] if text in named else text.split(",")))
    return [_vertex(named, word, flag) for word in words]


def _vertex(named: Mapping[str, Hashable], word: str, flag: str) -> Hashable:
    for name in (word, word.strip()):
        if name in named:
            return named[name]
    raise InputError(f"{flag} names {excerpt(word)}, which is not a vertex of the graph.")
