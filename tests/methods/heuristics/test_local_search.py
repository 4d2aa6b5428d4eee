import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.methods.heuristics.clause_weighting import clause_weighting
from cliquewidth.methods.heuristics.connected_swaps import connected_swaps
from cliquewidth.methods.heuristics.cut_annealing import cut_annealing
from cliquewidth.methods.heuristics.edge_weighting import edge_weighting
from cliquewidth.methods.heuristics.regions import regions
from cliquewidth.methods.heuristics.rotations import rotations
from cliquewidth.methods.heuristics.tabu_coloring import tabu_coloring
from cliquewidth.methods.heuristics.vertex_penalties import vertex_penalties
from cliquewidth.methods.incumbent import Incumbent
from instances import after, instance_of, is_solution


@pytest.mark.parametrize(
    ("problem", "search", "graph", "value"),
    [
        (cw.IndependentSet(), clause_weighting, nx.hypercube_graph(7), 64),
        (cw.DominatingSet(), clause_weighting, nx.hypercube_graph(7), 16),
        (cw.EdgeDominatingSet(), edge_weighting, nx.cycle_graph(90), 30),
        (cw.ConnectedVertexCover(), connected_swaps, nx.wheel_graph(61), 31),
        (cw.ConnectedDominatingSet(), connected_swaps, nx.grid_2d_graph(3, 20), 20),
        (cw.MaxCut(), cut_annealing, nx.grid_2d_graph(12, 12), 264),
        (cw.ChromaticNumber(), tabu_coloring, nx.line_graph(nx.complete_bipartite_graph(9, 9)), 9),
        (cw.HamiltonianCycle(), rotations, nx.random_regular_graph(4, 500, 1), 500),
        (cw.VertexCover(), vertex_penalties, nx.complement(nx.ring_of_cliques(6, 7)), 35),
    ],
    ids=lambda item: getattr(item, "name", "") or "",
)
def test_it_reaches_a_known_optimum(problem, search, graph, value):
    instance = instance_of(problem, graph)
    start = Incumbent(range(81), 81) if search is tabu_coloring else None
    best = after(search, instance, 15 if not start else 80, start)
    assert is_solution(instance, best.witness)
    assert instance.value(best.cost) == value


def test_regions_alone_turn_all_vertices_into_a_smallest_dominating_set():
    instance = instance_of(cw.DominatingSet(), nx.grid_2d_graph(5, 30))
    best = after(regions, instance, 15, Incumbent([1] * 150, 150))
    assert is_solution(instance, best.witness)
    assert best.cost == (6 * 30 + 8) // 5  # Jacobson and Kinch's formula, as Chang extended it.
