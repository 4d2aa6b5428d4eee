"""Vertices that can be coloured last.

- A vertex whose neighbours are all neighbours of another can take that one's colour.
- A vertex with fewer neighbours than there will be colours finds a free one. For the chromatic
  number, a clique that stays in the graph shows how many colours there will be at least.
"""

import math
from collections.abc import Mapping

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.cliques import quick_clique
from cliquewidth.graphs.forms import Witness
from cliquewidth.programs.proper_colorings import (
    ProperColorings,
    colors_to_beat,
)
from cliquewidth.reductions.neighbor_sets import LARGEST, graph_of, is_worthwhile, neighbor_sets
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import (
    Kernel,
    Model,
)
from cliquewidth.tables.state_space import StateSpace


def dominated_colors(model: Model[StateSpace], control: Control) -> Kernel | None:
    space = model.space
    if colors_to_beat(space, math.inf) is None or model.size > LARGEST:
        return None
    clique = [] if isinstance(space, ProperColorings) else quick_clique(model.graph, control)
    q = space.q if isinstance(space, ProperColorings) else len(clique)
    around, gone, staying = neighbor_sets(model, control), [], set(clique)
    agenda = dict.fromkeys(around)
    while agenda:
        v, _ = agenda.popitem()
        if v in staying or not (len(around[v]) < q or _is_dominated(v, around, control)):
            continue
        gone.append(v)
        for w in sorted(around.pop(v)):
            around[w].remove(v)
            agenda[w] = None
    if not is_worthwhile(model, around):
        return None
    kept, rest = graph_of(around)

    def lift(colors: Witness) -> Witness:
        """In either case a colour that is in use is free, so the least free one will do."""
        coloring = np.full(space.vertices, -1)
        coloring[kept] = np.unique(colors, return_inverse=True)[1]
        return _native.color_greedily(model.graph.native, coloring.tolist(), gone[::-1])

    return Kernel(Model(model.problem, rest, space.on(kept, rest)), lift)


def _is_dominated(v: int, around: Mapping[int, set[int]], control: Control) -> bool:
    own = around[v]
    rarest = min(own, key=lambda w: len(around[w]))
    control.monitor.spend(40 * (len(own) + len(around[rarest])))
    return any(u != v and own <= around[u] for u in around[rarest])
