from typing import Any

from cliquewidth.model.constraints.forbidden_pairs import INDEPENDENT
from cliquewidth.problems.vertex_problem import VertexProblem


class IndependentSet(VertexProblem[set[Any]]):
    """A largest, or heaviest, set of pairwise non-adjacent vertices.

    Takes O*(2^k) time on a multi-k-expression (Fürer 2017).

    >>> solve(IndependentSet(), nx.petersen_graph()).value
    4
    >>> solve(IndependentSet(weight={0: 1, 1: 2.5, 2: 1}), nx.path_graph(3)).solution
    {1}
    """

    colors = ("out", "in")
    forbidden = (("in", "in"),)
    maximize = "in"
    _conflict = INDEPENDENT.complaint
