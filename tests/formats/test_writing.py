"""What is written is read back, and other libraries agree about what the files mean."""

import csv
import io
import warnings
from contextlib import suppress

import networkx as nx
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import strategies
from cliquewidth.formats.catalog import FORMATS, WRITTEN
from cliquewidth.formats.writing import write
from cliquewidth.model.host import as_host
from exhaustive import same_graph
from files import read

NAMED = [name for name in WRITTEN if FORMATS[name].names]
AWKWARD = ["=1+1", "@a", "-x", "'=q", "<b>&amp;", "a,b", 'say "x"', "#c", "007", "NA", "é 東"]
# NetworkX's writer and reader.
PEERS = {
    "graph6": (nx.write_graph6, nx.read_graph6),
    "sparse6": (nx.write_sparse6, nx.read_sparse6),
    "gml": (nx.write_gml, nx.read_gml),
    "graphml": (nx.write_graphml, lambda path: _by_label(nx.read_graphml(path))),
    "gexf": (nx.write_gexf, lambda path: _by_label(nx.read_gexf(path))),
    "pajek": (nx.write_pajek, nx.read_pajek),
}


def _by_label(graph):
    return nx.relabel_nodes(graph, dict(graph.nodes(data="label")))


def text_of(graph, format, weight=None):
    return "".join(write(as_host(graph, weight), format))


def as_text(graph):
    return nx.relabel_nodes(nx.Graph(graph), str)


@pytest.mark.parametrize("format", WRITTEN)
@given(graph=strategies.graphs(), data=st.data())
def test_a_written_graph_is_read_back(tmp_path_factory, format, graph, data):
    if FORMATS[format].module == "edge_list":
        graph = nx.Graph([(0, 1), *graph.edges])
    graph = nx.convert_node_labels_to_integers(graph, int(FORMATS[format].module != "graph6"))
    weighted = FORMATS[format].edge_weights and len(graph.edges) > 0
    for *_, attributes in graph.edges(data=True):
        attributes["weight"] = data.draw(st.sampled_from([1, -3, 2.5, 1e-7])) if weighted else None
    text = text_of(graph, format, "weight" if weighted else None)
    back = as_text(read(tmp_path_factory.getbasetemp(), "a", text, format=format))
    assert same_graph(back, as_text(graph))
    assert all(back[str(u)][str(v)].get("weight") == w for u, v, w in graph.edges(data="weight"))


@pytest.mark.parametrize("format", PEERS)
@pytest.mark.parametrize("n", [1, 2, 4, 16, 17, 63, 70])
def test_networkx_reads_what_we_write_and_we_what_it_writes(tmp_path, format, n):
    graph, path = nx.gnp_random_graph(n, 0.3, seed=n), tmp_path / "graph"
    their_write, their_read = PEERS[format]
    their_write(graph, path)
    assert same_graph(as_text(cw.read(path)), as_text(graph))
    path.write_text(text_of(graph, format))
    assert same_graph(as_text(their_read(path)), as_text(graph))


def test_scipy_reads_the_matrix_that_we_write_and_we_what_it_writes(tmp_path):
    graph, path = nx.convert_node_labels_to_integers(nx.karate_club_graph(), 1), tmp_path / "a.mtx"
    matrix = nx.to_scipy_sparse_array(graph)
    for given_as in (matrix, matrix.toarray()):
        for symmetry in ("general", "symmetric"):
            scipy.io.mmwrite(path, given_as, symmetry=symmetry)
            assert nx.utils.edges_equal(cw.read(path).edges(data=True), graph.edges(data=True))
    path.write_text(text_of(graph, "matrix-market", "weight"))
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        assert (scipy.io.mmread(path).toarray() == matrix.toarray()).all()


@pytest.mark.parametrize("format", NAMED)
def test_awkward_names_stay_text(tmp_path, format):
    graph = nx.cycle_graph([name for name in AWKWARD if format != "pajek" or '"' not in name])
    assert same_graph(read(tmp_path, "a", text_of(graph, format)), graph)


@pytest.mark.parametrize("format", NAMED)
@given(names=st.lists(st.text(min_size=1, max_size=4), min_size=3, max_size=4, unique=True))
def test_any_name_survives_or_is_refused(tmp_path_factory, format, names):
    graph, text = nx.cycle_graph(names), None
    with suppress(cw.InputError):
        text = text_of(graph, format)
    if text is not None:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".* as two vertices")
            assert same_graph(as_text(read(tmp_path_factory.getbasetemp(), "a", text)), graph)
    assert text is not None or format != "gml"


def test_no_cell_is_a_formula():
    rows = csv.reader(io.StringIO(text_of(nx.cycle_graph(AWKWARD), "csv")))
    assert not any(cell[0] in "=+-@" for row in rows for cell in row)


def test_what_a_format_cannot_hold_is_reported():
    graph = nx.Graph([("a", "b", {"weight": 2})])
    with pytest.warns(cw.InputWarning, match="edge weights are left out and the vertices are num"):
        assert text_of(graph, "pace", "weight") == "p tw 2 1\n1 2\n"
    graph.add_node("alone")
    with pytest.raises(cw.InputError, match="would lose 'alone'"):
        text_of(graph, "csv")
