import subprocess
import sys
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given

import cliquewidth as cw
import exhaustive
import reference
from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.widths.derivation import derive
from strategies import expressions, graphs


def test_the_connected_graphs_of_width_at_most_two_are_counted_by_oeis_a000669():
    connected = [graph for graph in nx.graph_atlas_g()[1:] if nx.is_connected(graph)]
    narrow = Counter(len(g) for g in connected if cw.decompose(g, exact=True).width <= 2)
    assert [narrow[n] for n in range(1, 8)] == [1, 1, 2, 5, 12, 33, 90]


@given(graphs(6).filter(len))
def test_the_encoding_agrees_with_trying_every_expression(graph):
    for k in (2, 3):
        found = derive([set(graph[v]) for v in graph], k, Control({}))
        assert (found is not None) == exhaustive.has_clique_expression(graph, k)
        if found:
            assert exhaustive.same_graph(cw.Expression(found).to_networkx(), graph)


@given(graphs(9).filter(len))
def test_splitting_never_rules_out_a_width_that_sat_reaches(graph):
    control, native = Control({}), Graph.from_networkx(graph).native
    for k in (2, 3, 4):
        if not _native.may_have_clique_width(native, k, control.monitor):
            assert derive([set(graph[v]) for v in graph], k, control) is None


@given(expressions(kinds=["clique"], most=12))
def test_no_expression_beats_the_minimum(text):
    graph = reference.graph_of(text)
    found = cw.decompose(graph, exact=True)
    assert found.width <= cw.Expression.parse(text).width
    assert exhaustive.same_graph(reference.graph_of(str(found)), graph)


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (nx.empty_graph(3), 1),
        (nx.cycle_graph(6), 3),
        (nx.cycle_graph(7), 4),
        (nx.circular_ladder_graph(3), 4),
        (nx.grid_2d_graph(3, 3), 4),
        (nx.petersen_graph(), 5),
        (nx.chvatal_graph(), 5),
        (nx.lexicographic_product(nx.petersen_graph(), nx.cycle_graph(7)), 5),
    ],
)
def test_known_widths(graph, width):
    found = cw.decompose(graph, exact=True)
    assert found.width == width
    assert exhaustive.same_graph(found.to_networkx(), graph)


@pytest.mark.parametrize(("size", "words"), [(30, "time limit"), (60, "limit for an exact width")])
def test_a_limit_reports_both_bounds(size, words):
    graph = nx.gnp_random_graph(size, 0.5, 1)
    with pytest.raises(cw.LimitError, match=rf"{words}.* at least \d+ and at most \d+"):
        cw.decompose(graph, exact=True, search_time=0.01, time_limit=1 if size == 30 else None)


INTERRUPTED_TWICE = """
import os, signal, subprocess, time
import networkx as nx
from cliquewidth.runtime.control import Control, listener
from cliquewidth.widths.derivation import derive
from pysat.solvers import Solver

def solve_and_be_interrupted(self, solve=Solver.solve_limited):
    if not senders:
        senders.append(subprocess.Popen(["sh", "-c", f"sleep 0.02; kill -INT {os.getpid()}"]))
    return solve(self)

signal.signal(signal.SIGINT, signal.default_int_handler)
Solver.solve_limited, senders = solve_and_be_interrupted, []
graph = nx.gnp_random_graph(18, 0.5, 1)
try:
    derive([set(graph[v]) for v in graph], 6, Control({}))
except KeyboardInterrupt:
    print("first")
try:
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(5)
except KeyboardInterrupt:
    print("second", bool(derive([{1}, {0}], 2, Control({}))))
"""


def test_ctrl_c_works_again_after_it_has_stopped_the_sat_solver():
    shown = subprocess.check_output([sys.executable, "-c", INTERRUPTED_TWICE], text=True)
    assert shown == "first\nsecond True\n"
