import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.bounds import relaxed_tables
from cliquewidth.bounds.clique_partition import clique_partition, half_clique_partition
from cliquewidth.bounds.cycle_packing import cycle_packing
from cliquewidth.bounds.lagrangian import lagrangian
from cliquewidth.encodings.colors import encode_colors
from cliquewidth.encodings.connected_sets import encode_connected
from cliquewidth.encodings.dominating_edges import encode_dominating_edges
from models import after_rival, check_sound, models

BOUNDS = [
    ("IndependentSet", clique_partition),
    ("VertexCover", clique_partition),
    ("ConnectedVertexCover", clique_partition),
    ("Declared", clique_partition),
    ("EdgeDominatingSet", half_clique_partition),
    ("MaxCut", cycle_packing),
    ("IndependentSet", lagrangian(encode_colors)),
    ("DominatingSet", lagrangian(encode_colors)),
    ("Declared", lagrangian(encode_colors)),
    ("ConnectedVertexCover", lagrangian(encode_connected)),
    ("ConnectedDominatingSet", lagrangian(encode_connected)),
    ("EdgeDominatingSet", lagrangian(encode_dominating_edges)),
]


@pytest.mark.parametrize("name", ["IndependentSet", "VertexCover", "Declared"])
@given(data=st.data(), size=st.integers(1, 5))
def test_the_blocks_of_relaxed_tables_cost_no_more_than_the_graph(name, data, size):
    rival = relaxed_tables.relaxed_tables
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(relaxed_tables, "FIRST_SIZE", size)
        check_sound(model := data.draw(models(name)), after_rival(rival, model, 10))


@pytest.mark.parametrize(("name", "rival"), BOUNDS)
@given(data=st.data(), reduced=st.booleans())
def test_no_solution_is_below_a_bound(name, rival, data, reduced):
    model = data.draw(models(name, reduced and name == "DominatingSet"))
    check_sound(model, after_rival(rival, model, 12))


@pytest.mark.parametrize(
    ("problem", "rival", "graph", "bound"),
    [
        (cw.VertexCover(), clique_partition, nx.ring_of_cliques(8, 5), 32),
        (cw.EdgeDominatingSet(), half_clique_partition, nx.complete_graph(11), 5),
        (cw.MaxCut(), cycle_packing, nx.windmill_graph(7, 3), 14),
        (cw.DominatingSet(), lagrangian(encode_colors), nx.hypercube_graph(7), 16),
        (cw.IndependentSet(), relaxed_tables.relaxed_tables, nx.petersen_graph(), 4),
        (cw.ConnectedDominatingSet(), lagrangian(encode_connected), nx.cycle_graph(30), 28),
    ],
)
def test_a_bound_is_tight_where_it_should_be(problem, rival, graph, bound):
    model = problem._model(problem._instance(graph))
    cost = after_rival(rival, model, 20).bound
    assert (cost if problem.name == "edge-dominating-set" else model.space.value(cost)) == bound
