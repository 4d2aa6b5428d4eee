"""Tours, with a variable for each edge (Dantzig, Fulkerson and Johnson 1954).

Each vertex has two edges, and each cut has two or more.
"""

import numpy as np

from cliquewidth import _native
from cliquewidth.encodings.encoding import Encoding, Floats, fits
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.tours import TourSpace


def encode_tours(graph: Graph, space: TourSpace) -> Encoding | None:
    n, degrees, costs = space.vertices, graph.degrees, space.objective.matrix()[space.vertices :]
    if not fits(4 * len(graph.edges)):
        return None
    literals = 1 + np.argsort(graph.edges.ravel(), kind="stable") // 2
    rows = [
        Inequalities.of_literals(degrees, literals, 2),
        Inequalities.of_literals(degrees, -literals, degrees - 2),
    ]

    def decode(x: Floats) -> Witness | None:
        cycle = space.witness([0] * n + x.astype(int).tolist())
        return cycle if len(set(cycle)) == n else None

    def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
        cuts = _native.small_cuts(graph.numbered, x.tolist(), range(n), 2, False, monitor)
        return Inequalities(*cuts.arrays())

    linear, offset = costs[:, 1] - costs[:, 0], int(costs[:, 0].sum())
    return Encoding(linear, offset, Inequalities.joined(rows), decode, separate=separate)
