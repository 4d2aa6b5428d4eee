"""Max Coverage, with a variable for "chosen" at each vertex and then one for "covered"."""

import numpy as np

from cliquewidth.encodings.encoding import Encoding, fits
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.coverage import CHOSEN, UNCOVERED, CoverageSpace, coverage_colors


def encode_coverage(graph: Graph, space: CoverageSpace) -> Encoding | None:
    n, costs = space.vertices, space.objective.matrix()
    if not fits(6 * (n + len(graph.edges))):
        return None
    chosen, covered = np.arange(1, n + 1), np.arange(n + 1, 2 * n + 1)
    arcs = np.concatenate([graph.edges, graph.edges[:, ::-1], chosen.repeat(2).reshape(n, 2) - 1])
    owners = np.concatenate([chosen - 1, arcs[:, 0]])
    literals = np.concatenate([-covered, chosen[arcs[:, 1]]])[np.argsort(owners, kind="stable")]
    # Only a vertex that costs something when covered has to be made to say so.
    harmed = arcs[(costs[:, CHOSEN] > 0).astype(bool)[arcs[:, 0]]]
    allowed = space.conditions.allowed
    fixed = [v + 1 for v in allowed if UNCOVERED not in allowed[v]]
    fixed += [-v - 1 for v in allowed if CHOSEN not in allowed[v]]
    rows = [
        Inequalities.of_literals(np.bincount(owners), literals),
        Inequalities.of_matrix(np.stack([covered[harmed[:, 0]], -chosen[harmed[:, 1]]], 1)),
        Inequalities.of_literals([1] * len(fixed), fixed),
    ]
    return Encoding(
        np.concatenate([np.zeros(n, costs.dtype), costs[:, CHOSEN] - costs[:, UNCOVERED]]),
        int(costs[:, UNCOVERED].sum()),
        Inequalities.joined(rows),
        lambda x: coverage_colors(graph, np.flatnonzero(x[:n]).tolist()),
        decisive=n,
    )
