from dataclasses import dataclass
from typing import Any

from cliquewidth.methods.small.search import MAXIMAL_MATCHINGS, SmallSearch
from cliquewidth.model.constraints.dominated_edges import DominatedEdges
from cliquewidth.model.host import (
    Host,
)
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.terms import Term
from cliquewidth.model.weights import Weight
from cliquewidth.problems.edge_problem import EdgeProblem
from cliquewidth.problems.problem import PLAIN, RANKED


@dataclass(frozen=True, kw_only=True)
class EdgeDominatingSet(EdgeProblem[set[tuple[Any, Any]]]):
    """A smallest, or lightest, set of edges such that every edge shares an end with one of them.

    Takes n^O(k) time on a fuse-k-expression (Chekan and Kratsch 2023), and on a multi-k-expression.

    >>> solve(EdgeDominatingSet(), nx.path_graph(4)).solution
    {(1, 2)}

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
        size: The number of edges in the set, or a `range` of such numbers.
    """

    weight: Weight = None
    size: int | range | None = None

    name = "edge-dominating-set"
    _use = "covers"
    _form = "edges"
    _questions = (*PLAIN, "polynomial", *RANKED)

    @property
    def _small(self) -> SmallSearch | None:
        return MAXIMAL_MATCHINGS if self.weight is None and self.size is None else None

    def _rules_for(self, term: Term) -> list[Term]:
        u, v = (term.incident() >= 1).ends()
        return [u | v]

    def _statement(self, host: Host) -> Instance:
        return Instance(host, "edges", self._objective(host, 1), (DominatedEdges(),))
