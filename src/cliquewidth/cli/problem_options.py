"""From a command's options to the problem that they name."""

import inspect
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import click

import cliquewidth
from cliquewidth.cli import own_problem
from cliquewidth.cli.options import PROBLEMS
from cliquewidth.errors import InputError
from cliquewidth.formats import vertex_weights
from cliquewidth.formats.assignments import Field, Fields
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import as_weight, is_natural
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import ENERGIES
from cliquewidth.methods.small.search import SmallSearch
from cliquewidth.model.host import Host, names_of
from cliquewidth.model.language.assignments import is_set
from cliquewidth.model.language.places import Places
from cliquewidth.pictures.caption import marked_terminals
from cliquewidth.problems.extremes import Extreme
from cliquewidth.problems.hitting_set import OnSets
from cliquewidth.problems.model import Model
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import RANKED, Problem, Question
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.questions.small import search_for
from cliquewidth.runtime.units import excerpt

_COMMANDS: dict[Question, str] = {
    "count": "count",
    "polynomial": "count --by-size",
    "solutions": "list",
    "sample": "list --sample",
    "marginals": "marginals",
    "spectrum": "count --by-value",
    "log_partition": "count --beta",
    "probability": "probability",
}
_FLAGS: dict[Question, str] = {
    "optimal=True": "--optimal",
    "ordered=True": "--ordered",
    "beta": "--beta",
}
_MEANT_FOR = {
    "colors": "coloring and edge-coloring",
    "allow": "coloring, chromatic-number, ising and qubo",
    **dict.fromkeys(("start", "end"), "hamiltonian-path"),
    "size": "sets whose size can vary",
    "radius": "dominating-set and max-coverage",
    "field": "ising",
    "terminals": "steiner-tree",
}
_WITH_COLORS = ("coloring", "edge-coloring")
_WITH_ALLOW = (*_WITH_COLORS, "chromatic-number", "ising", "qubo")
# These leave the weights of a file alone, unless they are asked to take them.
_COUNTING_EDGES = ("edge-dominating-set", "hamiltonian-cycle", "hamiltonian-path")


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
    size: str | None = None
    radius: int | None = None
    field: str | None = None
    terminals: Sequence[str] = ()
    start: str | None = None
    end: str | None = None
    quiet: bool = False  # No note says which weights are used.

    def __post_init__(self) -> None:
        self.own_file = self.name.rpartition(":")[0]  # That of FILE.py:NAME.
        self.problem = self._without_graph()
        self.is_model = isinstance(self.problem, Model | Extreme)
        self.takes_sets = isinstance(self.problem, OnSets)
        self.needs_file = not isinstance(self.problem, Model) or self.problem._needs_graph
        # Of the solutions of a model, only a set of vertices has rows of text.
        self.is_only_json = self.is_model and not (
            self.problem._is_on_one_set and self.problem._form == "set"
        )
        self._posed: tuple[Host, Problem[Any]] | None = None
        if (self.include or self.exclude) and (self.is_model or self.takes_sets):
            raise click.UsageError(f"{self.name} takes no --include or --exclude.")
        if (self.include or self.exclude) and self.problem._form != "set":
            advice = " Use --allow." if self.name == "coloring" else ""
            raise click.UsageError(
                f"--include and --exclude are for sets of vertices, not for {self.name}.{advice}"
            )
        self._on_edges = self.problem._weighs == "edges"
        self._on_vertices = self.problem._weighs == "vertices"
        self._weighted = self.weight is not None or self.weight_file is not None
        if self.unweighted + (self.weight is not None) + (self.weight_file is not None) > 1:
            raise click.UsageError("Give only one of --weight, --weight-file and --unweighted.")
        # The reader of the file finds this one.
        self.edge_weight = self.weight if self._on_edges else None
        self.energy = self.problem._use if self.problem._use in ENERGIES else None
        if self._weighted and not self._on_vertices and self.edge_weight is None:
            raise click.UsageError(f"{self.name} takes no vertex weights.")
        self._weights = None if self.weight_file is None else Document.load(self.weight_file)
        self._allowed = self._parse_allowed()

    @classmethod
    def plain(cls, name: str, colors: int = 1) -> "ProblemOptions":
        """With some value for each option that the problem cannot do without."""
        size = "1" if name == "max-coverage" else None
        return cls(name, colors if name in _WITH_COLORS else None, size=size, quiet=True)

    def _without_graph(self) -> Problem[Any]:
        kind: Any
        if self.name in PROBLEMS:
            kind = getattr(cliquewidth, PROBLEMS[self.name])
            takes = set(inspect.signature(kind).parameters)
        else:
            own = own_problem.load(self.name)
            self.name = self.name.rpartition(":")[2]
            takes = {"size", "allowed"} if isinstance(own, VertexProblem) else set()
            kind = partial(_with, own)
        if self.name in _WITH_COLORS:
            takes = takes - {"size"} | {"colors"}
        if "allowed" in takes and (self.name in _WITH_ALLOW or self.name not in PROBLEMS):
            takes.add("allow")
        for option, meant in _MEANT_FOR.items():
            if getattr(self, option) not in (None, ()) and option not in takes:
                raise click.UsageError(f"--{option} is for {meant}, and not for {self.name}.")
        if "colors" in takes and self.colors is None:
            raise click.UsageError(f"{self.name} needs the number of colours, such as --colors 3.")
        if self.name == "max-coverage" and self.size is None:
            raise click.UsageError("max-coverage needs the number to choose, such as --size 10.")
        field = self.field and as_weight(self.field)
        given: dict[str, Any] = {
            "q": self.colors,
            "size": self._parse_size(),
            "radius": self.radius,
            "field": field,
        }
        if "terminals" in takes:
            given["terminals"] = [None]  # The graph will tell.
        problem: Problem[Any] = kind(**{key: v for key, v in given.items() if v is not None})
        return problem

    @property
    def keeps_points(self) -> bool:
        """What the problem says of that, once it has the weights of the edges."""
        if self.edge_weight is None or self.is_model or self.energy:
            return False
        problem: Any = self.problem
        return bool(replace(problem, weight=self.edge_weight)._keeps_points)

    def prepare_for(self, question: Question, *variants: Question | None) -> None:
        """Refuse what does not fit the question, and leave out weights that would not matter."""
        takes = self.problem._takes
        for asked in (question, *variants):
            if asked and not takes(asked):
                works = ["solve", *(words for key, words in _COMMANDS.items() if takes(key))]
                raise InputError(
                    f"{self.name} does not support {(_COMMANDS | _FLAGS)[asked]}: "
                    f"{self.problem._why_not(asked)}. What works: {', '.join(works)} and verify."
                )
        if question == "polynomial" or not {question, *variants}.intersection(RANKED):
            if self._weighted:
                raise click.UsageError(
                    "Weights matter only with --optimal, --ordered, --by-value or --beta, and not "
                    "--by-size."
                )
            self.unweighted = True

    def small_search(
        self, settings: Any, question: Question | None = None, optimal: bool = False
    ) -> SmallSearch | None:
        """For the graphs of a stream, if the problem is the same on all of them."""
        named = self.include or self.exclude or self.allow or (self.start, self.end) != (None, None)
        if named or self._weighted:
            return None
        return search_for(self.problem, settings, question, optimal)

    def pose(self, found: Any) -> Host:
        """A model keeps the directions, repeats and attributes that the host has lost."""
        problem = self.problem._posed(found)
        self._posed = problem._host(found), problem
        return self._posed[0]

    def fields(self, host: Host) -> Fields | None:
        """How solutions are written, unless they have one of the forms of
        `formats/solutions.py`."""
        if isinstance(problem := self.on(host) if self.is_model else None, PosedModel):
            places = problem.statement.places
            own = [
                Field(
                    repr(v), v._shape, places.names_at(v._shape), None if is_set(v) else v._detail
                )
                for v in problem.statement.variables
            ]
            return Fields(own, problem.is_one)
        if self.problem._form == "edge-colors":
            return Fields([Field("The solution", "edge", Places(host).edge_names, ())], True)
        return None

    def on(self, host: Host) -> Problem[Any]:
        if self.is_model:
            if self._posed is None or self._posed[0] is not host:
                self.pose(host)
            assert self._posed
            return self._posed[1]
        given = {"coupling" if self.name == "ising" else "weight": self._weight_on(host)}
        if self.include or self.exclude or self.allow:
            named = _by_word(host)
            given["include"] = _vertices(named, self.include, "--include")
            given["exclude"] = _vertices(named, self.exclude, "--exclude")
            given["allowed"] = {_vertex(named, v, "--allow"): c for v, c in self._allowed.items()}
        changes = {key: value for key, value in given.items() if value}
        for key, word in ("start", self.start), ("end", self.end):
            if word is not None:
                changes[key] = _vertex(_by_word(host), word, f"--{key}")
        if self.name == "steiner-tree":
            changes["terminals"] = self._terminals_in(host)
        problem: Any = self.problem
        return replace(problem, **changes) if changes else self.problem

    def _terminals_in(self, host: Host) -> list[Hashable]:
        if self.terminals:
            return _vertices(_by_word(host), self.terminals, "--terminals")
        if not (isinstance(host, Graph) and (marked := marked_terminals(host))):
            raise click.UsageError("The file marks no terminals. Name them with --terminals.")
        return [host.names[v] for v in marked]

    def _parse_size(self) -> int | range | None:
        if self.size is None:
            return None
        low, dots, high = (word.strip() for word in self.size.partition(".."))
        if not is_natural(low) or (dots and not (is_natural(high) and int(low) <= int(high))):
            raise click.UsageError(
                "--size takes a whole number from 0 on, or a range such as 0..5, and not "
                f"{excerpt(self.size)}."
            )
        return range(int(low), int(high) + 1) if dots else int(low)

    def _parse_allowed(self) -> dict[str, list[Any]]:
        allowed = {}
        for text in self.allow:
            name, mark, colors = text.rpartition("=")
            words = [word.strip() for word in colors.split(",")]
            if not mark or None in (own := list(map(self._color, words))):
                known = f"from 0 to {self.colors - 1}" if self.colors else f"of {self.name}"
                raise click.UsageError(
                    f"--allow takes a vertex and colours {known}, as in 7=0,1, and not "
                    f"{excerpt(text)}."
                )
            if name in allowed:
                raise click.UsageError(f"--allow names {excerpt(name)} twice. Write it as V=0,1.")
            allowed[name] = own
        return allowed

    def _color(self, word: str) -> Any:
        if self.name not in PROBLEMS and isinstance(self.problem, VertexProblem):
            return next((color for color in self.problem.colors if str(color) == word), None)
        if not is_natural(word.removeprefix("-") if self.energy else word):
            return None
        return int(word) if self.colors is None or int(word) < self.colors else None

    def _weight_on(self, host: Host) -> Any:
        host = self.problem._choices_in(host)
        graph = host if isinstance(host, Graph) else None
        if self._weights:
            return vertex_weights.read(self._weights, names_of(host))
        if self.takes_sets and self.weight is None:
            return dict.fromkeys(names_of(host), 1) if self.unweighted else None
        if self.energy:
            return "weight" if graph and graph.weights is not None and not self.unweighted else 1
        if self.edge_weight is not None:
            return "weight"
        if self.weight is not None:
            keys = {key for data in (graph.attributes if graph else ()) for key in data}
            if self.weight not in keys and names_of(host):
                there = f"They have {excerpt(sorted(keys))}" if keys else "Give --weight-file"
                raise InputError(f"No vertex has the attribute {excerpt(self.weight)}. {there}.")
            return self.weight if graph else None
        if graph and not self.unweighted:
            if self._on_edges and graph.weights and self.name in _COUNTING_EDGES:
                self._say("Not using the file's edge weights. To use them, give --weight.")
            elif self._on_edges and graph.weights:
                self._say("Using the file's edge weights. To count edges, give --unweighted.")
                return "weight"
            if self._on_vertices and graph.vertex_weights:
                self._say("Not using the file's vertex weights. To use them, give --weight weight.")
        return None

    def _say(self, note: str) -> None:
        if not self.quiet:
            click.echo(note, err=True)
        self.quiet = True


def _with(problem: Any, **given: Any) -> Any:
    return replace(problem, _size=given["size"]) if "size" in given else problem


def _by_word(host: Host) -> dict[str, Hashable]:
    return {str(name): name for name in names_of(host)}


def _vertices(named: Mapping[str, Hashable], texts: Sequence[str], flag: str) -> list[Hashable]:
    """A text is split at its commas, unless it is the name of a vertex."""
    words = (word for text in texts for word in ([text] if text in named else text.split(",")))
    return [_vertex(named, word, flag) for word in words]


def _vertex(named: Mapping[str, Hashable], word: str, flag: str) -> Hashable:
    for name in (word, word.strip()):
        if name in named:
            return named[name]
    raise InputError(f"{flag} names {excerpt(word)}, which is not a vertex of the graph.")
