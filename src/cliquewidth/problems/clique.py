from functools import partial
from typing import Any

from cliquewidth.checks.sets import check_clique
from cliquewidth.heuristics.greedy_clique import greedy_clique
from cliquewidth.instances.instance import Instance
from cliquewidth.problems.independent_set import IndependentSet
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.reductions.complement import to_complement
from cliquewidth.reductions.first_vertex import by_first_vertex
from cliquewidth.reductions.included_clique import included_clique
from cliquewidth.solvers.budgets import for_budgets, sized_cases
from cliquewidth.solvers.clique_search import clique_search, quick_clique_search
from cliquewidth.solving.problem import Methods, Model, Reduction

_BY_FIRST_VERTEX = partial(by_first_vertex, IndependentSet())


class Clique(VertexProblem[set[Any]]):
    """A largest, or heaviest, set of pairwise adjacent vertices.

    It is an independent set of the complement. For a sparse graph, only the complements of small
    neighbourhoods are built.

    >>> solve(Clique(), nx.karate_club_graph()).value
    5
    """

    colors = ("out", "in")
    maximize = "in"
    _further_checks = [check_clique]
    _methods = Methods(
        reductions=[included_clique, Reduction(partial(to_complement, IndependentSet(), 1 / 2))],
        shortcuts=[greedy_clique, quick_clique_search],
        branching=_BY_FIRST_VERTEX,
        wide_reductions=[partial(to_complement, IndependentSet(), 1 / 4)],
        rivals=[clique_search],
        sized=for_budgets() + Methods(branching=partial(sized_cases, _BY_FIRST_VERTEX)),
    )

    def _model(self, instance: Instance) -> Model[CliqueSpace]:
        plain = self._space(instance)
        return Model(self, instance, CliqueSpace(plain.objective, plain.conditions))
