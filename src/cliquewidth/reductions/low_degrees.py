"""A vertex with fewer than q neighbours can always be coloured last, so it is peeled off."""

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.instances.instance import is_cheap_to_list
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.proper_colorings import ProperColorings
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model, Reduction


@Reduction
def low_degrees(model: Model[ColorSpace], control: Control) -> Kernel | None:
    if not isinstance(model.space, ProperColorings) or not is_cheap_to_list(model.instance):
        return None
    graph, n, q = model.graph, model.space.vertices, model.space.q
    order = _native.degeneracy_order(graph.native, control.monitor)
    later = np.bincount(np.argsort(order)[graph.edges].min(axis=1, initial=n), minlength=n)
    peeled = int(np.append(later >= min(q, n), True).argmax())
    core = sorted(order[peeled:])

    def lift(colors: Witness) -> Witness:
        coloring = np.full(n, -1)
        coloring[core] = colors
        return _native.color_greedily(graph.native, coloring.tolist(), order[:peeled][::-1])

    rest = graph.induced(core) if peeled else graph
    return Kernel(Model(model.problem, rest, model.space.on(core, rest)), lift)
