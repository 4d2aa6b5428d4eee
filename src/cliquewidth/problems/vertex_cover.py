from cliquewidth.problems.vertex_set import VertexSetProblem


class VertexCover(VertexSetProblem):
    """A smallest, or lightest, set of vertices that holds an end of every edge.

    Takes O*(2^k) time on a multi-k-expression, as its complement is an independent set.

    >>> solve(VertexCover(), nx.petersen_graph()).value
    6
    """

    name = "vertex-cover"
    forbidden = (("out", "out"),)
    maximize = False
    conflict = "The edge between {} and {} has no end in the set."
