"""Edge dominating sets: the touched vertices form a cover, and each has a chosen edge.

The first variables are those of the vertices, and the others those of the edges.
"""

import numpy as np

from cliquewidth.encodings.colors import clique_rows
from cliquewidth.encodings.encoding import Encoding, fits
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.edge_rules import EdgeRuleSpace
from cliquewidth.programs.matched_covers import MatchedCoverSpace


def encode_dominating_edges(
    graph: Graph, space: MatchedCoverSpace | EdgeRuleSpace
) -> Encoding | None:
    n, m = space.vertices, len(graph.edges)
    if not fits(4 * m + n):
        return None
    touched, chosen = np.arange(1, n + 1), np.arange(n + 1, n + m + 1)
    owners = np.concatenate([touched - 1, graph.edges.ravel()])
    literals = np.concatenate([-touched, chosen.repeat(2)])[np.argsort(owners, kind="stable")]
    has_edge = Inequalities.of_literals(np.bincount(owners), literals)
    costs = np.repeat([[0, 0], [0, 1]], [n, m], axis=0)
    if isinstance(space, EdgeRuleSpace):
        costs = space.objective.matrix()
    return Encoding(
        costs[:, 1] - costs[:, 0],
        int(costs[:, 0].sum()),
        Inequalities.joined([Inequalities.of_matrix(graph.edges + 1), has_edge]),
        lambda x: list(zip(*graph.edges[x[n:] > 0].T.tolist(), strict=True)),
        lambda monitor: clique_rows(graph, [-touched], monitor),
        decisive=n,
    )
