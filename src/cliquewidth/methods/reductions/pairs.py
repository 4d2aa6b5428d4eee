"""Where every needy vertex has just two candidates, domination is a vertex cover of those pairs.

That kernel has fewer vertices, smaller tables, and all the methods for independent sets.
"""

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import is_domination
from cliquewidth.model.constraints.forbidden_pairs import COVERING
from cliquewidth.model.constraints.needs import excused_in
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_domination, wide=True)
def pairs_as_edges(instance: Instance, control: Control) -> Transformation | None:
    graph, n = instance.graph, instance.vertices
    needy = ~np.isin(np.arange(n), list(excused_in(instance)))
    candidate = ~np.isin(np.arange(n), instance.excluded)
    arcs = np.concatenate([graph.arcs, np.arange(n).repeat(2).reshape(n, 2)])
    arcs = arcs[needy[arcs[:, 0]] & candidate[arcs[:, 1]]]
    if (np.bincount(arcs[:, 0], minlength=n)[needy] != 2).any():
        return None
    pairs = arcs[np.lexsort(arcs.T[::-1]), 1].reshape(-1, 2)
    kept = np.flatnonzero(candidate).tolist()
    rest = Graph(range(n), np.unique(pairs, axis=0).astype(np.int32)).induced(kept)
    part = Instance(rest, instance.form, instance.objective.on(kept), (COVERING,))
    return Transformation.to_subgraph(instance, part, kept)
