"""A stated problem of a known shape gets the instance that the built-in one has."""

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.model.constraints.network import Network
from instances import instance_of

x, y, c = cw.VertexSet(), cw.EdgeSet(), cw.VertexMap(range(3))
(a, b), (u, v) = x.ends(), c.ends()
GRAPH = nx.petersen_graph()
WEIGHT, LENGTH = {v: v % 4 + 0.5 for v in GRAPH}, {e: sum(e) % 5 - 1 for e in GRAPH.edges}
weight, length = cw.vertex_data(WEIGHT), cw.edge_data(LENGTH)


class Roman(cw.VertexProblem):
    colors = (0, 1, 2)
    needs = {0: 2}
    minimize = {1: 1, 2: 2}


@pytest.mark.parametrize(
    ("problem", "model"),
    [
        (cw.DominatingSet(), cw.Model(x, [x + x.neighbors() >= 1], minimize=x.sum())),
        (
            cw.DominatingSet(weight=WEIGHT),
            cw.Model(x, [x | (x.neighbors() > 0)], minimize=(weight * x).sum()),
        ),
        (
            cw.DominatingSet(size=4),
            cw.Model(x, [cw.DominatingSet(size=4).holds(x)], minimize=x.sum()),
        ),
        (cw.TotalDominatingSet(), cw.Model(x, [x.neighbors()], minimize=x.sum())),
        (cw.IndependentSet(), cw.Model(x, [x.implies(x.neighbors() == 0)], maximize=x.sum())),
        (cw.IndependentSet(include=[0]), cw.Model(x, [~(a & b).any(), x[0]], maximize=x.sum())),
        (cw.VertexCover(), cw.Model(x, [a + b >= 1], minimize=x.sum())),
        (
            cw.MaxCut(weight=LENGTH, exclude=[3]),
            cw.Model(x, [~x[3]], maximize=(length * (a ^ b)).sum()),
        ),
        (
            cw.Ising(coupling=LENGTH),
            cw.Model(x, minimize=(length * (2 * a - 1) * (2 * b - 1)).sum()),
        ),
        (
            cw.ConnectedDominatingSet(),
            cw.Model(x, [x + x.neighbors() >= 1, x.connected()], minimize=x.sum()),
        ),
        (cw.ConnectedVertexCover(), cw.Model(x, [a | b, x.connected()], minimize=x.sum())),
        (cw.FeedbackVertexSet(), cw.Model(x, [(~x).acyclic()], minimize=x.sum())),
        (cw.HamiltonianCycle(), cw.Model(y, [y.incident() == 2, y.connected()])),
        (cw.Matching(), cw.Model(y, [y.incident() <= 1], maximize=y.sum())),
        (cw.PerfectMatching(LENGTH), cw.Model(y, [y.incident() == 1], minimize=(y * length).sum())),
        (Roman(), cw.Model(c, [(c == 0).implies((c == 2).neighbors() >= 1)], minimize=c.sum())),
    ],
)
def test_a_twin_has_the_same_shape_and_the_same_values(problem, model):
    assert instance_of(model, GRAPH).shape == instance_of(problem, GRAPH).shape
    assert cw.spectrum(model, GRAPH) == cw.spectrum(problem, GRAPH)


def test_colours_that_are_alike_are_known_to_be():
    model = cw.Model(c, [u != v])
    assert instance_of(model, GRAPH).shape == instance_of(cw.Coloring(3), GRAPH).shape
    assert cw.count(model, GRAPH) == 120


def test_a_known_shape_is_kept_as_a_relaxation_of_a_larger_model():
    model = cw.Model(x, [x + x.neighbors() >= 1, x[0] + x[1] + x[5] == 2], minimize=x.sum())
    part = instance_of(model, GRAPH).get(Network).relaxation
    assert part.shape == instance_of(cw.DominatingSet(), GRAPH).shape
