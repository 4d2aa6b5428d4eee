from dataclasses import replace
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth import _native
from cliquewidth.methods.small.search import PROOF
from strategies import declared, graphs, posed

pytestmark = pytest.mark.usefixtures("with_exhaustive_search")

PROBLEMS = [
    *(kind() for kind in exhaustive.DEFINITIONS),
    *(cw.MaxCut(), cw.Coloring(3), cw.Coloring(10**30), cw.HColoring(nx.cycle_graph(5))),
    *(cw.Matching(), cw.PerfectMatching(), cw.HamiltonianCycle(), cw.HamiltonianPath()),
    *(cw.ChromaticNumber(), cw.EdgeDominatingSet()),
]
SIZES = [None, None, range(2, 3), range(3), range(1, 99, 2)]
QUESTIONS = {
    "count": cw.count,
    "optimal": lambda *given, **options: cw.count(*given, optimal=True, **options),
    "polynomial": cw.polynomial,
    "spectrum": lambda *given, **options: list(cw.spectrum(*given, levels=3, **options).items()),
    "marginals": cw.marginals,
}


def outcome(question, *arguments, **options):
    try:
        return question(*arguments, **options)
    except cw.InputError as error:
        return str(error)


@pytest.mark.parametrize("kind", exhaustive.DEFINITIONS)
@given(graph=graphs(8).filter(len))
def test_sets_are_those_of_the_definition(kind, graph):
    result = cw.solve(kind(), graph)
    assert result.proof == PROOF
    assert (result.value, cw.count(kind(), graph, optimal=True)) == exhaustive.optimum(kind, graph)
    assert cw.polynomial(kind(), graph) == exhaustive.by_size(kind, graph)
    listed = sorted(map(sorted, cw.solutions(kind(), graph)))
    assert listed == sorted(map(sorted, exhaustive.solutions(kind, graph)))


@given(graphs(6).filter(len), declared(), st.booleans())
def test_own_problems_have_the_solutions_of_their_declaration(graph, kind, optimal):
    expected = exhaustive.listed(kind(), graph, optimal)
    found = list(map(exhaustive.frozen, cw.solutions(kind(), graph, optimal=optimal)))
    assert (len(found), set(found)) == (len(expected), set(expected))
    if optimal and expected:
        assert exhaustive.frozen(cw.solve(kind(), graph).solution) in expected


@pytest.mark.parametrize(
    "name", [*(kind.__name__ for kind in exhaustive.DEFINITIONS), "Declared", "HColoring"]
)
@given(data=st.data(), graph=graphs(6).filter(len))
def test_weights_side_conditions_and_sizes_are_those_of_the_definition(name, data, graph):
    problem = data.draw(posed(graph, name))
    expected = exhaustive.listed(problem, graph)
    if problem._form == "set" and (sizes := data.draw(st.sampled_from(SIZES))):
        problem = replace(problem, size=sizes)
        expected = {chosen: pair for chosen, pair in expected.items() if len(chosen) in sizes}
    result = cw.solve(problem, graph)
    assert (result.proof, result.feasible) == (PROOF, bool(expected))
    assert cw.count(problem, graph) == len(expected)
    assert set(map(exhaustive.frozen, cw.solutions(problem, graph))) == set(expected)
    if expected and name != "HColoring":
        values = [value for value, _ in expected.values()]
        assert result.value == (min if problem.maximize is None else max)(values)
        assert result.value == expected[exhaustive.frozen(result.solution)][0] == result.bound
        assert cw.count(problem, graph, optimal=True) == values.count(result.value)


@pytest.mark.parametrize(
    ("weights", "value"),
    [
        ((0.1, 0.25, 0.2), 0.3),
        ((Fraction(1, 3), 1, Fraction(1, 3)), 1),
        ((2**50, 2**51 + 1, 2**50), 2**51 + 1),
        ((2**70 + 1, 2**71, 2**70), 2**71 + 1),
    ],
)
def test_weights_of_any_kind_are_added_exactly(weights, value):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, dict(enumerate(weights)), "w")
    found = cw.solve(cw.IndependentSet(weight="w"), graph).value
    by_tables = cw.solve(cw.IndependentSet(weight="w"), graph, method="tables").value
    assert (found, type(found)) == (value, type(by_tables))


@given(graphs(8).filter(len))
def test_other_optima_are_those_of_the_definition(graph):
    assert cw.solve(cw.MaxCut(), graph).value == exhaustive.max_cut(graph)
    assert cw.solve(cw.ChromaticNumber(), graph).value == exhaustive.chromatic_number(graph)
    assert cw.solve(cw.EdgeDominatingSet(), graph).value == exhaustive.edge_domination_number(graph)
    assert cw.count(cw.HamiltonianCycle(), graph) == exhaustive.cycle_count(graph)
    at_three = sum(c * 3**k for k, c in enumerate(cw.chromatic_polynomial(graph)))
    assert at_three == cw.count(cw.Coloring(3), graph) == exhaustive.colorings(graph, 3)


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.name)
def test_answers_are_those_of_the_tables(problem):
    for graph in [*nx.graph_atlas_g()[:20], *nx.graph_atlas_g()[20::83]]:
        graph = nx.relabel_nodes(graph, lambda v: f"v{9 - v}")
        result, by_tables = cw.solve(problem, graph), cw.solve(problem, graph, method="tables")
        assert result.feasible == by_tables.feasible
        if result.feasible:
            assert cw.verify(problem, graph, result.solution) == result.value == result.bound
            assert result.value == by_tables.value or "optimal=True" not in problem._questions
        for name, question in QUESTIONS.items():
            if name != "marginals" or problem._form == "set":
                expected = outcome(question, problem, graph, method="tables")
                assert outcome(question, problem, graph) == expected, (name, graph.edges)


@pytest.mark.parametrize(
    "problem", [cw.MaxCut(), cw.Matching(), cw.HamiltonianCycle(), cw.HamiltonianPath()]
)
def test_lists_are_those_of_the_tables_and_come_best_first(problem):
    graph = nx.wheel_graph(6)
    found, expected = (list(cw.solutions(problem, graph, method=m)) for m in ("auto", "tables"))
    assert len(found) == len(expected) and all(solution in expected for solution in found)  # noqa: PT018
    values = [cw.verify(problem, graph, s) for s in cw.solutions(problem, graph, ordered=True)]
    assert values == sorted(values, reverse=True)


def test_samples_are_uniform_and_follow_the_seed():
    draws = [cw.sample(cw.IndependentSet(), nx.path_graph(3), 2000, seed=s) for s in (1, 1, -1)]
    assert draws[0] == draws[1] != draws[2]
    assert all(330 < draws[0].count(s) < 470 for s in (set(), {0}, {1}, {2}, {0, 2}))


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.name)
def test_the_check_accepts_just_what_the_search_finds(problem):
    """But for the names of colour classes, and for mirror images."""
    graph = _native.SmallGraph.of(
        dict(nx.Graph([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]).adjacency())
    )
    native = problem._small.native
    labels = range(len(getattr(problem, "target", range(2 if problem._form == "set" else 4))))
    accepted = {bytes(row): native.value_of(graph, row) for row in product(labels, repeat=4)}
    accepted = {row: value for row, value in accepted.items() if value is not None}
    found = {row: value for value, row in native.all(graph)}
    assert found.items() <= accepted.items()
    copies = {"max-cut": 2, "hamiltonian-cycle": 8, "hamiltonian-path": 2}.get(problem.name, 1)
    if problem.name in ("coloring", "chromatic-number"):
        assert all(row[u] != row[v] for row in accepted for u, v in graph.edges())
    else:
        assert len(accepted) == copies * len(found)


def test_tables_take_over_when_the_search_gives_up():
    assert cw.count(cw.HamiltonianCycle(), nx.complete_graph(10)) == 181440
    assert cw.count(cw.DominatingSet(), nx.complete_graph(16)) == 2**16 - 1


@pytest.mark.parametrize(
    ("problem", "value"),
    [
        (cw.IndependentSet(weight={0: 5}), 6),
        (cw.IndependentSet(include=[1, 3]), 2),
        (cw.IndependentSet(size=1), 1),
        (cw.DominatingSet(radius=2), 1),
        (cw.MaxCut(include=[0, 1]), 2),
        (cw.Matching(size=1), 1),
        (cw.HamiltonianPath(start=1), None),
    ],
)
def test_weights_and_side_conditions_are_heeded(problem, value):
    assert cw.solve(problem, nx.path_graph(4)).value == value


def test_graphs_that_need_a_remark_get_it():
    with pytest.warns(cw.InputWarning, match="1 loop"):
        assert cw.solve(cw.IndependentSet(), nx.Graph([(0, 0), (0, 1)])).value == 1
    with pytest.raises(cw.InputError, match="nan in the place of a vertex"):
        cw.solve(cw.IndependentSet(), nx.Graph([(float("nan"), 1)]))
    with pytest.raises(cw.InputError, match="threads must be"):
        cw.solve(cw.IndependentSet(), nx.path_graph(3), threads=0)


def test_a_view_is_taken_as_it_shows_the_graph():
    assert cw.solve(cw.Clique(), nx.complete_graph(30).subgraph([4, 7, 9])).solution == {4, 7, 9}


def test_a_subclass_keeps_its_own_rules():
    class Smallest(cw.IndependentSet):
        needs, maximize, minimize = {"out": "in"}, None, "in"

    assert [cw.solve(kind(), nx.star_graph(3)).value for kind in (cw.IndependentSet, Smallest)] == [
        3,
        1,
    ]
