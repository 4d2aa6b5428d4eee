"""The formats by name. This imports none of them, so that `--help` stays quick."""

from functools import partial
from typing import NamedTuple


class Format(NamedTuple):
    """`reader` and `writer` are functions of the module. `names` and the weights say what a
    written file can hold. A warning tells of the rest."""

    module: str
    suffixes: str = ""
    reader: str = "read"
    writer: str | None = "write"
    names: bool = False
    edge_weights: bool = True
    vertex_weights: bool = False
    choices: tuple[str, ...] = ()  # Which of columns, header, weight and project a user may give.
    binary: bool = False
    is_table: bool = False  # Then it may also be a sheet of a workbook.


_WEIGHT, _HEADER, _ALL = ("weight",), ("header",), ("columns", "header", "weight", "project")
_table = partial(Format, writer=None, is_table=True)


FORMATS = {
    "dimacs": Format("dimacs", ".col .clq .dimacs", vertex_weights=True),
    "pace": Format("pace", ".gr", edge_weights=False),
    "tsplib": Format("tsplib", ".hcp .tsp .atsp", edge_weights=False),
    "rudy": Format("rudy", ".rudy"),
    "metis": Format("metis", ".graph .metis", vertex_weights=True),
    "matrix-market": Format("matrix_market", ".mtx"),
    "graph6": Format("graph6", ".g6 .graph6 .d6", edge_weights=False),
    "sparse6": Format("graph6", ".s6 .sparse6", writer="write_sparse", edge_weights=False),
    "gml": Format("gml", ".gml", names=True, vertex_weights=True, choices=_WEIGHT),
    "graphml": Format("graphml", ".graphml", names=True, vertex_weights=True, choices=_WEIGHT),
    "gexf": Format("gexf", ".gexf", names=True, vertex_weights=True, choices=_WEIGHT),
    "pajek": Format("pajek", ".paj", names=True),
    "edges": _table("edge_list", writer="write", names=True, choices=_ALL),
    "csv": _table("edge_list", reader="read_csv", writer="write_csv", names=True, choices=_ALL),
    "counted-edges": _table("edge_list", reader="read_counted", choices=("columns", "weight")),
    "adjacency-list": _table(
        "tabular.meaning", ".adjlist", "read_lists", choices=("header", "project")
    ),
    "adjacency-matrix": _table("tabular.meaning", reader="read_matrices", choices=_HEADER),
    "distance-matrix": _table("tabular.meaning", reader="read_distances", choices=_HEADER),
    "x-y": _table("points", reader="read_plane", choices=("columns", "header")),
    "lat-lon": _table("points", reader="read_earth", choices=("columns", "header")),
    "stu": _table("stu", ".stu", choices=("project",)),
    "excel": Format("excel", ".xlsx .xlsm", writer=None, choices=_ALL, binary=True),
    "sif": Format("sif", ".sif", writer=None, choices=_HEADER),
    "json": Format("json_graphs.shapes", ".json", writer=None, choices=_WEIGHT),
    "geojson": Format("maps.geojson", ".geojson", writer=None),
    "dot": Format("dot", ".dot .gv", writer=None, choices=_WEIGHT),
    "dimacs-binary": Format("dimacs_binary", writer=None, binary=True),
    "gal": Format("gal", ".gal", writer=None),
    "tntp": Format("tntp", ".tntp", writer=None, choices=_WEIGHT),
    "matpower": Format("matpower", writer=None, choices=_WEIGHT),
    "steinlib": Format("steinlib", ".stp", writer=None),
    "terms": Format("terms", ".qubo", writer=None),
    "biq-mac": Format("biq_mac", ".sparse", writer=None),
    "kx": Format("kx", ".kx", writer=None),
}
WRITTEN = [name for name, format in FORMATS.items() if format.writer]
