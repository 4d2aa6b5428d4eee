import warnings

import networkx as nx
import pytest

import cliquewidth as cw
from exhaustive import same_graph
from files import PATH_AND_VERTEX, SAMPLES, read


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")]
)
def test_every_format_is_read_with_and_without_its_extension(tmp_path, name, encoding, end):
    content = SAMPLES[name].replace("\n", end).encode(encoding)
    assert same_graph(read(tmp_path, name, content), PATH_AND_VERTEX)
    assert same_graph(read(tmp_path, "plain", content), PATH_AND_VERTEX)


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("1 2\n2 3\n", [(1, 2), (2, 3)]),
        ("3 2\n10 20\n20 9533\n", [(10, 20), (20, 9533)]),
        ("007 NA\nNA 7\n", [("007", "NA"), ("NA", "7")]),
        ("a b {'w': 1, 'x': 2}\nb c {'w': 1, 'x': 2}\n", [("a", "b"), ("b", "c")]),
        ("New York\tSan Jose\n", [("New York", "San Jose")]),
        ('Source,Target\n"Doe, A",b\n', [("Doe, A", "b")]),
        ("% sym\n1;2;1,5\n2;3;2\n", [(1, 2), (2, 3)]),
        ("GO:1 GO:2\nGO:2 GO:3\n", [("GO:1", "GO:2"), ("GO:2", "GO:3")]),
        ("Paris - Nord,Lille\n", [("Paris - Nord", "Lille")]),
        ("p q\nc p\n", [("p", "q"), ("c", "p")]),
    ],
)
def test_edge_lists_keep_their_names(tmp_path, content, edges):
    assert same_graph(read(tmp_path, "a.txt", content), nx.Graph(edges))


def test_an_ambiguous_first_line_is_refused_and_can_be_settled(tmp_path):
    with pytest.raises(cw.InputError, match=r"format as edges.*format as counted-edges"):
        read(tmp_path, "a.txt", "3 2\n1 2\n1 3\n")
    assert len(cw.read(tmp_path / "a.txt", format="edges").edges) == 3
    assert len(cw.read(tmp_path / "a.txt", format="counted-edges").edges) == 2
    with pytest.warns(cw.InputWarning, match="give the format as edges"):
        assert len(read(tmp_path, "a.txt", "6 5\n1 2\n2 3\n3 4\n4 5\n4 6\n").edges) == 5


@pytest.mark.parametrize(
    "heading", ["Survey, spring,\n,,\nfrom,to,weight\n", "Character,Partner,Scenes\n"]
)
def test_a_heading_is_not_taken_for_edges(tmp_path, heading):
    with pytest.warns(cw.InputWarning, match="as a heading"):
        graph = read(tmp_path, "a.csv", heading + "a,b,1\nb,c,2.5\nc,d,3\n")
    assert same_graph(graph, nx.path_graph("abcd"))


def test_gml_names_are_the_labels_only_if_those_tell_the_nodes_apart(tmp_path):
    text = 'graph [ node [ id 5 label "A &amp; B" ] node [ id 6 label "%s" ] ]'
    assert list(read(tmp_path, "a.gml", text % "R&D")) == ["A & B", "R&D"]
    assert list(read(tmp_path, "a.gml", text % "A &amp; B")) == [5, 6]


def test_vertex_weights_become_attributes(tmp_path):
    graph = read(tmp_path, "a.col", "p edge 2 1\nn 1 5\nn 2 2.5\ne 1 2\n")
    assert cw.solve(cw.VertexCover(weight="weight"), graph).value == 2.5


def test_changes_to_the_graph_are_reported(tmp_path):
    with pytest.warns(cw.InputWarning, match="dropped 1 loop, merged 1 parallel edge"):
        read(tmp_path, "a.gr", "p tw 2 3\n1 1\n1 2\n1 2\n")
    with pytest.warns(cw.InputWarning, match="directed"):
        read(tmp_path, "a.gml", "graph [ directed 1 ]")
    with pytest.warns(cw.InputWarning, match="counts both directions"):
        read(tmp_path, "a.col", "p edge 2 2\ne 1 2\n")


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.gr", "", "a.gr is empty"),
        ("a.gr", "c only\n", "no `p` line"),
        ("a.gr", "1 2\n", "line 1: expected the header"),
        ("a.gr", "p tw 3 2\n1 2\n2 4\n", r"line 3: vertex 4 is outside 1\.\.3"),
        ("a.gr", "p tw 3 2\n1 2\n2\n", "line 3: expected an edge"),
        ("a.gr", "p tw 3 2\n1 2\n2 x\n", "line 3: a vertex must be a whole number"),
        ("a.gr", "p tw 90 137\n1 2\n", "promises 137 edges"),
        ("a.gr", "p tw 99999999999 0\n", "limit"),
        ("a.gr", "p hs 3 1\n1 2\n", "not a graph"),
        ("a.col", "p edge 2 1\ne 1\n", "line 2: expected an edge"),
        ("a.col", "p edge 2 0\nn 1 x\n", "line 2: a weight"),
        ("a.graph", "3 2\n2\n1 3\n", "promises 2 edges"),
        ("a.graph", "3 1\n2\n3\n\n", "line 2: vertex 1 lists 2, which does not"),
        ("a.graph", "2 1\n2\n1\n1\n", "line 4: there are more lines"),
        ("a.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 3: no node has"),
        ("a.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: two nodes"),
        ("a.gml", "graph [\nnode [ id 1\n", "line 2: the list 'node' is never closed"),
        ("a.gml", 'graph [\nnode [ label "x ] ]', "line 2: a quote"),
        ("a.txt", "a b\nc\n", "line 2: expected the two ends"),
        ("a.txt", "4 50\n1 2\n2 3\n", "promises 50 edges"),
        ("a.txt", "4 3\n1 2 1\n2 3 1\n", "promises 3 edges"),
        ("a.txt", "# Nodes: 9 Edges: 9\n1 2\n", "promises 9 edges"),
        ("a.csv", 'a,b\n"c,d\n', "line 2: the columns cannot be told apart"),
        ("a.mtx", "%%MatrixMarket matrix coordinate\n3 4 1\n1 2\n", "line 2: this is no square"),
        ("a.mtx", "%%MatrixMarket matrix coordinate\n3 3 2\n1 2\n", "promises 2 edges"),
        ("a.mtx", "%%MatrixMarket matrix array\n2 2\n0\n1\n", "promises 4 entries"),
        ("a.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: vertex 3 is outside"),
        ("a.net", "*Vertices 2\n*Matrix\n0 1\n", "has 2 of its 4 entries"),
        ("a.net", "*Vertices 2\n*Links\n1 2\n", "line 2: expected .Edges"),
        ("a.g6", "A_\nA!\n", "line 2: '!' is none of"),
        ("a.g6", "D?\n", "line 1: the edges of 5 vertices take 2 letters"),
        ("a.g6", "A_\nA_\n", "more than one graph"),
        ("a.graphml", "<graphml>\n<graph>\n<node id='a'/>", "line 3: the XML is malformed"),
        ("a.graphml", "<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2: this hyper"),
        ("a.gexf", "<gexf><graph>\n<edge source='a'/></graph></gexf>", "line 2: this edge has no"),
        ("a.kx", "p clique 1\nv a 2\n", r"a\.kx, line 2"),
    ],
)
def test_a_malformed_file_names_its_line_and_cause(tmp_path, name, content, words):
    with pytest.raises(cw.InputError, match=words):
        read(tmp_path, name, content)


@pytest.mark.parametrize("name", [name for name in SAMPLES if not name.endswith(".net")])
def test_a_file_that_lost_its_last_edge_is_no_smaller_graph(tmp_path, name):
    """Pajek has neither a count of edges nor an end mark."""
    text = SAMPLES[name]
    last = max(
        text.rfind(edge) for edge in ("2 3", "3 2", "1 3", "3\t2", "3 -1", "<edge", "edge [")
    )
    with warnings.catch_warnings(action="error"), pytest.raises((cw.InputError, cw.InputWarning)):
        read(tmp_path, name, text[: last if last > 0 else -6])


def test_matrix_market_takes_a_zero_for_no_edge_and_a_lopsided_matrix_for_directed(tmp_path):
    start = "%%MatrixMarket matrix coordinate integer general\n3 3 2\n1 2 5\n"
    assert list(read(tmp_path, "a", start + "2 1 5\n").edges(data="weight")) == [(1, 2, 5)]
    with pytest.warns(cw.InputWarning) as said:
        assert list(read(tmp_path, "a", start + "2 3 0\n").edges) == [(1, 2)]
    assert ["1 zero" in str(said[0].message), "directed" in str(said[1].message)] == [True, True]


def test_the_sides_of_a_bipartite_file_stay_apart(tmp_path):
    with pytest.warns(cw.InputWarning, match="second column is named 2 . i"):
        assert list(read(tmp_path, "a", "% bip\n1 1\n2 1\n").edges) == [(1, 3), (2, 3)]
    assert list(read(tmp_path, "a", "*Vertices 3 2\n*Matrix\n1\n1\n").edges) == [(1, 3), (2, 3)]


def test_graphml_has_defaults_types_and_graphs_within_nodes(tmp_path):
    graph = read(
        tmp_path,
        "a",
        "<graphml><key id='k' for='node' attr.name='cost' attr.type='int'><default>3</default>"
        "</key><graph><edge source='b' target='a:c'/><node id='a'><data key='k'>7</data>"
        "<graph><node id='a:c'/></graph></node><node id='b'/></graph></graphml>",
    )
    assert dict(graph.nodes(data="cost")) == {"a": 7, "a:c": 3, "b": 3}
    assert list(graph.edges) == [("a:c", "b")]


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("DQc", [(0, 2), (0, 4), (1, 3), (3, 4)]),
        (">>sparse6<<:Fa@x^", [(0, 1), (0, 2), (1, 2), (5, 6)]),
    ],
)
def test_graph6_and_sparse6_are_read_bit_for_bit(tmp_path, content, edges):
    assert sorted(read(tmp_path, "a", content).edges) == edges


@pytest.mark.parametrize("other", ["ZOË", "Zoe\u0308", "Zoë."])
def test_names_that_look_alike_stay_apart_with_a_warning(tmp_path, other):
    with pytest.warns(cw.InputWarning, match=f"'Zoë' and '{other}' as two vertices"):
        assert len(read(tmp_path, "a.csv", f"from,to\nZoë,Bob\nBob,{other}\n")) == 3
