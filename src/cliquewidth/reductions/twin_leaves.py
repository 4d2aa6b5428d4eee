"""An edge dominating set must touch a vertex that has a leaf, which serves all its leaves.

So one leaf is enough.
"""

import numpy as np

from cliquewidth.graphs.forms import gathered
from cliquewidth.programs.matched_covers import MatchedCoverSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model


def twin_leaves(model: Model[MatchedCoverSpace], control: Control) -> Kernel | None:
    graph = model.graph
    arcs = np.concatenate([graph.edges, graph.edges[:, ::-1]])
    leaves, centers = arcs[graph.degrees[arcs[:, 0]] == 1].T
    spare = np.delete(leaves, np.unique(centers, return_index=True)[1])
    if not len(spare):
        return None
    kept = np.setdiff1d(np.arange(len(graph.names)), spare).tolist()
    rest = graph.induced(kept)
    return Kernel(
        Model(model.problem, rest, MatchedCoverSpace.of(rest)),
        lambda edges: gathered("edges", [(kept, edges)]),
    )
