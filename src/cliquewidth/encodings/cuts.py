"""Cuts, with a variable for each edge that says whether it is cut (Barahona and Mahjoub 1986).

A cut has an even number of the edges of every cycle. So for each odd set of a cycle's edges, one of
them is not cut, or another edge of the cycle is.
"""

import numpy as np

from cliquewidth import _native
from cliquewidth.encodings.encoding import Encoding, Floats
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import exact_array
from cliquewidth.programs.cuts import CutSpace


def encode_cuts(graph: Graph, space: CutSpace) -> Encoding | None:
    n, weights = space.vertices, space.edge_weights(graph)
    pairs = graph.edges.tolist()

    def sides(x: Floats) -> Witness:
        """Follows the edges that x is surest of, as far as they form a forest."""
        side, members = [0] * n, [[v] for v in range(n)]
        order, cut = np.argsort(-np.abs(x - 0.5), kind="stable").tolist(), (x > 0.5).tolist()
        for edge in order:
            u, v = pairs[edge]
            if members[u] is not members[v]:
                small, large = sorted((members[u], members[v]), key=len)
                flip = side[u] ^ side[v] ^ cut[edge]
                for w in small:
                    side[w], members[w] = side[w] ^ flip, large
                large += small
        return side

    def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
        return Inequalities(*_native.odd_cycles(graph.numbered, x.tolist(), monitor).arrays())

    costs = -exact_array(weights)
    offset, no_clauses = sum(weight for weight in weights if weight > 0), Inequalities.joined([])
    return Encoding(costs, offset, no_clauses, sides, separate=separate, round=sides)
