"""The engine on plans that a search would not choose: every mixture of labels and tables."""

import random
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth import _native
from cliquewidth.control import Control
from cliquewidth.engine import cost, tasks
from cliquewidth.engine.plan import Plan
from cliquewidth.engine.rule import Rule
from cliquewidth.graph import Graph
from cliquewidth.search.orders import plan_order
from strategies import graphs, seeds, weights


def any_plan(graph, seed):
    rng, control = random.Random(seed), Control({})
    native = Graph.from_networkx(graph).native
    modular = rng.random() < 0.4
    tree = (
        _native.find_modules(native, control.monitor) if modular else _native.single_module(native)
    )
    order = rng.sample(range(tree.skeleton.size), tree.skeleton.size)
    share = rng.choice([0, 0.5, 0.9, 1])
    terminal = [rng.random() < share for _ in order]
    return plan_order(tree, order, control, terminal=terminal, chain=rng.random() < 0.3).plan


def run(task, plan, **changes):
    control = Control({})
    return task.run(replace(cost.bound(plan, task.workload, control), **changes), control)


def optimum_task(problem, graph, guess=False):
    instance = Graph.from_networkx(graph)
    return tasks.Optimum(
        Rule.of(problem, guess=guess), problem.weights(instance), range(len(graph))
    )


@pytest.mark.parametrize("problem", exhaustive.SET_PROBLEMS)
@given(graph=graphs(11), seed=seeds, guess=st.booleans(), data=st.data())
def test_any_plan_agrees_with_exhaustive_search(problem, graph, seed, guess, data):
    plan, n = any_plan(graph, seed), len(graph)
    weight = data.draw(weights(graph))
    best, ways = exhaustive.optimum(problem, graph, weight)
    coloring = run(optimum_task(problem(weight=weight), graph, guess), plan, memory=0, largest=0)[0]
    chosen = {v for v, color in zip(graph, coloring, strict=True) if color}
    assert exhaustive.DEFINITIONS[problem](graph, chosen)
    assert sum(weight[v] for v in chosen) == best

    rule = Rule.of(problem(), guess=guess)
    scaled = problem(weight=weight).weights(Graph.from_networkx(graph))
    assert run(tasks.OptimalCount(rule, scaled, range(n)), plan, lanes=1) == ways
    by_size = exhaustive.by_size(problem, graph)
    assert run(tasks.Count(rule, n), plan, lanes=1) == sum(by_size)
    assert run(tasks.Polynomial(rule, 1, n), plan, lanes=9) == by_size


@given(graph=graphs(8), seed=seeds, q=st.integers(1, 4))
def test_any_plan_counts_colourings(graph, seed, q):
    plan, ways = any_plan(graph, seed), exhaustive.colorings(graph, q)
    assert run(tasks.Count(Rule.of(cw.Coloring(q)), len(graph)), plan, lanes=1) == ways
    assert (run(optimum_task(cw.Coloring(q), graph), plan).coloring is not None) == (ways > 0)


@given(graph=graphs(11), seed=seeds, spare=st.sampled_from([0, 1000, 4000]))
def test_the_trace_makes_again_what_it_could_not_keep(graph, seed, spare):
    control, prices = Control({}), _native.Prices(2, [0] * len(graph), [0, 1])
    plan, rule = any_plan(graph, seed).native, Rule.of(cw.DominatingSet()).native
    found = _native.find_optimum(plan, rule, prices, 1, spare, control.resources, control.monitor)
    chosen = {v for v, color in zip(graph, found.colors, strict=True) if color}
    assert nx.is_dominating_set(graph, chosen)
    assert len(chosen) == found.cost == exhaustive.optimum(cw.DominatingSet, graph)[0]


def two_full_tables(k, seed):
    """A union of two sides that each reach most states of k labels, all joined later."""
    rng, lines = random.Random(seed), [f"p multi {k + 1}"]
    for side in "ab":
        for i in range(1, k + 1):
            lines += [f"v {side}{i} {i}", "u"][: 1 + (i > 1)]
        for i in range(1, k + 1):
            lines += [f"v {side}x{i} {k + 1}", "u", f"j {rng.randint(1, k)} {k + 1}"]
            lines.append(f"r {k + 1} {i}")
    lines.append("u")
    for i in range(1, k + 1):
        lines += [f"v z{i} {k + 1}", "u", f"j {i} {k + 1}", f"r {i}", f"r {k + 1}"]
    return cw.Expression.parse("\n".join(lines))


@pytest.mark.parametrize(
    ("problem", "k"), [(cw.IndependentSet, 9), (cw.VertexCover, 9), (cw.DominatingSet, 8)]
)
@pytest.mark.parametrize("seed", range(3))
def test_the_transform_agrees_with_a_plan_that_has_no_wide_union(problem, k, seed):
    expression = two_full_tables(k, seed)
    graph, rng = expression.to_networkx(), random.Random(seed)
    for asked in (problem(), problem(weight={v: rng.randint(-1, 3) for v in graph})):
        assert cw.solve(asked, expression, method="tight").value == cw.solve(asked, graph).value
        for optimal in (False, True):
            tight = cw.count(asked, expression, optimal=optimal, method="tight")
            assert tight == cw.count(asked, graph, optimal=optimal)


@pytest.mark.parametrize(
    ("problem", "k", "base"),
    [(cw.IndependentSet(), 14, 2), (cw.DominatingSet(), 7, 4), (cw.Coloring(3), 6, 6)],
)
def test_a_union_does_far_less_work_than_all_pairs(problem, k, base):
    expression, control = two_full_tables(k, 0), Control({})
    plan = Plan.of_expression(expression._flat, control)
    task = tasks.Count(Rule.of(problem), len(expression._flat.names))
    counted = task.run(cost.bound(plan, task.workload, control), control)
    assert counted == cw.count(problem, expression.to_networkx())
    assert control.monitor.work < 2000 * k * base**k


@pytest.mark.parametrize("problem", exhaustive.SET_PROBLEMS)
@pytest.mark.parametrize("seed", range(4))
def test_large_dense_tables_agree_with_sparse_ones(problem, seed):
    graph = nx.gnp_random_graph(24 if problem is cw.DominatingSet else 36, 0.2, seed)
    control, rng = Control({}), random.Random(seed)
    native = Graph.from_networkx(graph).native
    tree, order = (
        _native.single_module(native),
        _native.min_degree_order(native, 3, seed, control.monitor),
    )
    dense, sparse = (plan_order(tree, order, control, terminal=t).plan for t in (True, False))
    asked = problem(weight={v: rng.randint(1, 10**seed) for v in graph})
    instance, rule = Graph.from_networkx(graph), Rule.of(asked)
    task = optimum_task(asked, graph)
    values = [asked.check(instance, run(task, plan).coloring) for plan in (dense, sparse)]
    assert values[0] == values[1]
    every = range(len(graph))
    for task in (
        tasks.Count(rule, len(graph)),
        tasks.OptimalCount(rule, asked.weights(instance), every),
    ):
        assert run(task, dense, lanes=2) == run(task, sparse, lanes=2)


def test_a_table_past_the_memory_limit_is_not_made():
    graph, control = nx.complete_graph(24), Control({"memory_limit": 10**5})
    tree = _native.single_module(Graph.from_networkx(graph).native)
    plan = plan_order(tree, range(24), control, terminal=True).plan
    task = tasks.Count(Rule.of(cw.IndependentSet()), 24)
    estimate = cost.bound(plan, task.workload, control)
    assert not estimate.fits(control)
    with pytest.raises(MemoryError):
        task.run(estimate, control)
