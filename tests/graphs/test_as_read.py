"""A problem makes the same of a file, of what `read` gives for it, and of the user's own graph."""

import pickle
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
from files import read

pytestmark = [
    pytest.mark.filterwarnings("ignore::cliquewidth.InputWarning"),
    pytest.mark.usefixtures("with_exhaustive_search"),
]
TOUR = cw.HamiltonianCycle("weight")
ONE_WAY = ",A,B,C,D\nA,0,5,9,4\nB,7,0,3,8\nC,9,2,0,6\nD,4,8,1,0\n"
ROADS = "from,to,km,toll\na,b,10,1\nb,c,7,2\na,b,10,4\n"
ROWS = st.lists(st.tuples(*[st.sampled_from("abcd")] * 2, st.integers(0, 9)), min_size=2).filter(
    lambda rows: any(u != v for u, v, _ in rows)
)


def value(problem, source):
    return cw.solve(problem, source).value


def table(folder, rows, kind):
    lines = ["source,target,km,type", *(f"{u},{v},{w},{kind}" for u, v, w in rows)]
    (path := folder / "a.csv").write_text("\n".join(lines))
    return path


@given(ROWS)
def test_each_problem_merges_repeated_edges_in_its_own_way(tmp_path_factory, rows):
    rows = [(min(u, v), max(u, v), w) for u, v, w in rows]
    path, own = table(tmp_path_factory.getbasetemp(), rows, "Undirected"), nx.MultiGraph()
    own.add_weighted_edges_from(rows, "km")
    edges, names = [row for row in rows if row[0] != row[1]], sorted(own)
    sets = [s for k in range(3) for s in combinations(edges, k)]
    matchings = [s for s in sets if len({v for edge in s for v in edge[:2]}) == 2 * len(s)]
    sides = [dict(zip(names, bits, strict=True)) for bits in product((0, 1), repeat=len(names))]
    perfect = [sum(w for *_, w in s) for s in matchings if 2 * len(s) == len(names)]
    u, v, _ = edges[0]
    expected = [
        (cw.Matching("km"), max(sum(w for *_, w in s) for s in matchings)),
        (cw.PerfectMatching("km"), min(perfect, default=None)),
        (cw.SteinerTree([u, v], "km"), nx.shortest_path_length(own, u, v, "km")),
        (cw.MaxCut(weight="km"), max(sum(w for a, b, w in edges if x[a] != x[b]) for x in sides)),
        (cw.QUBO(weight="km"), 0),
        (cw.Ising(coupling="km"), min(map(energy(rows), sides))),
    ]
    for (problem, best), source in product(expected, (path, cw.read(path), own)):
        assert value(problem, source) == best


def energy(rows):
    def of(bits):
        spins = {name: 2 * bit - 1 for name, bit in bits.items()}
        return sum(w * spins[u] * (spins[v] if u != v else 1) for u, v, w in rows)

    return of


@given(ROWS)
def test_directions_reach_a_path(tmp_path_factory, rows):
    path, own = table(tmp_path_factory.getbasetemp(), rows, "Directed"), nx.MultiDiGraph()
    own.add_weighted_edges_from(rows, "km")
    orders = [p for p in permutations(own) if all(own.has_edge(*step) for step in pairwise(p))]
    best = min((nx.path_weight(own, order, "km") for order in orders), default=None)
    for source in path, cw.read(path), own, pd.read_csv(path):
        assert value(cw.HamiltonianPath(weight="km"), source) == best
        assert cw.count(cw.HamiltonianPath(), source) == len(orders)


def through(write, read_back):
    def again(graph, folder):
        write(graph, folder / "again")
        return read_back(folder / "again")

    return again


@pytest.mark.parametrize(
    "again",
    [
        lambda graph, _: graph.copy(),
        lambda graph, _: pickle.loads(pickle.dumps(graph)),
        lambda graph, _: nx.relabel_nodes(graph, dict(zip("ABCD", "BCDA", strict=True))),
        lambda graph, _: nx.convert_node_labels_to_integers(graph),
        lambda graph, _: nx.Graph(graph.edges(data=True)),
        through(nx.write_graphml, nx.read_graphml),
        through(nx.write_gml, nx.read_gml),
    ],
)
def test_directions_outlast_what_is_done_with_a_graph(tmp_path, again):
    graph = read(tmp_path, "a.csv", ONE_WAY)
    assert (type(graph), graph["A"]["B"]["weight"]) == (nx.Graph, 12)
    assert value(TOUR, again(graph, tmp_path)) == 14


def test_a_direction_that_was_lost_is_not_guessed(tmp_path):
    graph = nx.Graph(read(tmp_path, "a.csv", ONE_WAY).edges(data=True))
    with pytest.raises(cw.InputError, match="no longer one of its ends"):
        cw.solve(TOUR, nx.convert_node_labels_to_integers(graph))


def test_a_change_to_an_edge_wins(tmp_path):
    graph = read(tmp_path, "a.csv", ROADS)
    tree, cut = cw.SteinerTree(["a", "c"], "weight"), cw.MaxCut(weight="weight")
    graph["a"]["b"]["seen"] = True
    assert (value(tree, graph), value(cut, graph), value(cw.MaxCut(weight="toll"), graph)) == (
        17,
        27,
        7,
    )
    assert value(cw.SteinerTree(["a", "c"], lambda u, v, data: 2 * data["weight"]), graph) == 34
    graph["a"]["b"].update(weight=10, cost=3)
    assert (value(tree, graph), value(cut, graph), value(cw.MaxCut(weight="cost"), graph)) == (
        17,
        17,
        4,
    )


def test_a_changed_arc_keeps_its_direction_and_a_new_edge_has_none(tmp_path):
    graph = read(tmp_path, "a.txt", "a -> b 1\nb -> c 2\n")
    graph["a"]["b"]["weight"] = 5
    graph.add_edge("a", "c", weight=10)
    assert (cw.solve(TOUR, graph).solution, value(TOUR, graph)) == (["a", "b", "c"], 17)
    assert cw.count(TOUR, graph) == 1


@pytest.mark.parametrize(
    ("text", "best"),
    [
        ("-3,2,0,4\n0,-1,5,0\n0,0,-2,1\n0,0,0,-6\n", -7),
        ("-5,2,4,0\n2,-3,1,0\n4,1,-8,5\n0,0,5,-6\n", -11),
        (",a,b\na,3,-4\nb,-4,3\n", -2),
        (",a,b\na,3,-4\nb,-5,3\n", -3),
    ],
)
def test_a_matrix_is_a_qubo_with_its_diagonal_and_both_triangles(tmp_path, text, best):
    graph = read(tmp_path, "q.csv", text, format="adjacency-matrix")
    assert value(cw.QUBO(), graph) == best
    assert value(cw.QUBO(), tmp_path / "q.csv") == best


def test_a_tour_asks_what_two_weights_for_one_pair_mean(tmp_path):
    text = "from,to,km\na,b,1\nb,a,5\nb,c,7\nc,b,2\nc,a,1\na,c,1\n"
    for source in read(tmp_path, "a.csv", text), tmp_path / "a.csv":
        with pytest.raises(cw.InputError, match=r"1 from 'a' to 'b', and 5 back.*--directed"):
            cw.solve(TOUR, source)
        assert value(cw.HamiltonianCycle(), source) == 3
    assert value(TOUR, cw.read(tmp_path / "a.csv", directed=True)) == 8
    assert value(TOUR, cw.read(tmp_path / "a.csv", directed=False)) == 4


def test_a_plain_graph_carries_nothing(tmp_path):
    graph = read(tmp_path, "a.col", "p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n")
    assert nx.utils.graphs_equal(graph, nx.path_graph([1, 2, 3]))


def test_an_edge_among_arcs_leads_both_ways(tmp_path):
    text = "*Vertices 3\n*Arcs\n1 2\n*Edges\n3 2\n"
    paths = [
        cw.count(cw.HamiltonianPath(), read(tmp_path, "a.net", text, directed=said))
        for said in (None, True)
    ]
    assert paths == [1, 1]


def test_weights_that_hide_those_of_the_two_directions_are_reported(tmp_path):
    graph = read(tmp_path, "a.csv", ONE_WAY)
    sums = nx.get_edge_attributes(graph, "weight")
    nx.set_edge_attributes(graph, sums, "cost")
    for weight in sums, "cost":
        with pytest.warns(cw.InputWarning, match="take the place of those that were read for 3"):
            cw.solve(cw.HamiltonianCycle(weight), graph)


def test_a_column_that_may_close_edges_is_not_passed_over(tmp_path):
    graph = read(tmp_path, "a.csv", "u,v,open,oneway\na,b,1,yes\nb,c,0,no\nc,a,1,no\n")
    with pytest.raises(cw.InputError, match=r'"oneway" may make edges lead one way.*--directed'):
        cw.solve(TOUR, graph)
    assert value(TOUR, cw.read(tmp_path / "a.csv", directed=False)) == 2
    with pytest.warns(cw.InputWarning, match="a row with 0 is an edge too"):
        cw.solve(cw.Clique(), graph)
