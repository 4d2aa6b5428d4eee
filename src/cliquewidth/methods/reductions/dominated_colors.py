"""Vertices that can be coloured last.

- A vertex whose neighbours are all neighbours of another can take that one's colour.
- A vertex with fewer neighbours than there will be colours finds a free one. For the chromatic
  number, a clique that stays in the graph shows how many colours there will be at least.
"""

from collections.abc import Mapping

from cliquewidth.graphs.cliques import quick_clique
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.low_degrees import colored_last
from cliquewidth.methods.reductions.neighbor_sets import (
    LARGEST,
    graph_of,
    is_worthwhile,
    neighbor_sets,
)
from cliquewidth.model.constraints.distinct import Distinct, is_coloring
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_coloring, wide=True)
def dominated_colors(instance: Instance, control: Control) -> Transformation | None:
    if instance.elements > LARGEST:
        return None
    given = instance.get(Distinct).q
    clique = [] if given else quick_clique(instance.graph, control)
    q = given or len(clique)
    around, gone, staying = neighbor_sets(instance, control), [], set(clique)
    agenda = dict.fromkeys(around)
    while agenda:
        v, _ = agenda.popitem()
        if v in staying or not (len(around[v]) < q or _is_dominated(v, around, control)):
            continue
        gone.append(v)
        for w in sorted(around.pop(v)):
            around[w].remove(v)
            agenda[w] = None
    if not is_worthwhile(instance, around):
        return None
    return colored_last(instance, *graph_of(around), gone)


def _is_dominated(v: int, around: Mapping[int, set[int]], control: Control) -> bool:
    own = around[v]
    rarest = min(own, key=lambda w: len(around[w]))
    control.monitor.spend(40 * (len(own) + len(around[rarest])))
    return any(u != v and own <= around[u] for u in around[rarest])
