from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from strategies import expressions


@pytest.mark.parametrize("problem", exhaustive.DEFINITIONS)
@given(text=expressions(), data=st.data())
def test_verify_accepts_exactly_the_solutions(problem, text, data):
    graph = reference.graph_of(text)
    chosen = data.draw(st.sets(st.sampled_from(list(graph))))
    for source in (graph, cw.Expression.parse(text)):
        if exhaustive.DEFINITIONS[problem](graph, chosen):
            assert cw.verify(problem(), source, chosen) == len(chosen)
        else:
            with pytest.raises(cw.InvalidSolution):
                cw.verify(problem(), source, chosen)


@pytest.mark.parametrize(
    ("problem", "solution", "words"),
    [
        (cw.IndependentSet(), {"b", "c"}, "'b' and 'c' are both in"),
        (cw.VertexCover(), {"a"}, "between 'b' and 'c'"),
        (cw.DominatingSet(), {"a"}, "'c' is not dominated"),
        (cw.DominatingSet(), {"b", "z"}, "'z' is not a vertex"),
        (cw.DominatingSet(), [["b"]], "is not a vertex"),
        (cw.DominatingSet(), ["b", "b"], "twice"),
        (cw.DominatingSet(), None, "a set of vertices"),
        (cw.Coloring(2), {"a": 0, "b": 1, "c": 1}, "'b' and 'c' are adjacent"),
        (cw.Coloring(2), {"a": 0, "b": 1, "c": 2}, r"outside 0\.\.1"),
        (cw.Coloring(2), {"a": 0, "b": 1}, "'c' has no colour"),
        (cw.ConnectedVertexCover(), {"a", "c"}, "no path in it leads from 'a' to 'c'"),
        (cw.Clique(), {"a", "c"}, "'a' and 'c' are both in the set, and not adjacent"),
        (cw.ChromaticNumber(), {"a": "red", "b": "red", "c": 1}, "'a' and 'b' are adjacent"),
        (cw.ChromaticNumber(), {"a": [], "b": 0, "c": 1}, "for a colour"),
        (cw.Coloring(2), {"a"}, "maps vertices to colours"),
    ],
)
def test_verify_names_what_is_violated(problem, solution, words):
    with pytest.raises(cw.InvalidSolution, match=words):
        cw.verify(problem, nx.path_graph("abc"), solution)


def test_a_wrong_solution_from_the_engine_is_never_returned(monkeypatch):
    from cliquewidth.tables.programs.colors.colorings import CheapestColoring

    monkeypatch.setattr(
        CheapestColoring, "run", lambda *_: SimpleNamespace(cost=0, colors=[1, 1], sizes=np.ones(1))
    )
    with pytest.raises(AssertionError, match="fails its check"):
        cw.solve(cw.IndependentSet(), nx.path_graph(2), method="tight")
