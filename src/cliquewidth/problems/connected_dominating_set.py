from typing import Any

from cliquewidth.checks.sets import check_connected
from cliquewidth.heuristics.greedy_connected import greedy_connected
from cliquewidth.instances.instance import Instance
from cliquewidth.problems.dominating_set import DominatingSet
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.reductions.connectivity import connectivity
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
    _methods = Methods(reductions=[connectivity], shortcuts=[greedy_connected])

    def _model(self, instance: Instance) -> Model[ConnectedSpace]:
        return Model(self, instance, ConnectedSpace.of(self._space(instance), instance))
