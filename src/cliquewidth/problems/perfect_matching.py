from dataclasses import dataclass
from typing import Any

from cliquewidth.checks.edge_sets import check_matching, edges_value
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.greedy_matching import greedy_matching
from cliquewidth.instances.instance import Instance, as_graph
from cliquewidth.instances.weights import Weight
from cliquewidth.programs.edge_rules import PERFECT_MATCHING, EdgeRuleSpace
from cliquewidth.programs.matching_counts import MatchingSpace
from cliquewidth.reductions.counted_matchings import counted_matchings, even_order
from cliquewidth.reductions.edge_states import edge_states
from cliquewidth.small.search import PERFECT_MATCHINGS, SmallSearch
from cliquewidth.solvers.blossom import blossom, quick_blossom
from cliquewidth.solving.edge_problem import EdgeProblem
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model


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
    _methods = Methods(
        reductions=[
            even_order,
            counted_matchings(True),
            edge_states(PERFECT_MATCHING, ("one", "ranked", "all")),
        ],
        shortcuts=[quick_blossom],
        rivals=[greedy_matching],
        outside=[blossom],
    )

    @property
    def _small(self) -> SmallSearch | None:
        return PERFECT_MATCHINGS if self.weight is None else None

    def _model(self, instance: Instance) -> Model[Any]:
        if self.weight is None:
            return Model(self, instance, MatchingSpace.of(instance, True))
        return Model(self, instance, EdgeRuleSpace.of(as_graph(instance), PERFECT_MATCHING))

    def _check(self, instance: Instance, witness: Witness) -> Value:
        check_matching(instance, witness, perfect=True)
        return edges_value(instance, witness)
