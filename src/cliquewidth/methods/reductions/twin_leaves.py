"""An edge dominating set must touch a vertex that has a leaf, which serves all its leaves.

So one leaf is enough.
"""

import numpy as np

from cliquewidth.graphs.forms import gathered
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import is_plain_edge_domination
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_plain_edge_domination, wide=True)
def twin_leaves(instance: Instance, control: Control) -> Transformation | None:
    graph, arcs = instance.graph, instance.graph.arcs
    leaves, centers = arcs[graph.degrees[arcs[:, 0]] == 1].T
    spare = np.delete(leaves, np.unique(centers, return_index=True)[1])
    if not len(spare):
        return None
    kept = np.setdiff1d(np.arange(len(graph.names)), spare).tolist()
    part = instance.on(kept, graph.induced(kept))
    return Transformation([part], 0, lambda edges: gathered("edges", [(kept, edges)]))
