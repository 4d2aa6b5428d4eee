"""Files for the tests to read."""

import io
import warnings
from pathlib import Path

import networkx as nx
import openpyxl

import cliquewidth as cw

# The path 1-2-3 and the lone vertex 4, in each format.
PATH_AND_VERTEX = nx.union(nx.path_graph([1, 2, 3]), nx.empty_graph([4]))
SAMPLES = {
    "a.gr": "c note\np ds 4 2\n1 2\n2 3\n",
    "a.col": "c note\np edge 4 4\ne 1 2\ne 2 1\ne 2 3 7\ne 3 2 7\n",
    "a.graph": "% note\n4 2\n2\n1 3\n2\n\n",
    "weighted.graph": "4 2 11 2\n1 1 2 9\n1 1 1 9 3 8\n1 1 2 8\n1 1\n",
    "a.rudy": "# note\n4 2\n1 2 0.5\n2 3 -1\n",
    "a.hcp": "NAME : a\nTYPE : HCP\nDIMENSION : 4\nEDGE_DATA_SECTION\n1 2\n 2 3\n-1\nEOF\n",
    "lists.hcp": "name: a\ndimension:4\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n"
    "2 1\n3 -1 4 -1\n-1\n",
    "a.mtx": "%%MatrixMarket matrix coordinate real symmetric\n% note\n4 4 2\n2 1 0.5\n3 2 1e3\n",
    "array.mtx": "%%MatrixMarket matrix array integer symmetric\n4 4\n"
    "0\n1\n0\n0\n0\n1\n0\n0\n0\n0\n",
    "a.gml": "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\nnode [ id 4 graphics [ x 1.5 ] ]\n"
    "edge [ source 1 target 2 ] edge [ source 3 target 2 ] ]\n",
    "a.graphml": '<?xml version="1.0"?>\n<graphml><key id="w" for="edge" attr.name="weight"/>\n'
    '<graph edgedefault="undirected"><node id="1"/><node id="2"/><node id="3"/><node id="4"/>\n'
    '<edge source="1" target="2"><data key="w">2</data></edge><edge source="3" target="2"/>\n'
    "</graph></graphml>\n",
    "a.gexf": '<gexf><graph><attributes class="node"><attribute id="0" title="a" type="long"/>\n'
    '</attributes><nodes><node id="1"><attvalues><attvalue for="0" value="5"/></attvalues></node>\n'
    '<node id="2"/><node id="3"/><node id="4"/></nodes>\n'
    '<edges><edge source="1" target="2" weight="2"/><edge source="3" target="2"/></edges>\n'
    "</graph></gexf>\n",
    "a.net": '% note\n*Vertices 4\n1 "one" 0.1 0.2\n*Edges\n1 2 1 c Blue\n*Edgeslist\n2 3\n',
    "matrix.net": "*Vertices 4\n*Matrix\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
    "snap.txt": "# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n1\t2\n2\t1\n2\t3\n3\t2\n",
    "out.konect": "% sym positive\n% 2 4 4\n1 2 3 1999\n2 3 1 2000\n",
}


def read(folder, name, content, **options):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return cw.read(path, **options)


def save(graph, name):
    """As a PACE file."""
    graph = nx.convert_node_labels_to_integers(graph, 1)
    lines = [f"p tw {len(graph)} {len(graph.edges)}", *(f"{u} {v}" for u, v in graph.edges)]
    Path(name).write_text("\n".join(lines))


def graph_of(words):
    """From `u-v` or `u-v:weight` for an edge, and a bare name for a vertex."""
    graph = nx.Graph()
    for word in words.split():
        ends, _, weight = word.partition(":")
        nx.add_path(graph, ends.split("-"), **{"weight": float(weight)} if weight else {})
    return graph


def contents(graph):
    """The names as text, and the weight of each edge, to compare graphs by."""
    edges = {frozenset(map(str, pair)): weight for *pair, weight in graph.edges(data="weight")}
    return set(map(str, graph)), edges


def read_quietly(folder, name, content, **options):
    with warnings.catch_warnings(action="ignore", category=cw.InputWarning):
        return contents(read(folder, name, content, **options))


# The same graph in formats that can be cut short between two lines without a trace, or are binary.
FURTHER_SAMPLES = {
    "a.sif": "2\tpp\t1\t3\n4\n",
    "a.adjlist": "1 2\n2 3\n3\n4\n",
    "a.lst": "1: 2\n2: 1 3\n3: 2\n4:\n",
    "matrix.csv": ",1,2,3,4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,0\n4,0,0,0,0\n",
    "a.json": '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}],\n'
    '"links": [{"source": 1, "target": 2}, {"source": 3, "target": 2}]}\n',
    "a.dot": 'graph g {\n node [shape=box];\n 1 -- 2;\n subgraph s { "3" } -- 2:n [a=<b>]\n 4\n}\n',
    "a.gal": "0 4 map ID\n1 1\n2\n2 2\n1 3\n4 0\n\n3 1\n2\n",
    "a.tntp": "<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n~\tfrom\tto\t;\n"
    "\t1\t2\t9\t1.5\t;\n\t2\t1\t9\t1.5\t;\n\t2\t3\t9\t2\t;\n\t3\t2\t9\t2\t;\n",
    "a.m": "function mpc = a\nmpc.bus = [\n\t1\t3;\n\t2\t1;\n\t3\t1;\n\t4\t1;\n];\n"
    "mpc.branch = [ % r x\n\t1\t2\t0\t0.5;\n\t3\t2\t0\t0.25;\n];\n",
}
BINARY_DIMACS = b"17\np edge 4 2\nn 2 5\n\x00\x80\x40\x00"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()
