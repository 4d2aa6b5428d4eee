"""The questions on a model that random statements do not reach."""

import math
import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings

import cliquewidth as cw
from cliquewidth.questions.forecast import forecast
from cliquewidth.runtime.control import Control
from instances import NAMES, random_problem
from statements import frozen, random_case
from strategies import seeds

x, y = cw.VertexSet(), cw.EdgeSet()
TWICE = cw.Model(x, [x | (x.neighbors() >= 2)], minimize=x.sum())
CYCLES = cw.Model(y, [y.incident() == 2])
_WITHOUT_HOLDS = ("Model", "HittingSet", "SetCover", "Chromatic")


def ring_of_twins(blocks, size):
    lines = ["p clique 4"]
    for block in range(blocks):
        for i in range(size):
            lines += [f"v {block * size + i} {2 if block else 1}", *["u"] * (i > 0)]
        if block:
            lines += ["u", f"j 2 {1 if block == 1 else 3}", "r 3 4", "r 2 3"]
    return cw.Expression.parse("\n".join([*lines, "j 1 3"]))


def test_counts_and_a_sum_run_on_an_expression_without_its_edges():
    ring = ring_of_twins(8, 700)
    assert cw.solve(TWICE, ring, memory_limit="20M").value == 8
    few = cw.Model(x, [x.neighbors() % 2 == 0, x.sum() <= 2])
    assert cw.count(few, ring, memory_limit="20M") == 1 + 8 * math.comb(700, 2)
    with pytest.raises(cw.InvalidSolution, match=r"at vertex '0', where its left side is 1\.$"):
        cw.verify(few, ring, {"700"})
    with pytest.raises(cw.LimitError, match="list of the expression's 3,920,000 edges"):
        cw.count(CYCLES, ring, memory_limit="20M")


@pytest.mark.parametrize(("model", "side", "memory"), [(TWICE, 8, "40k"), (CYCLES, 10, "30k")])
def test_slices_workers_and_checkpoints_give_the_same(model, side, memory, tmp_path):
    grid = nx.grid_2d_graph(side, side)
    total, value = cw.count(model, grid), cw.solve(model, grid).value
    assert cw.solve(model, grid, method="tables", memory_limit=memory).value == value
    with ThreadPoolExecutor(2) as pool:
        assert (
            cw.count(model, grid, memory_limit=memory, executor=pool, checkpoint=tmp_path) == total
        )
    assert list(tmp_path.glob("*/0.json"))
    assert cw.count(model, grid, memory_limit=memory, checkpoint=tmp_path) == total
    with pytest.raises(cw.InputError):
        cw.count(cw.Model(x, [x.neighbors() == 1]), grid, memory_limit=memory, checkpoint=tmp_path)


def test_verify_names_the_rule_and_the_place():
    model = cw.Model(x, [x + x.neighbors() >= 2])
    with pytest.raises(cw.InvalidSolution) as error:
        cw.verify(model, nx.path_graph("abc"), {"a", "b"})
    assert (
        str(error.value)
        == "The rule x + x.neighbors() >= 2 fails at vertex 'c', where its left side is 1."
    )
    with pytest.raises(cw.InvalidSolution, match=r"fails at arc \(1, 0\)"):
        cw.verify(cw.Model(x, [x.ends()[0] <= x.ends()[1]]), nx.DiGraph([(1, 0)]), {1})


def test_the_reason_has_only_the_rules_that_conflict():
    rules = [x.sum() >= 1, x + x.neighbors() >= 1, ~x[0], x.sum() <= 2, x[1] <= x[2]]
    reason = cw.solve(cw.Model(x, rules), nx.cycle_graph(9)).reason
    assert reason == "these rules conflict: x + x.neighbors() >= 1; x.sum() <= 2"


def test_a_model_of_single_variables_needs_no_graph():
    a, b = cw.Variable("pq"), cw.Variable()
    model = cw.Model([a, b], [(a == "p").implies(b)], minimize=b)
    assert cw.solve(model).solution == cw.sample(model, 1, optimal=True)[0] == ("q", 0)
    assert cw.verify(model, ("p", 1)) == 1
    assert cw.marginals(model)[0] == {"p": Fraction(1, 3), "q": Fraction(2, 3)}
    assert cw.log_partition(model, beta=1) == pytest.approx(math.log(1 + 2 / math.e))


def test_a_table_that_would_be_too_large_is_refused_or_done_without():
    many = [cw.VertexSet() for _ in range(20)]
    assert cw.count(cw.Model(many, [sum(many) == 1]), nx.path_graph(3)) == 20**3
    large = (x * cw.vertex_data(lambda v: 10**9 + v * v)).sum()
    with pytest.raises(cw.LimitError, match=r"abs\(.* would need a table of"):
        cw.solve(cw.Model(x, minimize=abs(large - 7)), nx.path_graph(30))


@pytest.mark.parametrize("threads", [1, 2])
def test_a_wide_graph_gets_a_proof_from_the_outside_solver(threads, monkeypatch):
    monkeypatch.setenv("CLIQUEWIDTH_WITHOUT", "lagrangian,branch_and_cut")
    graph = nx.random_regular_graph(3, 400, 1)
    result = cw.solve(
        cw.Model(y, [y.incident() == 2], maximize=y[next(iter(graph.edges))] - y.sum()),
        graph,
        threads=threads,
        time_limit=60,
    )
    assert (result.value, result.proof) == (-399, "CP-SAT")


def test_the_forecast_and_pictures_take_a_model():
    grid = nx.grid_2d_graph(6, 6)
    assert forecast(TWICE, grid, Control({"search_time": 1})).verdict == "fits"
    both = cw.Model([cw.Variable(), y], [y.incident() == 2])
    assert cw.draw(grid, cw.solve(both, grid)).get_suptitle() == "model: 36 of 60 edges"
    assert "4 colours" in cw.draw(grid, cw.solve(cw.ChromaticIndex(), grid)).get_suptitle()


@pytest.mark.parametrize("name", [name for name in NAMES if not name.startswith(_WITHOUT_HOLDS)])
@settings(max_examples=4)
@given(seed=seeds)
def test_holds_has_the_solutions_of_its_problem(name, seed):
    problem, graph = random_problem(random.Random(seed), name)
    kinds = {"set": cw.VertexSet, "edges": cw.EdgeSet, "edge-colors": lambda: cw.EdgeMap(range(5))}
    kinds |= dict.fromkeys(["order", "path"], cw.EdgeSet)
    if graph.is_directed():
        with pytest.raises(cw.InputError, match="is for undirected ones"):
            cw.count(
                cw.Model(y := cw.EdgeSet(), [problem.holds(y)]), nx.DiGraph([(0, 1), *graph.edges])
            )
        return
    values = getattr(problem, "colors", (getattr(problem, "_low", 0), 1))
    variable = kinds.get(problem._form, lambda: cw.VertexMap([*values, "other"]))()
    is_mirrored = (
        name == "MaxCut" and not (problem.include or problem.exclude) and problem.size is None
    )
    expected = cw.count(problem, graph) * (1 + is_mirrored)
    assert cw.count(cw.Model(variable, [problem.holds(variable)]), graph) == expected


def _chance_of(chosen, chances):
    return math.prod(p if place in chosen else 1 - p for place, p in chances.items())


@pytest.mark.parametrize("name", [name for name in NAMES if name not in ("Model", "MaxCut")])
@settings(max_examples=4)
@given(seed=seeds)
def test_a_chance_is_the_sum_over_all_solutions(name, seed):
    problem, graph = random_problem(rng := random.Random(seed), name)
    if not problem._takes("probability"):
        with pytest.raises(cw.InputError, match="its solutions are no sets"):
            cw.probability(problem, graph, 0.5)
        return
    places = (
        graph.edges if problem._form == "edges" else problem._choices_in(problem._host(graph)).names
    )
    chances = {place: Fraction(rng.randint(0, 8), 8) for place in places}
    expected = sum(_chance_of(one, chances) for one in cw.solutions(problem, graph))
    assert cw.probability(problem, graph, chances) == expected
    floats = {place: float(p) for place, p in chances.items()}
    assert cw.probability(problem, graph, floats) == pytest.approx(expected, rel=1e-12)


@settings(max_examples=40)
@given(seeds)
def test_so_is_that_of_a_model(seed):
    model, graph, expected = random_case(seed)
    if model._takes("probability"):
        p = Fraction(2, 7)
        total = sum(
            math.prod(p if bit else 1 - p for own in one for bit in own) for one in expected
        )
        assert cw.probability(model, graph, p) == total
        assert cw.probability(model, graph, float(p)) == pytest.approx(total, rel=1e-12)
    ordered = [
        expected[frozen(model, graph, one)] for one in cw.solutions(model, graph, ordered=True)
    ]
    assert ordered == sorted(expected.values(), reverse=model._maximize)


@settings(max_examples=15)
@given(seeds)
def test_the_fewest_colours_from_lists(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(5, 0.6, rng)
    lists = {v: rng.sample([0, 1, 2, 7], rng.choice([1, 1, 2])) for v in rng.sample(range(5), 3)}
    c = cw.VertexMap([0, 1, 2, 7, 8, 9])
    rules = [c.ends()[0] != c.ends()[1], *(sum(c[v] == k for k in own) for v, own in lists.items())]
    fewest = min(
        (len(set(one.values())) for one in cw.solutions(cw.Model(c, rules), graph)), default=None
    )
    result = cw.solve(problem := cw.ChromaticNumber(allowed=lists), graph)
    assert result.value == fewest
    assert fewest is None or cw.verify(problem, graph, result.solution) == fewest


def test_whole_values_stay_ints_where_the_binding_halves_them():
    u, v = (x := cw.VertexSet()).ends()
    model = cw.Model(x, [x.sum() == 2], maximize=(u & v).sum())
    levels = cw.spectrum(model, nx.cycle_graph(20))
    assert (levels, set(map(type, levels))) == ({1: 20, 0: 170}, {int})


def test_a_method_that_terms_lack_gets_advice():
    with pytest.raises(AttributeError, match=r"A term has no max\. For the least possible maximum"):
        cw.VertexSet().max()
