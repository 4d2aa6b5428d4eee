"""Where every needy vertex has just two candidates, domination is a vertex cover of those pairs.

That kernel has fewer vertices, smaller tables, and all the methods for independent sets.
"""

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import is_domination
from cliquewidth.model.constraints.forbidden_pairs import COVERING
from cliquewidth.model.constraints.needs import who_serves
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_domination, wide=True)
def pairs_as_edges(instance: Instance, control: Control) -> Transformation | None:
    n, (arcs, needy) = instance.vertices, who_serves(instance)
    if (np.bincount(arcs[:, 0], minlength=n)[needy] != 2).any():
        return None
    pairs = arcs[np.lexsort(arcs.T[::-1]), 1].reshape(-1, 2)
    kept = np.delete(np.arange(n), instance.excluded).tolist()
    rest = Graph(range(n), np.unique(pairs, axis=0).astype(np.int32)).induced(kept)
    part = Instance(rest, instance.form, instance.objective.on(kept), (COVERING,))
    return Transformation.to_subgraph(instance, part, kept)
