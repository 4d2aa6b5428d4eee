"""Bars the stances of a network that no solution has, and gives it the graph that is to be planned.

An edge along which nothing is left to decide is not in that graph.
"""

from dataclasses import replace

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.host import edge_count
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.network.arrangement import EDGES_FOR_GROUPS, for_groups, for_terminals
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import EVERY_GOAL

# Each further node is in every state of tables with groups.
_FEW_FURTHER = 4


@reduction(just(Network), goals=EVERY_GOAL, required=True)
def propagation(instance: Instance, control: Control) -> Transformation | None:
    network, host = instance.get(Network), instance.host
    structure = network.structure
    if network.arrangement:
        return None
    allowed, live = network.allowed, np.empty(0, np.uint8)
    if structure.edges is not None:
        # Probes have had their turn on a network that has been narrowed since.
        if (
            found := structure.native.propagate(allowed, bool(allowed.all()), control.monitor)
        ) is None:
            raise Infeasible("")
        allowed, live = found
    is_given = not isinstance(host, Graph)
    may_group = structure.edges is None or (
        instance.vertices == structure.vertices
        and (
            is_given
            or min(len(structure.edges), live.sum()) >= EDGES_FOR_GROUPS * structure.vertices
        )
        and edge_count(host) == len(structure.edges)
        and structure.size - structure.vertices <= _FEW_FURTHER
        and structure.offers
    )
    if may_group:
        arrangement = for_groups(structure, live)
    else:
        arrangement, graph = for_terminals(structure, live)
        if isinstance(host, Graph) and host.start and instance.vertices == structure.vertices:
            number = {node: v for v, node in enumerate(arrangement.planned.tolist())}
            nodes = [*host.start, *range(structure.vertices, structure.size)]
            graph = replace(graph, start=[number[node] for node in nodes if node in number])
        host = graph
    network = replace(network, allowed=allowed, arrangement=arrangement)
    return Transformation([replace(instance, host=host, constraints=(network,))])
