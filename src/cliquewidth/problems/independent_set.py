from cliquewidth.problems.vertex_set import VertexSetProblem


class IndependentSet(VertexSetProblem):
    """A largest, or heaviest, set of pairwise non-adjacent vertices.

    Takes O*(2^k) time on a multi-k-expression (Fürer 2017).

    >>> solve(IndependentSet(), nx.petersen_graph()).value
    4
    >>> solve(IndependentSet(weight={0: 1, 1: 2.5, 2: 1}), nx.path_graph(3)).solution
    {1}
    """

    name = "independent-set"
    forbidden = (("in", "in"),)
    maximize = True
    conflict = "{} and {} are both in the set, and adjacent."
