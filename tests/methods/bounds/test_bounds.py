import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.methods.bounds.clique_partition import clique_partition, half_clique_partition
from cliquewidth.methods.bounds.cycle_packing import cycle_packing
from cliquewidth.methods.bounds.lagrangian import lagrangian
from instances import after, instance_of


@pytest.mark.parametrize(
    ("problem", "method", "graph", "bound"),
    [
        (cw.VertexCover(), clique_partition, nx.ring_of_cliques(8, 5), 32),
        (cw.EdgeDominatingSet(), half_clique_partition, nx.complete_graph(11), 5),
        (cw.MaxCut(), cycle_packing, nx.windmill_graph(7, 3), 14),
        (cw.DominatingSet(), lagrangian, nx.hypercube_graph(7), 16),
        (cw.ConnectedDominatingSet(), lagrangian, nx.cycle_graph(30), 28),
    ],
)
def test_a_bound_is_tight_where_it_should_be(problem, method, graph, bound):
    instance = instance_of(problem, graph)
    assert instance.value(after(method, instance, 20).bound) == bound
