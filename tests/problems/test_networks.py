"""Connectivity and quantifiers, on graphs that are too large to try all assignments."""

import pickle
from fractions import Fraction

import networkx as nx
import pytest

import cliquewidth as cw

x, y, z = cw.VertexSet(), cw.EdgeSet(), cw.VertexSet()
_STUCK = [z.any(), z.implies(x + x.neighbors() == 0), z | (z.neighbors() != 1)]
POWER = cw.Model(x, [~cw.exists(z, _STUCK)], minimize=x.sum())


def complete_bipartite(a, b):
    lines = [f"v {i} {1 + (i >= a)}" + "\nu" * (i > 0) for i in range(a + b)]
    return cw.Expression.parse("\n".join(["p clique 2", *lines, "j 1 2"]))


def test_spanning_trees_are_as_many_as_kirchhoff_says():
    trees = cw.Model(y, [y.connects(), y.acyclic()])
    assert cw.count(trees, nx.grid_2d_graph(6, 6)) == 32565539635200


def test_terms_on_vertices_run_on_groups_without_a_list_of_edges():
    a, b = 1500, 1600
    both = complete_bipartite(a, b)
    connected = (2**a - 1) * (2**b - 1) + a + b + 1
    assert cw.count(cw.Model(x, [x.connected()]), both, memory_limit="30M") == connected
    forests = (1 + a) * 2**b + (1 + b) * 2**a - (1 + a) * (1 + b)
    assert cw.count(cw.Model(x, [x.acyclic()]), both, memory_limit="30M") == forests
    assert cw.solve(cw.FeedbackVertexSet(), both, memory_limit="30M").value == a - 1


def test_a_tiny_chance_of_failure_keeps_its_digits():
    ring, down = nx.cycle_graph(30), Fraction(1, 10**8)
    fails = 1 - (1 - down) ** 30 - 30 * down * (1 - down) ** 29
    assert cw.probability(cw.Model(y, [y.connects()]), ring, 1 - down) == 1 - fails
    in_floats = cw.probability(cw.Model(y, [~y.connects()]), ring, 0.99999999)
    assert in_floats == pytest.approx(float(fails), rel=1e-12, abs=0)


def test_nodes_may_fail_in_place_of_links():
    model = cw.Model(x, [x.connects([0, 2])])
    assert cw.probability(model, nx.cycle_graph(4), Fraction(1, 2)) == Fraction(3, 16)


def test_the_rank_prunes_no_best_solution():
    grid = nx.grid_2d_graph(6, 7)
    gain = cw.vertex_data({(i, j): (7 * i + 3 * j * j) % 9 - 5 for i, j in grid})
    for rules in [x.connected()], [x.connected(), x.acyclic()]:
        model = cw.Model(x, rules, maximize=(gain * x).sum())
        (best,) = cw.spectrum(model, grid, levels=1)
        assert cw.solve(model, grid, method="tables").value == best


@pytest.mark.parametrize("model", [cw.Model(x, [x.components() == 2]), POWER])
def test_slices_and_pickles_give_the_same(model):
    grid = nx.grid_2d_graph(6, 6) if model is not POWER else nx.ladder_graph(9)
    again = pickle.loads(pickle.dumps(model))
    assert repr(again) == repr(model)
    assert cw.count(again, grid, memory_limit="40k" if model is not POWER else None) == cw.count(
        model, grid
    )


def test_counterexamples_prove_an_optimum_where_sets_of_states_explode():
    result = cw.solve(POWER, grid := nx.grid_2d_graph(7, 7))
    assert (result.value, result.proof) == (2, "counterexamples")
    assert cw.verify(POWER, grid, result.solution) == 2
    with pytest.raises(cw.InvalidSolution, match=r"The rule ~exists\(z, \[z.any\(\), "):
        cw.verify(POWER, grid, {(3, 3)})


def test_a_refusal_names_the_quantifier():
    with pytest.raises(cw.LimitError, match=r"The states grow with exists\(z, "):
        cw.count(POWER, nx.grid_2d_graph(9, 9), memory_limit="1M")


def test_a_plain_quantifier_does_not_multiply_a_count():
    color = cw.VertexMap(range(3))
    model = cw.Model([], [cw.exists(color, [color.ends()[0] != color.ends()[1]])])
    assert cw.count(model, nx.cycle_graph(30)) == 1
    assert cw.solve(model, nx.cycle_graph(30)).solution == ()
    assert not cw.solve(model, nx.mycielski_graph(4)).feasible


def test_a_quantifier_may_reuse_a_variable_of_the_model():
    assert cw.count(cw.Model(x, [x.sum() == 1, cw.exists(x, [x.all()])]), nx.path_graph(12)) == 12


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: x.sum().connected(), "connected.. needs a value at each vertex or each edge"),
        (lambda: y.connects("ab"), "connects takes a list of vertices"),
        (lambda: cw.Model(y, [y.connects([0, 9])]), "names 9, which is not a vertex"),
        (lambda: cw.Model(x, [(x.ends()[0] > x.ends()[1]).acyclic()]), "which end of an edge"),
        (lambda: cw.exists([x >= 1], [x]), "is no variable"),
        (lambda: cw.Model(x, [cw.exists(z, [z <= y.incident()])]), "variable y, which the model"),
    ],
)
def test_mistakes_are_refused(mistake, message):
    with pytest.raises(cw.InputError, match=message):
        cw.solve(mistake(), nx.path_graph(4))


@pytest.mark.filterwarnings("ignore:The graph repeats 1 edge")
def test_a_loop_and_a_repeated_edge_are_cycles():
    graph = nx.MultiGraph([(0, 0), (0, 1), (1, 2), (1, 2), (2, 3)])
    problem = cw.FeedbackVertexSet(weight={0: 1, 1: 5, 2: 2, 3: 1})
    assert cw.solve(problem, graph).solution == {0, 2}
    assert cw.count(problem, graph) == 6
    assert cw.count(cw.minimal(problem), graph) == 2
    with pytest.raises(cw.InvalidSolution, match="A cycle through 1 is left"):
        cw.verify(problem, graph, {0})


def test_the_graph_without_vertices_has_one_feedback_set():
    assert cw.count(cw.FeedbackVertexSet(), nx.Graph()) == 1
    assert cw.polynomial(cw.FeedbackVertexSet(), nx.Graph()) == [1]
    assert cw.marginals(cw.FeedbackVertexSet(), nx.Graph()) == {}


def test_a_model_without_variables_is_drawn_as_the_bare_graph():
    result = cw.solve(cw.Model([], [cw.exists(z, [z.any()])]), graph := nx.petersen_graph())
    assert "0 vertices" in cw.draw(graph, result).get_suptitle()


def test_a_directed_graph_has_no_feedback_set_of_this_kind(tmp_path):
    (file := tmp_path / "arcs.dot").write_text("digraph { a -> b -> c; a -> c }")
    with pytest.raises(cw.InputError, match="about undirected cycles"):
        cw.solve(cw.FeedbackVertexSet(), file)
