import random
import warnings

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.programs.cut_and_count import CutAndCount
from cliquewidth.tables.programs.partitions import Partitions
from strategies import (
    any_plan,
    beyond_the_paper,
    conditions,
    expressions,
    graphs,
    job_on,
    program_of,
    seeds,
    weights,
)

STATES = {cw.ConnectedVertexCover: 6, cw.ConnectedDominatingSet: 5}

both = pytest.mark.parametrize("problem", STATES)
methods = st.sampled_from(["auto", "tight"])


def check(problem, source, graph, weight=None, **options):
    result = cw.solve(problem(weight=weight), source, search_time=0.01, **options)
    assert result.value == exhaustive.optimum(problem, graph, weight)[0]
    assert result.reason or exhaustive.DEFINITIONS[problem](graph, result.solution)
    return result


@beyond_the_paper
@both
@given(graph=graphs(), method=methods, data=st.data())
def test_graphs_agree_with_exhaustive_search(problem, graph, method, data):
    check(problem, graph, graph, data.draw(st.none() | weights(graph)), method=method)


@beyond_the_paper
@both
@given(text=expressions(), method=methods, data=st.data())
def test_expressions_agree_with_exhaustive_search(problem, text, method, data):
    expression, graph = cw.Expression.parse(text), reference.graph_of(text)
    check(problem, expression, graph, data.draw(weights(graph)), method=method)
    result = check(problem, expression, graph, method=method)
    if method == "tight" and expression.kind in ("clique", "multi"):
        assert result.largest_table <= STATES[problem] ** expression.width


@both
@given(text=expressions(("clique", "multi")), data=st.data())
def test_the_tight_method_keeps_its_bound_under_side_conditions(problem, text, data):
    expression, graph = cw.Expression.parse(text), reference.graph_of(text)
    asked = problem(**data.draw(conditions(graph)))
    with warnings.catch_warnings(action="error"):
        result = cw.solve(asked, expression, method="tight")
    best = exhaustive.listed(asked, graph, True)
    assert frozenset(result.solution) in best if best else not result.feasible
    assert result.largest_table <= STATES[problem] ** expression.width
    assert (result.error_bound > 0) == (result.feasible and graph.number_of_edges() > 0)


@both
@given(graph=graphs(10), seed=seeds, spare=st.sampled_from([0, 3000, 10**7]), data=st.data())
def test_both_ways_are_right_on_any_plan(problem, graph, seed, spare, data):
    assume(len(graph) > 1 and nx.is_connected(graph))
    graph, control = nx.convert_node_labels_to_integers(graph), Control({})
    plan, weight = any_plan(graph, seed).native, data.draw(weights(graph))
    job = job_on(plan, 2, spare, control)

    program = program_of(problem(weight=weight), graph)
    colors = Partitions(program).find(job).colors
    chosen = {v for v in graph if colors[v]}
    assert (
        cw.verify(problem(weight=weight), graph, chosen)
        == exhaustive.optimum(problem, graph, weight)[0]
    )

    rng = random.Random(seed)
    elements = [rng.getrandbits(64) for _ in range(2 * len(graph))]
    found = _native.cut_and_count(
        job,
        CutAndCount(program.instance).recurrence.rule.native,
        elements,
        len(graph) + 1,
        seed % 2 == 0,
    )
    chosen = {v for v in graph if found.colors[v]}
    assert (
        found.cost == cw.verify(problem(), graph, chosen) == exhaustive.optimum(problem, graph)[0]
    )


@both
@settings(max_examples=settings().max_examples // 4)
@given(seed=seeds)
def test_the_two_ways_agree_beyond_exhaustive_search(problem, seed):
    rng = random.Random(seed)
    graph = nx.grid_2d_graph(rng.randint(3, 5), rng.randint(6, 9))
    graph.remove_edges_from(rng.sample(list(graph.edges), 5))
    for v in rng.sample(list(graph), 6):
        graph.add_edges_from(((v,), w) for w in [*graph[v], *[v] * rng.randint(0, 1)])
    sure = cw.solve(problem(), graph)
    likely = cw.solve(problem(), graph, method="tight", seed=seed, search_time=0.05)
    assert sure.value == likely.value
    assert sure.error_bound == 0
    assert not sure.feasible or 0 < likely.error_bound <= 2**-40


@both
@settings(max_examples=settings().max_examples // 4)
@given(seed=seeds)
def test_representatives_keep_the_optimum_of_a_wide_plan(problem, seed):
    rng, control = random.Random(seed), Control({})
    graph = nx.compose(nx.cycle_graph(20), nx.gnm_random_graph(20, 10, rng))
    weight = {v: rng.randint(1, 20) for v in graph}
    program = program_of(problem(weight=weight), graph)
    plan = any_plan(graph, seed).native
    job = job_on(plan, 2, 10**8, control)
    found = Partitions(program).find(job)
    value = cw.verify(problem(weight=weight), graph, {v for v in graph if found.colors[v]})
    assert value == cw.solve(problem(weight=weight), graph).value


def test_the_portable_field_gives_the_same_set():
    graph = nx.grid_2d_graph(3, 4)
    computation = CutAndCount(program_of(cw.ConnectedDominatingSet(), graph).instance)
    estimate = computation.recurrence.predict(any_plan(graph, 1), Control({}))
    fast, portable = (computation.run(estimate, Control({}), way).colors for way in (False, True))
    assert fast == portable


@pytest.mark.parametrize(("side", "size"), [(4, 7), (5, 11), (6, 14), (7, 20), (8, 26)])
def test_grids_follow_fujie(side, size):
    assert cw.solve(cw.ConnectedDominatingSet(), nx.grid_2d_graph(side, side)).value == size


def test_infeasible_graphs_say_why():
    graph = nx.Graph([(0, 1), (2, 3)])
    graph.add_node(4)
    assert cw.solve(cw.ConnectedDominatingSet(), graph).reason == "the graph has 3 components"
    assert "edges in 2 components" in cw.solve(cw.ConnectedVertexCover(), graph).reason


def test_threads_share_large_tables_and_change_nothing():

    graph = nx.grid_2d_graph(9, 9)
    one, three = (cw.solve(cw.ConnectedDominatingSet(), graph, threads=n) for n in (1, 3))
    assert one == three
    assert one.largest_table > 8192
