"""The engine on plans that a search would not choose: every mixture of labels and tables."""

import random
from dataclasses import replace
from itertools import compress

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.solving.evaluation import cases
from cliquewidth.solving.strategy import strategy_of
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.programs.colors.colorings import CheapestColoring
from cliquewidth.tables.programs.colors.states import States
from cliquewidth.tables.programs.paper import PaperColorings
from cliquewidth.tables.semirings.counts import Count
from cliquewidth.tables.semirings.marginals import Marginals
from cliquewidth.tables.semirings.polynomials import Polynomial
from cliquewidth.tables.semirings.sampling import Sampling
from cliquewidth.widths.orders import plan_order
from instances import instance_of
from strategies import any_plan, graphs, job_on, posed, program_of, seeds, two_full_tables, weights


def run(computation, plan, **changes):
    control = Control({})
    return computation.run(
        replace(computation.recurrence.predict(plan, control), **changes), control
    )


def guessing(program, guess):
    return PaperColorings(program.instance) if guess else program


@pytest.mark.parametrize("problem", exhaustive.SET_PROBLEMS)
@given(graph=graphs(11), seed=seeds, guess=st.booleans(), data=st.data())
def test_any_plan_agrees_with_exhaustive_search(problem, graph, seed, guess, data):
    plan = any_plan(graph, seed)
    weight = data.draw(weights(graph))
    best, ways = exhaustive.optimum(problem, graph, weight)
    program = guessing(program_of(problem(weight=weight), graph), guess)
    coloring = run(CheapestColoring(program), plan, memory=0, largest=0).colors
    chosen = {v for v, color in zip(graph, coloring, strict=True) if color}
    assert exhaustive.DEFINITIONS[problem](graph, chosen)
    assert sum(weight[v] for v in chosen) == best

    assert run(Count(program, optimal=True), plan, lanes=1) == ways
    by_size = exhaustive.by_size(problem, graph)
    assert run(Count(program), plan, lanes=1) == sum(by_size)
    assert run(Polynomial(program), plan, lanes=9) == by_size


@pytest.mark.parametrize("name", exhaustive.WITH_MARGINALS)
@given(graph=graphs(8), seed=seeds, optimal=st.booleans(), data=st.data())
def test_any_plan_gives_marginals_and_every_solution(name, graph, seed, optimal, data):
    assume(len(graph))
    problem, control = data.draw(posed(graph, name)), Control({})
    goal, instance = "ranked" if optimal else "all", instance_of(problem, graph)
    assume(found := list(cases(instance, goal, control)))
    program = strategy_of(control).program(instance := found[0].part, goal)
    plan, expected = any_plan(instance.host, seed), exhaustive.listed(problem, graph, optimal)
    total, shares = run(Marginals(program, optimal, [1]), plan, memory=0, largest=0)
    assert total == len(expected)
    for own in shares:
        assert [share * total for share in own] == [sum(v in s for s in expected) for v in graph]
    total, rows = run(Sampling(program, optimal), plan).by_index(range(len(expected)), control)
    assert total == len(expected)
    assert {frozenset(compress(graph, row)) for row in rows} == set(expected)


@given(graph=graphs(8), seed=seeds, q=st.integers(1, 4))
def test_any_plan_counts_colourings(graph, seed, q):
    plan, ways = any_plan(graph, seed), exhaustive.colorings(graph, q)
    program = program_of(cw.Coloring(q), graph)
    assert run(Count(program), plan, lanes=1) == ways
    assert (run(CheapestColoring(program), plan).cost is not None) == (ways > 0)


@given(graph=graphs(11), seed=seeds, spare=st.sampled_from([0, 1000, 4000]))
def test_the_trace_makes_again_what_it_could_not_keep(graph, seed, spare):
    control, objective = Control({}), _native.Objective([0] * len(graph), [0, 1])
    plan, rule = any_plan(graph, seed).native, States.of(cw.DominatingSet()._declared.rule).native
    job = job_on(plan, 1, spare, control)
    found = _native.find_coloring(job, rule, objective, False)
    chosen = {v for v, color in zip(graph, found.colors, strict=True) if color}
    assert nx.is_dominating_set(graph, chosen)
    assert len(chosen) == found.cost == exhaustive.optimum(cw.DominatingSet, graph)[0]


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
    computation = Count(program_of(problem, expression.to_networkx()))
    counted = computation.run(computation.recurrence.predict(plan, control), control)
    assert counted == cw.count(problem, expression.to_networkx())
    assert control.monitor.work < 2000 * k * base**k


@pytest.mark.parametrize("problem", exhaustive.SET_PROBLEMS)
@pytest.mark.parametrize("seed", range(4))
def test_large_dense_tables_agree_with_sparse_ones(problem, seed):
    graph = nx.gnp_random_graph(24 if problem is cw.DominatingSet else 36, 0.2, seed)
    control, rng = Control({}), random.Random(seed)
    native = Graph.from_networkx(graph).native
    tree = _native.single_module(native)
    order = _native.min_degree_order(native, 3, seed, control.monitor)
    dense, sparse = (plan_order(tree, order, control, terminal=t).plan for t in (True, False))
    asked = problem(weight={v: rng.randint(1, 10**seed) for v in graph})
    program = program_of(asked, graph)
    computation = CheapestColoring(program)
    values = [run(computation, plan).cost for plan in (dense, sparse)]
    assert values[0] == values[1]
    for computation in (Count(program), Count(program, optimal=True)):
        assert run(computation, dense, lanes=2) == run(computation, sparse, lanes=2)


def test_a_table_past_the_memory_limit_is_not_made():
    graph, control = nx.complete_graph(24), Control({"memory_limit": 10**5})
    tree = _native.single_module(Graph.from_networkx(graph).native)
    plan = plan_order(tree, range(24), control, terminal=True).plan
    computation = Count(program_of(cw.IndependentSet(), graph))
    estimate = computation.recurrence.predict(plan, control)
    assert not estimate.fits(control)
    with pytest.raises(MemoryError):
        computation.run(estimate, control)
