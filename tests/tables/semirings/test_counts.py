import networkx as nx
import pytest

import cliquewidth as cw


@pytest.mark.parametrize("triangles", [20, 21, 40])
def test_optima_are_counted_on_both_sides_of_what_32_bits_hold(triangles):
    """Each triangle gives any of its corners: 3^20 fits, and 3^21 does not."""
    graph = nx.disjoint_union_all([nx.complete_graph(3)] * triangles)
    graph.add_edges_from(("hub", v) for v in range(3 * triangles))
    assert cw.count(cw.IndependentSet(), graph, optimal=True) == 3**triangles


def test_threads_make_the_same_large_sparse_tables_of_counts():
    """The number of Hamiltonian cycles of the 12 by 12 grid is from OEIS A003763."""
    for threads in (1, 3):
        cycles = cw.count(cw.HamiltonianCycle(), nx.grid_2d_graph(12, 12), threads=threads)
        assert cycles == 1076226888605605706
