import networkx as nx
import pytest

import cliquewidth as cw


@pytest.mark.parametrize("method", ["auto", "tight"])
def test_the_search_starts_from_the_decomposition(method):
    """The vertices are shuffled, and there is no time to find the order of the rows again."""
    grid = nx.grid_2d_graph(30, 9)
    rows = list(grid)
    tree = nx.path_graph(frozenset(rows[i : i + 10]) for i in range(len(rows) - 9))
    graph = nx.empty_graph(sorted(grid, key=hash))
    graph.add_edges_from([*grid.edges, ("a", "b")])
    tree.add_node(frozenset("ab"))
    options = {"tree_decomposition": tree, "search_time": 1e-6, "method": method}
    result = cw.solve(cw.IndependentSet(), graph, **options)
    assert result.value == 136
    assert result.width <= 11


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        ("p tw 3 2", "line 1: expected the header"),
        ("s td 1 3 4", "it is for 4 vertices"),
        ("s td 2 3 3/b 1 1 2 3", "promises 2 bags"),
        ("s td 1 3 3/b 2 1", "line 2: bag 2 is outside"),
        ("s td 1 3 3/b 1 1/b 1 2", "line 3: bag 1 is listed twice"),
        ("s td 1 3 3/b 1 4", "line 2: vertex 4"),
        ("s td 1 3 3/b 1 1 2", "no bag holds 'c'"),
        ("s td 2 3 3/b 1 1 2/b 2 3/1 2", "no bag holds both 'b' and 'c'"),
        ("s td 2 3 3/b 1 1 2/b 2 2 3", "hold 'b' are not connected"),
        ("s td 1 3 3/b 1 1 2 3/1 1", "cycle"),
        ("s td 3 3 3/b 1 1 2 3/b 2/b 3/1 2/2 3/3 1", "cycle"),
    ],
)
def test_a_wrong_decomposition_is_refused(tmp_path, text, words):
    (path := tmp_path / "a.td").write_text(text.replace("/", "\n"))
    with pytest.raises(cw.InputError, match=words):
        cw.decompose(nx.path_graph("abc"), tree_decomposition=path)


@pytest.mark.parametrize(
    ("tree", "words"), [(nx.path_graph(2), "frozensets"), (nx.empty_graph([frozenset("z")]), "'z'")]
)
def test_a_networkx_decomposition_must_hold_bags_of_vertices(tree, words):
    with pytest.raises(cw.InputError, match=words):
        cw.decompose(nx.path_graph("abc"), tree_decomposition=tree)
