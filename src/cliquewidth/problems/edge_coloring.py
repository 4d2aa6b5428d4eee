from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.line_graph import line_graph
from cliquewidth.graphs.scaled import Value
from cliquewidth.model.host import Host, Source, as_graph, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.terms import Term, among
from cliquewidth.problems.coloring import Coloring
from cliquewidth.problems.derived import Derived
from cliquewidth.problems.problem import Problem
from cliquewidth.runtime.units import excerpt


class OnLineGraph(Derived[dict[tuple[Any, Any], int]]):
    """A colouring of the vertices of the line graph, which are pairs."""

    _use = "colors"
    _form = "edge-colors"

    def _host(self, source: Source) -> Host:
        return line_graph(as_graph(super()._host(source)))

    def _identity(self, host: Host) -> list[Any]:
        return self._origin._identity(host)

    def _statement(self, host: Host) -> Instance:
        return self._origin._statement(host)

    def _value(self, instance: Instance, witness: Witness) -> Value:
        return self._origin._value(instance, witness)

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> Any:
        return self._origin._solution(names, witness)

    def _witness(self, host: Host, solution: Any) -> Witness:
        if not isinstance(solution, Mapping):
            raise InvalidSolution(f"A solution maps edges to colours, unlike {excerpt(solution)}.")
        edges: Any = names_of(host)
        named, colors = {e: e for e in edges} | {e[::-1]: e for e in edges}, {}
        for pair, color in solution.items():
            if pair not in named or named[pair] in colors:
                wrong = "has two colours" if pair in named else "is not an edge of the graph"
                raise InvalidSolution(f"{excerpt(pair)} {wrong}.")
            colors[named[pair]] = color
        return self._origin._witness(host, colors)


@dataclass(frozen=True)
class EdgeColoring(OnLineGraph):
    """A colour from 0..q-1 for each edge, so that edges which share an end differ.

    A solution maps pairs of vertices to colours. Its value is the number of colours that it uses.

    >>> count(EdgeColoring(3), nx.complete_bipartite_graph(3, 3))
    12
    """

    q: int

    name = "edge-coloring"

    def __post_init__(self) -> None:
        self._origin  # noqa: B018 (This checks it.)

    @property
    def _origin(self) -> Problem[Any]:
        return Coloring(self.q)

    def _rules_for(self, term: Term) -> list[Term]:
        return [among(range(self.q), term), *((term == c).incident() <= 1 for c in range(self.q))]
