import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.solving.evaluation import planned
from cliquewidth.tables.programs.counted_sets import CountedSets, _by_degrees, incidence_form
from cliquewidth.tables.semirings.polynomials import Polynomial
from strategies import graphs, program_of, seeds


@pytest.mark.parametrize("kind", [cw.DominatingSet, cw.TotalDominatingSet])
@given(graph=graphs(9).filter(len))
def test_the_incidence_graph_has_the_count_of_each_size(kind, graph):
    control = Control({})
    form = incidence_form(program_of(kind(), graph).instance, control)
    sizes = planned(form.host, [Polynomial(CountedSets(form, control))], control).run(control)
    assert sizes == exhaustive.by_size(kind, graph)


@given(graphs(9).filter(len))
def test_degrees_bound_the_number_of_independent_sets(graph):
    assert _by_degrees(Graph.from_networkx(graph)) >= len(
        exhaustive.solutions(cw.IndependentSet, graph)
    )


def test_that_bound_is_within_a_bit_where_it_is_tight():
    graph = nx.disjoint_union_all([nx.complete_bipartite_graph(3, 3)] * 40)
    assert 15**40 <= _by_degrees(Graph.from_networkx(graph)) < 2 * 15**40


@given(st.integers(30, 40), st.integers(0, 120), seeds)
def test_the_bounds_hold_for_the_sets_that_plain_tables_count(vertices, edges, seed):
    graph = nx.gnm_random_graph(vertices, edges // 2, seed)
    plain = program_of(cw.IndependentSet(), graph)
    own = Graph.from_networkx(graph)
    control = Control({})
    sizes = planned(own, [Polynomial(plain)], control).run(control)
    program = CountedSets(plain.instance, control)
    assert sum(sizes) <= program.most
    assert len(sizes) - 1 <= program.largest
    assert cw.polynomial(cw.IndependentSet(), graph) == sizes
