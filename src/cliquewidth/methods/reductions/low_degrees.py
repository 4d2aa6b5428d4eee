"""A vertex with fewer than q neighbours can always be coloured last, so it is peeled off."""

from collections.abc import Sequence

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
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
    rest = graph.induced(core) if peeled else graph
    return colored_last(instance, core, rest, order[:peeled])


def colored_last(
    instance: Instance, kept: list[int], rest: Graph, gone: Sequence[int]
) -> Transformation:
    """The vertices that are `gone` take the least free colour, the last of them first."""

    def lift(colors: Witness) -> Witness:
        coloring = np.full(instance.vertices, -1)
        # With no gaps among the colours in use, a least free one is a new one only if need be.
        coloring[kept] = np.unique(np.array(colors, int), return_inverse=True)[1]
        return _native.color_greedily(instance.graph.native, coloring.tolist(), gone[::-1])

    return Transformation([instance.on(kept, rest)], 0, lift)
