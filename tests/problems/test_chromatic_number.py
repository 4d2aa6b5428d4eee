import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.tables.programs.color_classes import ColorClasses
from strategies import any_plan, expressions, graphs, job_on, seeds

methods = st.sampled_from(["auto", "tight"])


def check(source, graph, value, **options):
    result = cw.solve(cw.ChromaticNumber(), source, **options)
    assert exhaustive.is_proper(graph, result.solution)
    assert set(result.solution.values()) == set(range(value))
    assert result.value == value


@given(graph=graphs(), method=methods)
def test_graphs_agree_with_exhaustive_search(graph, method):
    check(graph, graph, exhaustive.chromatic_number(graph), method=method, search_time=0.01)


@given(text=expressions(), method=methods)
def test_expressions_agree_with_exhaustive_search(text, method):
    graph = reference.graph_of(text)
    check(cw.Expression.parse(text), graph, exhaustive.chromatic_number(graph), method=method)


@given(graph=graphs(), seed=seeds, prune=st.booleans(), spare=st.sampled_from([0, 10**6]))
def test_records_and_backtracking_decide_every_number(graph, seed, prune, spare):
    graph, control = nx.convert_node_labels_to_integers(graph), Control({})
    plan, native = any_plan(graph, seed).native, Graph.from_networkx(graph).native
    least = exhaustive.chromatic_number(graph)
    for q in range(max(1, least - 1), least + 2):
        job = job_on(plan, 1, spare, control)
        found = ColorClasses(q, prune).find(job)
        searched = _native.color_by_backtracking(native, q, [], control.monitor)
        for colors in (None if found.cost is None else found.colors, searched):
            assert (colors is not None) == (q >= least)
            assert q < least or exhaustive.is_proper(graph, dict(enumerate(colors)))
            assert q < least or set(colors) <= set(range(q))


def test_tables_settle_what_backtracking_cannot():
    """A closed chain of diamonds needs four colours, so its Mycielskian needs five."""
    graph = nx.Graph()
    for i in range(60):
        graph.add_edges_from((end, (i, side)) for end in (i, i + 1) for side in "ab")
        graph.add_edge((i, "a"), (i, "b"))
    graph.add_edge(0, 60)
    graph = nx.mycielskian(graph)
    result = cw.solve(cw.ChromaticNumber(), graph)
    assert result.value == 5
    assert result.largest_table > 0


def test_a_large_expression_with_many_colours_is_not_listed():
    lines = ["p clique 2"]
    for i in range(2100):
        lines += [f"v {i} 2", *["u"] * (i > 0), *["j 1 2", "r 2 1"] * (i % 30 == 29)]
    expression = cw.Expression.parse("\n".join(lines))
    assert cw.solve(cw.ChromaticNumber(), expression).value == 70
    assert not cw.solve(cw.Coloring(69), expression).feasible


def test_many_colours_are_no_obstacle():
    graph = nx.gnp_random_graph(200, 0.5, 1)
    assert exhaustive.is_proper(graph, cw.solve(cw.Coloring(10**9), graph).solution)
    assert exhaustive.is_proper(graph, cw.solve(cw.Coloring(40), graph).solution)
    assert "a clique of" in cw.solve(cw.Coloring(5), graph).reason


@pytest.mark.parametrize("limit", [{"search_time": 0.02, "method": "tables"}, {"time_limit": 0.5}])
def test_a_limit_gives_the_bounds_reached(limit):
    with pytest.raises(cw.LimitError, match=r"the value [123]\d, and none has less than \d+\."):
        cw.solve(cw.ChromaticNumber(), nx.gnp_random_graph(150, 0.5, 1), **limit)
