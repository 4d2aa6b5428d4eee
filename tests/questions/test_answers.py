import math
import pickle
import random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from cliquewidth.runtime.control import Control, listener
from cliquewidth.tables.plans.plan import Plan
from strategies import expressions, graphs, weights

methods = st.sampled_from(["auto", "tight"])
set_problems = pytest.mark.parametrize("problem", exhaustive.SET_PROBLEMS)
inputs = graphs().map(lambda graph: (graph, graph)) | expressions().map(
    lambda text: (cw.Expression.parse(text), reference.graph_of(text))
)


@set_problems
@given(pair=inputs, method=methods)
def test_sets_agree_with_exhaustive_search(problem, pair, method):
    source, graph = pair
    best, ways = exhaustive.optimum(problem, graph)
    result = cw.solve(problem(), source, method=method)
    assert result.value == len(result.solution) == best
    assert exhaustive.DEFINITIONS[problem](graph, result.solution)
    by_size = exhaustive.by_size(problem, graph)
    assert cw.polynomial(problem(), source, method=method) == by_size
    assert cw.count(problem(), source, method=method) == sum(by_size)
    assert cw.count(problem(), source, optimal=True, method=method) == ways


@set_problems
@given(pair=inputs, method=methods, data=st.data())
def test_weighted_sets_agree_with_exhaustive_search(problem, pair, method, data):
    source, graph = pair
    weight = data.draw(weights(graph))
    best, ways = exhaustive.optimum(problem, graph, weight)
    result = cw.solve(problem(weight=weight), source, method=method)
    assert result.value == sum(weight[v] for v in result.solution) == best
    assert exhaustive.DEFINITIONS[problem](graph, result.solution)
    assert cw.count(problem(weight=weight), source, optimal=True, method=method) == ways


@given(pair=inputs, method=methods, q=st.integers(1, 3))
def test_colourings_agree_with_exhaustive_search(pair, method, q):
    source, graph = pair
    ways = exhaustive.colorings(graph, q)
    assert cw.count(cw.Coloring(q), source, method=method) == ways
    result = cw.solve(cw.Coloring(q), source, method=method)
    assert result.feasible == (ways > 0)
    if ways:
        assert all(result.solution[u] != result.solution[v] for u, v in graph.edges)
        assert result.value == len(set(result.solution.values()))
    else:
        assert result.value is result.solution is None


@pytest.mark.parametrize(
    ("problem", "base"),
    [(cw.IndependentSet(), 2), (cw.DominatingSet(), 4), (cw.Coloring(3), 6), (cw.Coloring(4), 14)],
)
@given(text=expressions(most=25))
def test_tight_tables_keep_the_bound(problem, base, text):
    expression = cw.Expression.parse(text)
    assert cw.solve(problem, expression, method="tight").largest_table <= base**expression.width


def test_a_vertex_is_dominated_through_any_of_its_labels():
    expression = cw.Expression.parse("p multi 4\nv a 1 2\nv b 3 4\nu\nj 2 3")
    assert cw.solve(cw.DominatingSet(), expression, method="tight").value == 1


def test_the_graph_without_vertices_has_one_empty_solution():
    for source in (nx.Graph(), cw.Expression.parse("p clique 1")):
        assert cw.solve(cw.DominatingSet(), source).solution == set()
        assert cw.solve(cw.Coloring(2), source, method="tight").value == 0
        assert cw.count(cw.VertexCover(), source) == 1
        assert cw.polynomial(cw.IndependentSet(), source) == [1]


def test_grids_have_their_published_answers():
    """OEIS A104519, A006506, A133515 and A068253."""
    assert cw.solve(cw.DominatingSet(), nx.grid_2d_graph(12, 12)).value == 35
    grid = nx.grid_2d_graph(15, 15)
    assert cw.count(cw.IndependentSet(), grid) == 52521741712869136440040654451875316861275
    assert cw.count(cw.DominatingSet(), nx.grid_2d_graph(10, 10)) == 48225130114674924906540348115
    assert cw.count(cw.Coloring(3), nx.grid_2d_graph(12, 12)) == 198475392061658571459051861720


def test_counts_run_to_thousands_of_digits():
    assert cw.count(cw.Coloring(7), nx.cycle_graph(6000)) == 6**6000 + 6
    assert cw.polynomial(cw.IndependentSet(), nx.path_graph(150)) == [
        math.comb(151 - k, k) for k in range(76)
    ]


def test_many_colours_need_no_groups():
    assert cw.count(cw.Coloring(100), nx.cycle_graph(5)) == 99**5 - 99


def test_components_multiply():
    graph = nx.disjoint_union_all(
        [nx.cycle_graph(5)] * 120 + [nx.star_graph(20), nx.star_graph(30)]
    )
    assert cw.count(cw.IndependentSet(), graph) == 11**120 * (2**20 + 1) * (2**30 + 1)
    assert cw.count(cw.DominatingSet(), graph, optimal=True) == 5**120
    assert cw.solve(cw.VertexCover(), graph).value == 3 * 120 + 2
    assert cw.polynomial(cw.IndependentSet(), graph)[-1] == 5**120
    assert not cw.solve(cw.Coloring(2), graph).feasible


def test_an_expression_is_solved_without_its_edges():
    sides = [f"v {side}{i} {label}\nu" for side, label in ("a1", "b2") for i in range(20_000)]
    expression = cw.Expression.parse("\n".join(["p clique 2", "v first 1", *sides, "j 1 2"]))
    assert cw.solve(cw.IndependentSet(), expression).value == 20_001
    assert cw.solve(cw.DominatingSet(), expression).value == 2


@set_problems
def test_twins_that_are_added_one_by_one_are_gathered_first(problem):
    def twins(name, label):
        return "".join(f"v {name}{i} {label}\nu\n" for i in range(4))

    text = f"p clique 3\nv a 1\nv b 2\nu\n{twins('c', 3)}{twins('d', 2)}j 1 3\nj 2 3\nr 3 1"
    expression, graph = cw.Expression.parse(text), reference.graph_of(text)
    assert cw.polynomial(problem(), expression) == exhaustive.by_size(problem, graph)
    assert cw.solve(problem(), expression).value == exhaustive.optimum(problem, graph)[0]
    assert (Plan.of_expression(expression._flat, Control({})).groups == 1).sum() > 8


def test_auto_reworks_an_expression_that_is_needlessly_wide():
    lines = ["p clique 80", "v 1 1", *(f"v {i} {i}\nu" for i in range(2, 81))]
    expression = cw.Expression.parse("\n".join(lines + [f"j {i} {i + 1}" for i in range(1, 80)]))
    assert cw.solve(cw.IndependentSet(), expression, memory_limit="20M").value == 40
    with pytest.raises(cw.LimitError, match=r"the expression \(80 labels\)"):
        cw.solve(cw.IndependentSet(), expression, method="tight", memory_limit="20M")


def test_nodes_may_be_any_hashable_and_the_graph_is_left_alone():
    graph = nx.path_graph([(1, 2), "a", frozenset(), 2.5, b"x"])
    before = graph.copy()
    assert cw.solve(cw.IndependentSet(), graph).solution == {(1, 2), frozenset(), b"x"}
    assert nx.utils.graphs_equal(graph, before)


def test_loops_and_parallel_edges_go_with_one_warning():
    graph = nx.MultiGraph([(0, 0), (0, 1), (1, 0), (0, 1)])
    with pytest.warns(cw.InputWarning, match="dropped 1 loop, merged 2 parallel edges") as caught:
        assert cw.count(cw.IndependentSet(), graph) == 3
    assert [warning.filename for warning in caught] == [__file__]


def test_the_same_seed_gives_the_same_result_on_any_number_of_threads():
    graph = nx.grid_2d_graph(13, 13)
    results = [cw.solve(cw.DominatingSet(), graph, seed=5, threads=t) for t in (1, 3)]
    assert results[0] == results[1]


def test_a_wide_graph_is_refused_with_its_cost():
    graph = nx.gnp_random_graph(300, 0.03, random.Random(1))
    with pytest.raises(cw.LimitError, match=r"too wide for dominating-set.*labels\) needs") as info:
        cw.solve(cw.DominatingSet(), graph, search_time=0.1, method="tables")
    assert str(pickle.loads(pickle.dumps(info.value))) == str(info.value)


def test_more_memory_is_not_advised_where_it_would_not_help():
    problem = cw.Coloring(100, allowed={0: 0})
    with pytest.raises(cw.LimitError, match=r"needs about 10\^\d+ bytes .* the limit is 4 EB\.$"):
        cw.count(problem, nx.complete_graph(12), memory_limit=2**62, search_time=0.01)


def test_a_polynomial_too_large_to_hold_is_refused():
    with pytest.raises(cw.LimitError, match="The answer is too large"):
        cw.polynomial(cw.IndependentSet(), nx.path_graph(5000), memory_limit="10M")


def test_the_time_limit_stops_the_work():
    with pytest.raises(cw.LimitError, match="time limit"):
        cw.count(cw.Coloring(3), nx.grid_2d_graph(15, 60), time_limit=0.05)


def test_an_interrupt_gets_out_of_the_compiled_loops():
    def interrupt(stage, done):
        if done:
            raise KeyboardInterrupt

    token = listener.set(interrupt)
    with pytest.raises(KeyboardInterrupt):
        cw.count(cw.Coloring(3), nx.grid_2d_graph(11, 200), search_time=0.1)
    listener.reset(token)


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda g: cw.solve(cw.VertexCover(), g.to_directed()), r"to_undirected\(\)"),
        (lambda g: cw.solve(cw.VertexCover(), "a.gr"), r"a\.gr cannot be read"),
        (lambda g: cw.solve(cw.VertexCover, g), r"VertexCover\(\.\.\.\)"),
        (lambda g: cw.solve(g, cw.VertexCover()), "Expected a problem"),
        (lambda g: cw.solve(cw.VertexCover(), g, method="fast"), "'auto', 'tables' or 'tight'"),
        (lambda g: cw.solve(cw.VertexCover(), g, threads=0), "threads must be a positive"),
        (lambda g: cw.solve(cw.VertexCover(), g, time_limit=math.nan), "time_limit must"),
        (lambda g: cw.solve(cw.VertexCover(), g, memory_limit="lots"), "like 500M"),
        (lambda g: cw.solve(cw.VertexCover(), g, seed="x"), "seed must"),
        (lambda g: cw.polynomial(cw.Coloring(3), g), "What works"),
        (lambda g: cw.count(cw.Coloring(3), g, optimal=True), "What works"),
        (lambda g: cw.Coloring(0), "from 1"),
    ],
)
def test_bad_arguments_are_explained(ask, words):
    with pytest.raises(ValueError, match=words) as info:
        ask(nx.path_graph(3))
    assert isinstance(info.value, cw.CliquewidthError)


def test_a_weight_given_to_the_question_is_pointed_to_the_problem():
    with pytest.raises(TypeError, match="Give it to the problem"):
        cw.solve(cw.VertexCover(), nx.path_graph(3), weight="w")


def test_a_graph_before_its_problem_is_told_the_order():
    with pytest.raises(cw.InputError, match="The problem comes before the graph"):
        cw.solve(nx.path_graph(2), cw.VertexCover())
