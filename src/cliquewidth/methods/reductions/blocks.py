"""Splits Max Cut at its cut vertices.

Each block gets a copy of its own. A cut can be mirrored, so the copies can be made to agree.
"""

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.neighbor_sets import LARGEST
from cliquewidth.methods.shapes import is_plain_cut
from cliquewidth.model.constraints.cut_costs import CutCosts, cuts_of_pairs
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_plain_cut, wide=True)
def blocks(instance: Instance, control: Control) -> Transformation | None:
    graph = instance.graph
    if (
        instance.elements > LARGEST
        or not len(graph.edges)
        or _native.find_cut_vertex(graph.native) < 0
    ):
        return None
    import networkx as nx

    control.monitor.spend(2000 * instance.elements)
    weight = dict(zip(graph.pairs(), instance.get(CutCosts).edge_weights(graph), strict=True))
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
        return [sides.get(v, 0) for v in range(instance.vertices)]

    return Transformation.to(instance, cuts_of_pairs(total, weights), lift)
