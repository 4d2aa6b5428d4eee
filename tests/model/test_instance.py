import tracemalloc

import networkx as nx
import pytest
from hypothesis import given

import cliquewidth as cw
import reference
from cliquewidth.model.host import as_graph
from strategies import expressions


def ring_of_twins(size):
    lines = ["p clique 5"]
    for i in range(5 * size):
        lines += [f"v {i} {i % 5 + 1}", "u"][: 1 + (i > 0)]
    return cw.Expression.parse(
        "\n".join(lines + [f"j {i + 1} {(i + 1) % 5 + 1}" for i in range(5)])
    )


@given(expressions())
def test_the_edges_of_an_expression_are_listed_once_and_in_order(text):
    graph = as_graph(cw.Expression.parse(text))
    assert nx.utils.edges_equal(graph.to_networkx().edges, reference.graph_of(text).edges)
    assert graph.codes.tolist() == sorted(set(graph.codes.tolist()))


LISTING = [
    (cw.solve, cw.MaxCut(include=["0"])),
    (cw.solve, cw.MaxCut(weight={("0", "1"): 2})),
    (cw.solve, cw.Clique()),
    (cw.count, cw.Clique()),
    (cw.count, cw.HamiltonianCycle()),
]


@pytest.mark.parametrize(("question", "problem"), LISTING)
def test_listing_edges_keeps_to_the_memory_limit(question, problem):
    ring = ring_of_twins(500)
    tracemalloc.start()
    try:
        with pytest.raises(cw.LimitError, match=r"1,250,000 edges.* limit is 10 MB"):
            question(problem, ring, memory_limit="10M")
        assert tracemalloc.get_traced_memory()[1] < 10 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("question", "problem"), LISTING)
def test_listing_edges_keeps_to_the_time_limit(question, problem, monkeypatch):
    """The clock jumps past the limit as the first set of vertices is listed."""
    ring, listed = ring_of_twins(500), []
    monkeypatch.setattr("time.monotonic", lambda: 100 * len(listed))
    monkeypatch.setattr(
        "cliquewidth.graphs.bicliques.Bicliques.members", lambda *_: listed.append(0) or []
    )
    with pytest.raises(cw.LimitError, match="time limit"):
        question(problem, ring, time_limit=1)
    assert len(listed) == 2
