"""What the problems share whose solutions consist of edges."""

from dataclasses import replace
from typing import Any

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import Host, Source, as_graph, names_of
from cliquewidth.model.language.data import Undirected
from cliquewidth.model.language.terms import Term
from cliquewidth.model.objective import Objective
from cliquewidth.model.weights import Weight, check_weight, with_edge_weights
from cliquewidth.problems.problem import Problem, Solution


class EdgeProblem(Problem[Solution]):
    """Its host has weights exactly if it is given some. It may also have a field `size`."""

    weight: Weight

    _weighs = "edges"

    def __post_init__(self) -> None:
        check_weight(self.weight, "an edge", "pairs of vertices")
        self._sizes  # noqa: B018 (This checks it.)

    def _objective(self, host: Host, per_edge: int) -> Objective:
        """Without weights, each edge loses so much: 1, -1, or 0 if their number is fixed."""
        n = len(names_of(host))
        if self.weight is None:
            return Objective.of_edges(n, per_edge)
        scaled = as_graph(host).scaled_weights
        return Objective.of(
            replace(scaled, integers=[*[0] * n, *scaled.integers]), (0, 1), per_edge < 0
        )

    def _host(self, source: Source) -> Host:
        return with_edge_weights(source, self.weight, self._use)

    def _identity(self, host: Host) -> list[Any]:
        if isinstance(host, Graph) and host.weights is not None:
            return [list(host.scaled_weights.integers)]
        return []


def vertices_on_route(name: str) -> Term:
    """Their number, for the rules of a route. It refuses a directed graph."""
    advice = f"holds of {name} is for undirected ones. State it with outgoing() and incoming()."
    return Term("data", "vertex", (), Undirected(advice)).sum()
