from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from cliquewidth.bounds.clique_partition import half_clique_partition
from cliquewidth.bounds.half_cover import half_cover
from cliquewidth.bounds.lagrangian import lagrangian
from cliquewidth.checks.color_rules import first_breach
from cliquewidth.checks.edge_sets import edges_value
from cliquewidth.encodings.dominating_edges import encode_dominating_edges
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.clause_weighting import clause_weighting
from cliquewidth.heuristics.edge_weighting import edge_weighting
from cliquewidth.heuristics.regions import edge_regions
from cliquewidth.instances.instance import (
    Instance,
    as_graph,
    names_of,
)
from cliquewidth.instances.weights import Weight
from cliquewidth.problems.vertex_cover import VertexCover
from cliquewidth.programs.colors.rule import INDEPENDENCE
from cliquewidth.programs.edge_rules import EDGE_DOMINATION, EdgeRuleSpace
from cliquewidth.programs.matched_covers import MatchedCoverSpace
from cliquewidth.reductions.edge_states import edge_states
from cliquewidth.reductions.twin_leaves import twin_leaves
from cliquewidth.runtime.units import excerpt
from cliquewidth.small.search import MAXIMAL_MATCHINGS, SmallSearch
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solvers.budgets import for_budgets
from cliquewidth.solving.edge_problem import EdgeProblem
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model
from cliquewidth.tables.state_space import MANY, StateSpace

_WITH_WEIGHTS = Methods(
    rivals=[clause_weighting(encode_dominating_edges), lagrangian(encode_dominating_edges)],
    outside=[branch_and_cut(encode_dominating_edges)],
    sized=for_budgets(encode_dominating_edges),
)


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
    _methods = Methods(
        reductions=[edge_states(EDGE_DOMINATION, MANY)],
        shortcuts=[partial(half_cover, VertexCover())],
        wide_reductions=[twin_leaves],
        rivals=[
            edge_weighting,
            half_clique_partition,
            lagrangian(encode_dominating_edges),
            edge_regions,
        ],
        outside=[branch_and_cut(encode_dominating_edges)],
    )

    def _methods_on(self, space: StateSpace) -> Methods:
        return _WITH_WEIGHTS if isinstance(space, EdgeRuleSpace) else self._methods

    @property
    def _small(self) -> SmallSearch | None:
        return MAXIMAL_MATCHINGS if self.weight is None and self.size is None else None

    def _model(self, instance: Instance) -> Model[Any]:
        if self.weight is None:
            return Model(self, instance, MatchedCoverSpace.of(instance))
        return Model(self, instance, EdgeRuleSpace.of(as_graph(instance), EDGE_DOMINATION))

    def _check(self, instance: Instance, witness: Witness) -> Value:
        names, value = names_of(instance), edges_value(instance, witness)
        untouched = np.ones((1, len(names)), np.uint16)
        untouched[0, np.array(witness, int).ravel()] = 0
        if breach := first_breach(instance, INDEPENDENCE, untouched):
            u, v = (excerpt(names[end]) for end in breach if end is not None)
            raise InvalidSolution(
                f"The edge between {u} and {v} is not dominated: no edge of the set shares an end "
                "with it."
            )
        return value
