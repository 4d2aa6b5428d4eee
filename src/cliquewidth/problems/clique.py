from typing import Any

from cliquewidth.model.constraints.adjacent import Adjacent
from cliquewidth.problems.vertex_problem import VertexProblem


class Clique(VertexProblem[set[Any]]):
    """A largest, or heaviest, set of pairwise adjacent vertices.

    It is an independent set of the complement. For a sparse graph, only the complements of small
    neighbourhoods are built.

    >>> solve(Clique(), nx.karate_club_graph()).value
    5
    """

    colors = ("out", "in")
    maximize = "in"
    _further = (Adjacent(),)
