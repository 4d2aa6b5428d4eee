"""Weights of 17 digits and more, of which some sums tie and others differ in the last digit."""

import math
import random
from itertools import permutations

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.methods.bounds.cycle_packing import cycle_packing
from cliquewidth.methods.exact.branch_and_cut import branch_and_cut
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter
from cliquewidth.methods.tours.lin_kernighan import lin_kernighan
from cliquewidth.methods.tours.tour_cuts import tour_cuts
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.splitting import into_components
from instances import after, instance_of, required_only


def plain_instance(problem, graph):
    return required_only(instance_of(problem, graph)).part


@pytest.mark.parametrize("method", [branch_and_cut, tour_cuts])
@pytest.mark.parametrize(("step", "shift"), [(0.1, 0), (1, 0), (1e20 / 3, -1e20)])
def test_branch_and_cut_need_not_try_all_tours_that_tie(method, step, shift):
    places = [(x * step, y * step) for x in range(5) for y in range(7)]
    problem = cw.HamiltonianCycle(lambda u, v: math.dist(places[u], places[v]) + shift)
    instance = plain_instance(problem, nx.complete_graph(35))
    best, spent = Incumbent(), []

    def send(work):
        spent.append(work)
        assert sum(spent) < 5 * SECOND

    method.run(instance, best, Reporter(send))
    assert best.closed
    assert instance.value(best.cost) == pytest.approx((34 + 2**0.5) * step + 35 * shift)


def test_a_prohibitive_edge_does_not_hide_short_tours():
    rng = random.Random(1)
    graph = nx.complete_graph(8)
    weight = {edge: rng.choice([rng.random()] * 9 + [1e12]) for edge in graph.edges}
    instance = plain_instance(cw.HamiltonianCycle(weight), graph)
    shortest = min(instance.cost([0, *rest]) for rest in permutations(range(1, 8)))
    assert after(lin_kernighan, instance, 2).cost == shortest


def test_a_part_of_a_cut_ignores_the_weights_of_other_parts():
    graph = nx.disjoint_union(nx.windmill_graph(7, 3), nx.path_graph(2))
    problem = cw.MaxCut(weight=lambda u, v: 1000.0 if u > 14 else 0.1 + 0.2)
    parts = into_components(plain_instance(problem, graph), "one", Control({}), False).parts
    (windmill,) = (part for part in parts if part.vertices == 15)
    assert after(cycle_packing, windmill).bound == 7 * min(windmill.get(CutCosts).weights)
