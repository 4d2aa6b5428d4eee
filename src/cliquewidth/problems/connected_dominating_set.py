from typing import Any

from cliquewidth.bounds.lagrangian import lagrangian
from cliquewidth.checks.sets import check_connected
from cliquewidth.encodings.connected_sets import encode_connected
from cliquewidth.heuristics.connected_swaps import connected_swaps
from cliquewidth.heuristics.greedy_connected import greedy_connected
from cliquewidth.heuristics.regions import connected_regions
from cliquewidth.instances.instance import Instance
from cliquewidth.problems.dominating_set import DominatingSet
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.reductions.connected_sets import connected_set_rules
from cliquewidth.reductions.connectivity import connectivity
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solvers.budgets import for_budgets
from cliquewidth.solving.problem import Methods, Model


class ConnectedDominatingSet(VertexProblem[set[Any]]):
    """A smallest, or lightest, connected set that holds a neighbour of every other vertex.

    Takes O*(5^k) time on a multi-k-expression, by Cut&Count (Chekan and Kratsch 2023).

    >>> solve(ConnectedDominatingSet(), nx.cycle_graph(7)).value
    5
    >>> solve(ConnectedDominatingSet(), nx.empty_graph(3)).reason
    'the graph has 3 components'
    """

    colors = ("out", "in")
    needs = {"out": "in"}
    minimize = "in"
    _unmet = DominatingSet._unmet
    _further_checks = [check_connected]
    _methods = Methods(
        reductions=[connectivity],
        shortcuts=[greedy_connected],
        wide_reductions=[connected_set_rules],
        rivals=[connected_swaps, lagrangian(encode_connected), connected_regions],
        outside=[branch_and_cut(encode_connected)],
        sized=for_budgets(encode_connected),
    )

    def _model(self, instance: Instance) -> Model[ConnectedSpace]:
        return Model(self, instance, ConnectedSpace.of(self._space(instance), instance))
