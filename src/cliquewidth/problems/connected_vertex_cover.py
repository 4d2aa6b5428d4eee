from typing import Any

from cliquewidth.model.constraints.connected import Connected
from cliquewidth.model.constraints.forbidden_pairs import COVERING
from cliquewidth.problems.vertex_problem import VertexProblem


class ConnectedVertexCover(VertexProblem[set[Any]]):
    """A smallest, or lightest, connected set of vertices that holds an end of every edge.

    Takes O*(6^k) time on a multi-k-expression, by Cut&Count (Chekan and Kratsch 2023).

    >>> solve(ConnectedVertexCover(), nx.path_graph(5)).solution
    {1, 2, 3}
    """

    colors = ("out", "in")
    forbidden = (("out", "out"),)
    minimize = "in"
    _conflict = COVERING.complaint
    _further = (Connected(),)
