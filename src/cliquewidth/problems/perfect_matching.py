from dataclasses import dataclass
from typing import Any

from cliquewidth.methods.small.search import PERFECT_MATCHINGS, SmallSearch
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.terms import Term
from cliquewidth.model.weights import Weight
from cliquewidth.problems.edge_problem import EdgeProblem
from cliquewidth.problems.problem import PLAIN, RANKED


@dataclass(frozen=True)
class PerfectMatching(EdgeProblem[set[tuple[Any, Any]]]):
    """A lightest set of edges that has exactly one at each vertex.

    Their number is that of a molecule's Kekulé structures, or of a board's domino tilings.

    >>> count(PerfectMatching(), nx.grid_2d_graph(8, 8))
    12988816

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
    """

    weight: Weight = None

    name = "perfect-matching"
    _use = "covers"
    _form = "edges"
    _questions = (*PLAIN, "polynomial", *RANKED)

    @property
    def _small(self) -> SmallSearch | None:
        return PERFECT_MATCHINGS if self.weight is None else None

    def _rules_for(self, term: Term) -> list[Term]:
        return [term.incident() == 1]

    def _statement(self, host: Host) -> Instance:
        return Instance(host, "edges", self._objective(host, 1), (DisjointEdges(perfect=True),))
