from dataclasses import dataclass, field
from typing import Any

from cliquewidth.methods.small.search import MATCHINGS, SmallSearch
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.terms import Term
from cliquewidth.model.weights import Weight
from cliquewidth.problems.edge_problem import EdgeProblem
from cliquewidth.problems.problem import PLAIN, RANKED


@dataclass(frozen=True)
class Matching(EdgeProblem[set[tuple[Any, Any]]]):
    """A largest, or heaviest, set of edges of which no two share an end.

    The number of matchings is the Hosoya index. Counting them takes n^O(k) time on a
    clique-k-expression, and a best one is found on any graph.

    >>> count(Matching(), nx.cycle_graph(6))
    18
    >>> polynomial(Matching(), nx.complete_graph(6))
    [1, 15, 45, 15]

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
        size: The number of edges in the set, or a `range` of such numbers.
    """

    weight: Weight = None
    size: int | range | None = field(default=None, kw_only=True)

    name = "matching"
    _use = "matchings"
    _form = "edges"
    _questions = (*PLAIN, "polynomial", *RANKED)

    @property
    def _small(self) -> SmallSearch | None:
        return MATCHINGS if self.weight is None and self.size is None else None

    def _rules_for(self, term: Term) -> list[Term]:
        return [term.incident() <= 1]

    def _statement(self, host: Host) -> Instance:
        return Instance(host, "edges", self._objective(host, -1), (DisjointEdges(perfect=False),))
