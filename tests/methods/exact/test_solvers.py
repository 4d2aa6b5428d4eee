"""Complete methods, on graphs that are too large for exhaustive search."""

import random

import networkx as nx
import pytest
from hypothesis import given, settings

import cliquewidth as cw
from cliquewidth.methods import subproblems
from cliquewidth.methods.exact.branch_and_cut import branch_and_cut
from cliquewidth.methods.exact.max_sat import max_sat
from cliquewidth.methods.exact.sat_coloring import sat_coloring
from cliquewidth.methods.exact.sat_cycles import sat_cycles
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter
from cliquewidth.model.encoding import encoded
from cliquewidth.runtime.control import Control
from instances import after, instance_of
from strategies import seeds

BY_RULES = ["IndependentSet", "VertexCover", "DominatingSet", "TotalDominatingSet"]
BY_ROWS = ["ConnectedDominatingSet", "ConnectedVertexCover", "EdgeDominatingSet", "MaxCut"]
CHILDREN = [
    *((name, max_sat) for name in BY_RULES),
    *((name, branch_and_cut) for name in BY_RULES + BY_ROWS),
    ("Coloring", sat_coloring),
    ("ChromaticNumber", sat_coloring),
    ("HamiltonianCycle", sat_cycles),
]


@pytest.mark.parametrize(("name", "solver"), CHILDREN)
@settings(max_examples=settings().max_examples // 10)
@given(seed=seeds)
def test_on_larger_graphs_it_agrees_with_the_tables(name, solver, seed):
    """Here the solvers must cut, branch and find cores."""
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(rng.randint(18, 28), 4, 0.7, seed=rng)
    kind, values = getattr(cw, name), rng.choice([[1], [1, 2, 5, 9], [-3, -1, 0, 2, 3, 4]])
    weight = {key: rng.choice(values) for key in (graph.edges if name == "MaxCut" else graph)}
    plain = name in ("EdgeDominatingSet", "ChromaticNumber", "HamiltonianCycle")
    problem = kind(3) if name == "Coloring" else kind() if plain else kind(weight=weight)
    instance = instance_of(problem, graph)
    best = after(solver, instance)
    value = None if best.witness is None else problem._value(instance, best.witness)
    assert best.closed
    assert value == cw.solve(problem, graph, method="tables").value


def test_an_encoding_without_a_variable_has_its_one_point():
    x, graph, best = cw.VertexSet(), nx.path_graph(3), Incumbent()
    posed = cw.Model(x, [x + x.neighbors() >= 2, x.sum() == 3], minimize=x.sum())._posed(graph)
    instance = subproblems.reduced(posed._instance(posed._host(graph)), Control({}))
    assert not len(encoded(instance).costs)
    branch_and_cut.run(instance, best, Reporter(lambda work: None))
    assert best.closed
    assert instance.value(best.cost) == 3
