from dataclasses import dataclass, field
from typing import Any

from cliquewidth.bounds.cheapest_items import cheapest_items
from cliquewidth.checks.edge_sets import check_matching, edges_value
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.greedy_matching import greedy_matching
from cliquewidth.instances.instance import Instance, as_graph
from cliquewidth.instances.weights import Weight
from cliquewidth.programs.edge_rules import MATCHING, EdgeRuleSpace
from cliquewidth.programs.matching_counts import MatchingSpace
from cliquewidth.reductions.counted_matchings import counted_matchings
from cliquewidth.reductions.edge_states import edge_states
from cliquewidth.small.search import MATCHINGS, SmallSearch
from cliquewidth.solvers.blossom import blossom, blossom_in_turns, quick_blossom
from cliquewidth.solving.edge_problem import EdgeProblem
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model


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
    _methods = Methods(
        reductions=[
            counted_matchings(False),
            edge_states(MATCHING, ("one", "ranked", "all"), True),
        ],
        shortcuts=[quick_blossom],
        rivals=[greedy_matching],
        outside=[blossom],
        sized=Methods(
            rivals=[greedy_matching, cheapest_items, blossom_in_turns], outside=[blossom]
        ),
    )

    @property
    def _small(self) -> SmallSearch | None:
        return MATCHINGS if self.weight is None and self.size is None else None

    def _model(self, instance: Instance) -> Model[Any]:
        if self.weight is None:
            return Model(self, instance, MatchingSpace.of(instance, False))
        return Model(self, instance, EdgeRuleSpace.of(as_graph(instance), MATCHING, True))

    def _check(self, instance: Instance, witness: Witness) -> Value:
        check_matching(instance, witness, perfect=False)
        return edges_value(instance, witness)
