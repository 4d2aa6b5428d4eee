from dataclasses import dataclass
from typing import Any

from cliquewidth.methods.small.search import CYCLES, SmallSearch
from cliquewidth.model.constraints.route import Route
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.terms import Term
from cliquewidth.model.weights import Weight
from cliquewidth.problems.edge_problem import EdgeProblem, vertices_on_route
from cliquewidth.problems.problem import PLAIN, RANKED


@dataclass(frozen=True)
class HamiltonianCycle(EdgeProblem[list[Any]]):
    """All vertices in an order in which each is adjacent to the next, and the last to the first.

    With weights it is a shortest tour. Without, it takes n^O(k) time on a fuse-k-expression (Chekan
    and Kratsch 2023), and on a multi-k-expression. It follows the directions of a directed graph,
    in which a cycle counts once for each direction in which it can be run.

    >>> solve(HamiltonianCycle(), nx.cycle_graph("abcd")).solution
    ['a', 'b', 'c', 'd']
    >>> solve(HamiltonianCycle(), nx.petersen_graph()).feasible
    False

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
    """

    weight: Weight = None

    name = "hamiltonian-cycle"
    _use = "routes"
    _form = "order"
    _questions = (*PLAIN, *RANKED)

    @property
    def _small(self) -> SmallSearch | None:
        return CYCLES if self.weight is None else None

    @property
    def _ranks(self) -> bool:
        return self.weight is not None

    @property
    def _keeps_points(self) -> bool:
        return isinstance(self.weight, str) and self.weight == "weight"

    def _rules_for(self, term: Term) -> list[Term]:
        return [term.incident() == 2, term.connected(), vertices_on_route(self.name) >= 3]

    def _statement(self, host: Host) -> Instance:
        return Instance(host, "order", self._objective(host, 0), (Route(),))
