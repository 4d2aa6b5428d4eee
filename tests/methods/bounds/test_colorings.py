"""Bounds for colourings where cliques say little."""

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.methods.bounds.fractional_coloring import fractional_coloring
from cliquewidth.methods.bounds.mycielski import mycielski
from instances import after, instance_of


def cone(base, layers):
    graph = nx.Graph(((u, 0), (v, 0)) for u, v in base.edges)
    for layer in range(1, layers):
        graph.add_edges_from(((u, layer), (v, layer - 1)) for u, v in base.to_directed().edges)
    graph.add_edges_from(("apex", (v, layers - 1)) for v in base)
    return graph


@pytest.mark.parametrize("layers", [(2, 2, 2, 2), (3, 3, 3), (4, 2, 3)])
def test_each_cone_adds_a_colour(layers):
    graph = nx.complete_graph(2)
    for count in layers:
        graph = cone(graph, count)
    assert after(mycielski, instance_of(cw.ChromaticNumber(), graph), 100).bound == 2 + len(layers)


def test_a_cone_adds_no_colour_to_any_graph():
    """The complement of a ring of seven needs four colours, and so does this cone over it."""
    graph = cone(nx.complement(nx.cycle_graph(7)), 3)
    assert cw.solve(cw.Coloring(4), graph, method="tables").feasible
    assert after(mycielski, instance_of(cw.ChromaticNumber(), graph), 100).bound == 4


@pytest.mark.parametrize(
    ("graph", "bound"),
    [
        (nx.complement(nx.cycle_graph(21)), 11),
        (nx.mycielski_graph(5), 4),
        (
            nx.disjoint_union(
                nx.lexicographic_product(nx.cycle_graph(5), nx.complete_graph(4)),
                nx.empty_graph(20),
            ),
            10,
        ),
    ],
)
def test_the_fractional_chromatic_number_is_reached(graph, bound):
    assert after(fractional_coloring, instance_of(cw.ChromaticNumber(), graph)).bound == bound
