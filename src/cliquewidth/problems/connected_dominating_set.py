from typing import Any

from cliquewidth.model.constraints.connected import Connected
from cliquewidth.problems.dominating_set import DominatingSet
from cliquewidth.problems.vertex_problem import VertexProblem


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
    _further = (Connected(),)
