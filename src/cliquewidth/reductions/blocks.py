"""Splits Max Cut at its cut vertices.

Each block gets a copy of its own. A cut can be mirrored, so the copies can be made to agree.
"""

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.programs.cuts import CutSpace, weighted_cuts
from cliquewidth.reductions.neighbor_sets import LARGEST
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model


def blocks(model: Model[CutSpace], control: Control) -> Kernel | None:
    graph = model.graph
    if model.size > LARGEST or not len(graph.edges) or _native.find_cut_vertex(graph.native) < 0:
        return None
    import networkx as nx

    control.monitor.spend(2000 * model.size)
    weight = dict(zip(graph.pairs(), model.space.edge_weights(graph), strict=True))
    # A block comes before the one that it hangs from.
    found = list(nx.biconnected_component_edges(whole := nx.Graph(list(weight))))
    if len(found) == nx.number_connected_components(whole):
        return None
    copies: list[dict[int, int]] = []
    weights: dict[tuple[int, int], int] = {}
    total = 0
    for edges in found:
        members = sorted({v for edge in edges for v in edge})
        copies.append(copy := {v: i for i, v in enumerate(members, total)})
        weights |= {(copy[u], copy[v]): weight[u, v] for u, v in map(sorted, edges)}
        total += len(members)

    def lift(found: Witness) -> Witness:
        sides: dict[int, int] = {}
        for copy in reversed(copies):
            flip = next((sides[v] ^ found[i] for v, i in copy.items() if v in sides), 0)
            sides |= {v: found[i] ^ flip for v, i in copy.items()}
        return [sides.get(v, 0) for v in range(model.space.vertices)]

    return Kernel(Model(model.problem, *weighted_cuts(total, weights)), lift)
