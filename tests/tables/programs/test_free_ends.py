"""The tight method keeps overlapping groups, so it is tried on every plan as well."""

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth.runtime.control import Control
from cliquewidth.tables.programs.matched_covers import MatchedCover
from cliquewidth.tables.programs.path_systems import PathSystems
from strategies import any_plan, graphs, job_on, program_of, seeds

methods = st.sampled_from(["auto", "tight"])
spares = st.sampled_from([0, 2000, 10**6])


def path_systems(graph):
    return PathSystems(program_of(cw.HamiltonianCycle(), graph, "one"))


def run(recurrence, graph, seed, method, spare):
    control, recurrence.tuned = Control({}), method == "auto"
    plan = recurrence.prepare(any_plan(graph, seed), control).native
    job = job_on(plan, recurrence.entries.bytes, spare, control)
    return recurrence.find(job)


@given(graph=graphs(10), seed=seeds, method=methods, spare=spares)
def test_any_plan_finds_a_cheapest_matched_cover(graph, seed, method, spare):
    graph = nx.convert_node_labels_to_integers(graph)
    found = run(
        MatchedCover(program_of(cw.EdgeDominatingSet(), graph, "one")), graph, seed, method, spare
    )
    assert found.cost == sum(found.colors) == 2 * exhaustive.edge_domination_number(graph)
    assert nx.is_perfect_matching(
        graph.subgraph(v for v in graph if found.colors[v] == 1), set(found.edges)
    )
    assert all(found.colors[u] or found.colors[v] for u, v in graph.edges)


@settings(max_examples=3 * settings().max_examples)
@given(graph=graphs(9), seed=seeds, method=methods, spare=spares)
def test_any_plan_finds_a_cycle_if_there_is_one(graph, seed, method, spare):
    assume(len(graph) >= 3)
    graph = nx.convert_node_labels_to_integers(graph)
    found = run(path_systems(graph), graph, seed, method, spare)
    assert (found.cost is not None) == exhaustive.is_hamiltonian(graph)
    assert found.cost is None or exhaustive.is_cycle(graph, found.cycle)


@settings(max_examples=settings().max_examples // 2)
@given(seed=seeds)
def test_pruning_by_rank_keeps_a_planted_cycle(seed):
    """A random order makes tables of thousands of states, and such graphs have few cycles."""
    graph = nx.compose(nx.cycle_graph(22), nx.random_regular_graph(1, 22, seed))
    graph.add_edges_from(nx.gnm_random_graph(22, 4, seed).edges)
    assert exhaustive.is_cycle(graph, run(path_systems(graph), graph, seed, "auto", 10**8).cycle)


@pytest.mark.parametrize("problem", [cw.HamiltonianCycle(), cw.EdgeDominatingSet(), cw.MaxCut()])
def test_counters_stop_at_the_memory_limit(problem):
    graph = nx.lexicographic_product(nx.petersen_graph(), nx.empty_graph(30))
    expression = cw.decompose(graph, "clique", search_time=0.01)
    with pytest.raises(cw.LimitError, match=r"too wide .* limit (is|of) 2(.0)? MB"):
        cw.solve(problem, expression, method="tight", memory_limit="2M")
