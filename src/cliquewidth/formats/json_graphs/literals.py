"""JSON without a list of nodes. It means what the same lists and dicts would mean in Python."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats.attributes import columns, plain
from cliquewidth.formats.directions import oriented
from cliquewidth.formats.document import Document
from cliquewidth.formats.json_graphs.node_link import direction, end_keys
from cliquewidth.formats.json_text import keys_of
from cliquewidth.formats.tabular import records
from cliquewidth.formats.words import are_plain_numbers
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

# Where all vertices have the same "neighbours", and one is called so, those are their fields.
_FIELDS = frozenset(
    ("x", "y", "lat", "latitude", "id", "weight", "value", "cost", "size", "population")
)
# Keys that are no vertices, unless some neighbour is one of the keys.
_PARTS = re.compile(
    r"(?i)columns|data|index|graph|names|labels|ids|weights|values|points|coord(inate)?s|.*matrix"
    r"|distances|adj(acency)?(_?lists?)?"
)


def of_list(document: Document, items: list[Any], directed: bool | None) -> Multigraph:
    """Edges, as rows or as records."""
    place, weight = document.name, document.choices.weight or "weight"
    if not items:
        raise InputError(f"{place}: this JSON holds no graph, but an empty list.")
    if records.are_records(items):
        _check_records(place, items)
        graph = records.graph_of_records(place, items, weight)
        if ends := end_keys(items[0]):  # Without its second end, a record is a vertex.
            items = [item for item in items if item.get(ends[1]) is not None]
        graph = _with_directions(graph, items, directed)
        return _with_data(document, graph, items, _keys_of_ends(graph, items))
    try:
        graph = records.graph_of_rows(items, weight)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    graph = replace(graph, directed=directed or None)
    return _with_data(document, graph, [item[2] if item[2:] else None for item in items])


def _check_records(place: str, items: list[dict[str, Any]]) -> None:
    """Records that hold lists may be vertices, and their other fields would pass for ends."""
    if end_keys(items[0]):
        return
    for i, item in enumerate(items, 1):
        for key, value in item.items():
            if isinstance(value, list | dict):
                raise InputError(
                    f"{place}: record {i} has the keys {keys_of(item)}, and {excerpt(key)} holds "
                    'several values. Records of edges need "source" and "target". Records of '
                    'vertices need an "id", and one list that is called "neighbors".'
                )


def _with_directions(graph: Multigraph, items: list[Any], directed: bool | None) -> Multigraph:
    said = [direction(graph.place, i, item) for i, item in enumerate(items)]
    arcs = np.array([bool(directed) if own is None else own for own in said], bool)
    if not arcs.any():
        return graph
    if len(arcs) != len(graph.ends):
        raise InputError(f'{graph.place}: directed edges need the keys "source" and "target".')
    ends, found = oriented(graph.ends, arcs, directed, has_parallel_edges=False)
    return replace(graph, ends=ends, directed=found)


def _keys_of_ends(graph: Multigraph, items: list[dict[str, Any]]) -> set[str]:
    ends = [[graph.names[v] for v in column] for column in graph.ends[:100].T.tolist()]
    keys = items[0] if items else ()
    return {key for key in keys if [item.get(key) for item in items[:100]] in ends}


def of_object(document: Document, value: dict[str, Any], directed: bool | None) -> Multigraph:
    """The neighbours of each vertex, or the columns of a table."""
    place, weight = document.name, document.choices.weight or "weight"
    if cells := records.columns_in(value):
        rows = [dict(zip(value, row, strict=True)) for row in zip(*cells, strict=True)]
        return of_list(document, rows, directed)
    _check_neighbors(place, value)
    graph = records.graph_of_mapping(_with_numbers(value), weight, place)
    graph = replace(graph, directed=directed or None)
    texts = {name for name in graph.names if isinstance(name, str)}
    for name in graph.names:
        if not isinstance(name, str) and str(name) in texts:
            raise InputError(
                f"{place} has a vertex {name} and a vertex {excerpt(str(name))}. Quote both."
            )
    if not all(isinstance(around, dict) for around in value.values()):
        return graph
    return _with_data(document, graph, [x for around in value.values() for x in around.values()])


def _with_numbers(value: dict[str, Any]) -> dict[Any, Any]:
    """JSON has only text for keys, so those are numbers where the neighbours are."""
    if not all(isinstance(around, list) for around in value.values()):
        return value
    others = (x[0] if isinstance(x, list) and x else x for row in value.values() for x in row)
    if str in map(type, others) or not are_plain_numbers([k.removeprefix("-") for k in value]):
        return value
    return value if "-0" in value else {int(key): around for key, around in value.items()}


def _check_neighbors(place: str, value: dict[str, Any]) -> None:
    """Other things are kept by name too: fields, coordinates, and whole tables."""
    rows, cause = list(value.values()), ""
    if not rows or not all(isinstance(row, list | dict) for row in rows):
        cause = "not all of them have a list of neighbours"
    elif all(isinstance(row, dict) for row in rows):
        shared = set.intersection(*map(set, rows)) - value.keys()
        inner = [x for row in rows for x in row.values() if isinstance(x, dict) and x]
        if not _FIELDS.isdisjoint(key.lower() for key in shared):
            cause = f"each has the fields {keys_of(rows[0])}, and no neighbours"
        elif inner and all(isinstance(x, dict) for data in inner for x in data.values()):
            cause = "they nest deeper than vertices, neighbours and the attributes of edges"
    elif any(isinstance(x, dict) for row in rows for x in row):
        cause = "they hold records, and not the names of neighbours"
    elif value.keys().isdisjoint(str(x) for row in rows for x in row):
        if all(map(_is_point, rows)):
            cause = "each has what looks like its coordinates, and no neighbours"
        elif any(map(_PARTS.fullmatch, value)):
            cause = "none is a neighbour of another"
    if cause:
        raise InputError(
            f"{place}: no graph is known by the keys {keys_of(value)}. If they are vertices, "
            f'{cause}. Node-link JSON has the lists "nodes" and "links".'
        )


def _is_point(row: Any) -> bool:
    return len(row) in (2, 3) and all(isinstance(x, int | float) for x in row)


def _with_data(
    document: Document, graph: Multigraph, rows: list[Any], ends: set[str] | None = None
) -> Multigraph:
    """There is one of the rows for each edge. Those that are objects hold its attributes."""
    graph = replace(graph, place=document.name)
    if not document.choices.attributes or graph.data or len(rows) != len(graph.ends):
        return graph
    data = columns(graph.place, [plain(row) if isinstance(row, dict) else {} for row in rows])
    return replace(graph, data={key: x for key, x in data.items() if key not in (ends or ())})
