from typing import Any

from cliquewidth.model.constraints.forbidden_pairs import COVERING
from cliquewidth.problems.vertex_problem import VertexProblem


class VertexCover(VertexProblem[set[Any]]):
    """A smallest, or lightest, set of vertices that holds an end of every edge.

    Takes O*(2^k) time on a multi-k-expression, as its complement is an independent set.

    >>> solve(VertexCover(), nx.petersen_graph()).value
    6
    """

    colors = ("out", "in")
    forbidden = (("out", "out"),)
    minimize = "in"
    _conflict = COVERING.complaint
