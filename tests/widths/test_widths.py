"""The three widths: exact values, lower bounds, and the order of what the search finds."""

from itertools import product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import exhaustive
import reference
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.widths.decision import may_have
from cliquewidth.widths.derivation import derive
from cliquewidth.widths.labelings import by_labelings
from cliquewidth.widths.linear import linear_postfix
from cliquewidth.widths.multi_derivation import derive_multi
from cliquewidth.widths.ordered import ordered_postfix
from cliquewidth.widths.relabel_sequences import relabel_sequence
from strategies import expressions, graphs, seeds

KINDS = ("clique", "fuse", "multi")
fewer = settings(max_examples=max(settings().max_examples // 4, 1))
TINY = [graph for graph in nx.graph_atlas_g()[4:53] if nx.is_connected(graph)]


def builds(program, graph):
    made = reference.graph_of(str(cw.Expression(program)))
    return exhaustive.same_graph(made, nx.relabel_nodes(graph, str))


@pytest.mark.parametrize("graph", TINY[::2], ids=str)
def test_both_searches_agree_with_trying_every_expression(graph):
    control, around = Control({}), [set(graph[v]) for v in graph]
    found = {
        "multi": derive_multi(around, 2, control),
        "glue": by_labelings(Graph.from_networkx(graph), 2, True, control),
    }
    for kind, program in found.items():
        assert (program is not None) == exhaustive.has_expression(graph, kind, 2)
        assert program is None or builds(program, graph)


@fewer
@given(seed=seeds, k=st.integers(3, 4))
def test_labellings_agree_with_sat_on_clique_width(seed, k):
    graph, control = nx.gnp_random_graph(8, 0.5, seed), Control({})
    found = by_labelings(Graph.from_networkx(graph), k, False, control)
    assert (found is None) == (derive([set(graph[v]) for v in graph], k, control) is None)
    assert found is None or builds(found, graph)


@pytest.mark.parametrize("kind", ["fuse", "multi"])
@fewer
@given(data=st.data())
def test_no_expression_beats_the_minimum(kind, data):
    text = data.draw(expressions(kinds=[kind], most=8))
    found = cw.decompose(graph := reference.graph_of(text), kind, exact=True)
    assert (found.kind, builds(found._postfix, graph)) == (kind, True)
    assert found.width <= cw.Expression.parse(text).width


@fewer
@given(seed=seeds, n=st.integers(5, 8))
def test_bounds_hold_the_exact_widths_and_those_keep_the_papers_order(seed, n):
    graph = nx.gnp_random_graph(n, 0.5, seed)
    clique, fuse, multi = widths = [cw.decompose(graph, k, exact=True).width for k in KINDS]
    assert fuse <= clique <= 2**multi
    assert multi <= min(clique, fuse + 1)
    for kind, width in zip(KINDS, widths, strict=True):
        lower, upper = cw.width_bounds(graph, kind, search_time=0.05)
        assert lower <= width <= upper
        assert may_have(Graph.from_networkx(graph), kind, width, Control({}))


@fewer
@given(seed=seeds, time=st.sampled_from([0.001, 0.03]))
def test_the_search_keeps_that_order_too(seed, time):
    graph = nx.gnp_random_graph(14 + seed % 9, 0.1 + seed % 8 / 10, seed)
    clique, fuse, multi = (cw.decompose(graph, kind, search_time=time).width for kind in KINDS)
    assert fuse <= clique
    assert multi <= min(clique, fuse + 1)


def test_relabels_are_found_exactly_where_some_exist():
    reached, stack = set(), [(1, 2, 4)]
    while stack:
        if (state := stack.pop()) not in reached:
            reached.add(state)
            for i, targets in product(range(3), exhaustive.subsets(range(3))):
                own = (0 if j == i else held for j, held in enumerate(state))
                stack.append(tuple(x | state[i] if j in targets else x for j, x in enumerate(own)))
    possible = {tuple(sorted(state)) for state in reached}
    assert (3, 5, 6) not in possible
    for wanted in product(range(8), repeat=3):
        found = relabel_sequence((1, 2, 4), wanted, Control({}))
        assert (found is not None) == (tuple(sorted(wanted)) in possible)
        if found:
            held = dict(zip(found[0], (1, 2, 4), strict=True))
            for _, (source, *targets) in found[1]:
                moved, held[source] = held[source], 0
                held |= {target: held[target] | moved for target in targets}
            assert (held[1], held[2], held[3]) == wanted


@given(graph=graphs(12).filter(len), random=st.randoms())
def test_any_order_gives_a_linear_expression(graph, random):
    order = random.sample(range(len(graph)), len(graph))
    assert builds(linear_postfix(Graph.from_networkx(graph), order), graph)


@pytest.mark.parametrize(
    ("graph", "kind", "bounds"),
    [
        (nx.petersen_graph(), "clique", (5, 5)),
        (nx.complement(nx.path_graph(30)), "fuse", (3, 3)),
        (nx.complement(nx.path_graph(100)), "multi", (3, 3)),
        (nx.path_graph(50), "multi", (2, 2)),
        (nx.disjoint_union(nx.petersen_graph(), nx.ladder_graph(30)), "clique", (5, 5)),
        (nx.empty_graph(0), "multi", (1, 1)),
    ],
)
def test_graphs_that_researchers_know(graph, kind, bounds):
    assert cw.width_bounds(graph, kind, search_time=1) == bounds


@pytest.mark.parametrize("kind", KINDS)
def test_a_very_wide_graph_takes_no_more_work_than_it_may(kind):
    graph, control = Graph.from_networkx(nx.gnp_random_graph(300, 0.5, 1)), Control({})
    assert ordered_postfix(graph, kind, control, SECOND / 2).width < 300
    assert control.monitor.work < 0.55 * SECOND


def test_many_parts_unite_in_one_call_and_errors_name_the_step():
    parts = [cw.vertex(title, 1) for title in "abcb"]
    assert len(parts[0].union(*parts[1:3]).to_networkx()) == 3
    with pytest.raises(cw.InputError, match=r"union with part 3: .*'b'.* 3 vertices"):
        parts[0].union(*parts[1:])
    with pytest.raises(cw.InputError, match=r"That is join\(1, 2\) on <multi"):
        cw.vertex("a", 1, 2).join(1, 2)
