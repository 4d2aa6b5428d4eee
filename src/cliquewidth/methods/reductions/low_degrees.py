"""A vertex with fewer than q neighbours can always be coloured last, so it is peeled off."""

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import is_chromatic
from cliquewidth.model.constraints.distinct import Distinct, is_coloring
from cliquewidth.model.host import is_cheap_to_list
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(lambda instance: is_coloring(instance) and not is_chromatic(instance))
def low_degrees(instance: Instance, control: Control) -> Transformation | None:
    if not is_cheap_to_list(instance.host):
        return None
    graph, n, q = instance.graph, instance.vertices, instance.get(Distinct).q or 0
    order = _native.degeneracy_order(graph.native, control.monitor)
    later = np.bincount(np.argsort(order)[graph.edges].min(axis=1, initial=n), minlength=n)
    peeled = int(np.append(later >= min(q, n), True).argmax())
    core = sorted(order[peeled:])

    def lift(colors: Witness) -> Witness:
        coloring = np.full(n, -1)
        coloring[core] = colors
        return _native.color_greedily(graph.native, coloring.tolist(), order[:peeled][::-1])

    rest = graph.induced(core) if peeled else graph
    return Transformation([instance.on(core, rest)], 0, lift)
