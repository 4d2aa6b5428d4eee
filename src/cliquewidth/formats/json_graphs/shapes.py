"""Which way of writing a graph a value of JSON follows. One that follows none is refused."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.formats import json_text
from cliquewidth.formats.document import Document
from cliquewidth.formats.json_graphs import dialects, literals, node_link, places
from cliquewidth.formats.json_graphs.node_link import NodeLink, with_ids
from cliquewidth.formats.json_text import keys_of, lowered
from cliquewidth.formats.maps import geojson
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import excerpt

_NODES = ("nodes", "vertices")
_LINKS = ("links", "edges", "arcs", "connections")
_WRAPPERS = ("elements", "graph", "data", "network", "adjacency", "adjacency_list")
# Under such keys there may be further edges, or the weights of the edges, or a count of vertices.
_MORE_LINKS = re.compile(r"(edge|link|arc|connection|relation(ship)?)s")
_WEIGHTS = re.compile(r"(edge_?)?(weights?|costs|lengths|distances)")
_COUNT = re.compile(r"n|((n|num|number_?of)_?)?(nodes|vertices)|(node|vertex)_?count")


def read(document: Document) -> Iterator[Multigraph | Points]:
    """One graph for each value, as in JSON Lines."""
    for value in (values := json_text.values(document)):
        if geojson.recognizes(value):
            yield from geojson.maps(document, chain([value], values))
        elif isinstance(graphs := lowered(value).get("graphs"), list) and _hold_nodes(graphs):
            yield from (_of_object(document, graph) for graph in graphs)
        elif found := places.find(document, value):
            yield found
        elif isinstance(value, dict):
            yield _of_object(document, value)
        elif isinstance(value, list):
            yield _of_list(document, value)
        else:
            raise InputError(f"{document.name}: this JSON holds no graph, but {excerpt(value)}.")


def _hold_nodes(items: list[Any]) -> bool:
    return bool(items) and all(not lowered(item).keys().isdisjoint(_NODES) for item in items)


def _of_list(document: Document, items: list[Any], directed: bool | None = None) -> Multigraph:
    given = NodeLink(items, [], directed)
    if dialects.are_elements(items):
        return node_link.graph_of(document, dialects.of_elements(document.name, items, given))
    if (key := dialects.neighbor_key(items)) and not node_link.end_keys(items[0]):
        return node_link.graph_of(document, dialects.of_neighbors(document.name, key, given))
    return literals.of_list(document, items, directed)


def _of_object(document: Document, value: dict[str, Any]) -> Multigraph:
    place, top, given = document.name, lowered(value), NodeLink([], [])
    for outer in _WRAPPERS:
        if top.keys().isdisjoint(_NODES) and _holds_lists(inner := lowered(top.get(outer))):
            value, given = top.pop(outer), given._replace(by_position=outer != "elements")
            top |= inner
    given = _with_options(place, top, given)
    nodes = next((top[key] for key in _NODES if isinstance(top.get(key), list | dict)), None)
    if isinstance(nodes, dict):
        nodes = with_ids(nodes)
    if "_subgraph_cnt" in top:
        given = dialects.of_graphviz(place, top, bool(given.directed))
    elif nodes is None and dialects.are_elements(top.get("elements")):
        given = dialects.of_elements(place, top["elements"], given)
    elif nodes is None and dialects.is_tree(top) and "children" in value:
        given = dialects.of_tree(place, value)
    elif nodes is not None:
        given = _with_links(place, top, given._replace(nodes=nodes))
    elif key := _key_of_links(place, top):
        return _of_links(document, top, key, given)
    else:
        return _of_neighbors(document, value, given.directed)
    return node_link.graph_of(document, given)


def _holds_lists(top: dict[str, Any]) -> bool:
    return any(isinstance(top.get(key), list | dict) for key in (*_NODES, *_LINKS))


def _with_options(place: str, top: dict[str, Any], given: NodeLink) -> NodeLink:
    """Graphology has them in "options", and its mixed graphs mark the undirected edges."""
    options = lowered(top.get("options"))
    kind = options.get("type", top.get("type"))
    directed = kind != "undirected" if kind in ("directed", "undirected", "mixed") else None
    for key, value in [*options.items(), *top.items()]:
        if key in ("directed", "isdirected", "is_directed") and isinstance(value, str | int):
            directed = node_link.truth(place, key, value)
    if directed is None and top.get("arcs"):
        directed = True
    is_multi = top.get("multigraph") or options.get("multi") is True
    return given._replace(directed=directed, multigraph=bool(is_multi))


def _key_of_links(place: str, top: dict[str, Any]) -> str | None:
    """There must be no edges and no weights under any other."""
    lists = {key: x for key, x in top.items() if isinstance(x, list)}
    keys = [key for key in _LINKS if key in lists and not _are_names(lists[key])]
    if not (keys := [key for key in keys if lists[key]] or keys):
        return None
    for key, items in lists.items():
        if key == keys[0] or not items:
            continue
        are_links = key in keys or (_MORE_LINKS.search(key) and node_link.end_keys(items[0]))
        are_weights = _WEIGHTS.fullmatch(key) and len(items) == len(lists[keys[0]])
        if are_links or are_weights or key == "hyperedges":
            raise InputError(
                f"{place} has {excerpt(key)} beside {excerpt(keys[0])}. One list must hold all "
                "edges, each with its two ends and its own weight."
            )
    return keys[0]


def _are_names(items: list[Any]) -> bool:
    return bool(items) and not any(isinstance(item, list | dict) for item in items)


def _with_links(place: str, top: dict[str, Any], given: NodeLink) -> NodeLink:
    key = _key_of_links(place, top)
    if key and top[key]:
        return given._replace(links=top[key])
    if isinstance(top.get("adjacency"), list):
        return dialects.of_adjacency(place, given._replace(links=top["adjacency"]))
    if neighbors := dialects.neighbor_key(given.nodes):
        return dialects.of_neighbors(place, neighbors, given)
    # Cytoscape leaves out a list that would be empty.
    if key or (not given.by_position and top.keys().isdisjoint(_LINKS)):
        return given
    raise InputError(
        f'{place} has nodes, but no list "links" or "edges" of objects with "source" and "target". '
        f"Its keys are {keys_of(top)}."
    )


def _of_links(document: Document, top: dict[str, Any], key: str, given: NodeLink) -> Multigraph:
    """No key is called "nodes", but another may hold them, or count them."""
    place, links = document.name, top[key]
    lists = {name: x for name, x in top.items() if isinstance(x, list) and x and name != key}
    records = [name for name, items in lists.items() if not _are_names(items)]
    if len(records) == 1 and all(isinstance(item, dict) for item in lists[records[0]]):
        try:
            weight = node_link.weight_key(links[0] if links else None)
            given = NodeLink(
                lists[records[0]], links, given.directed, given.multigraph, False, weight
            )
            graph = node_link.graph_of(document, given)
        except InputError as error:
            raise InputError(
                f"{error} The links were taken from {excerpt(key)}, and the nodes from "
                f"{excerpt(records[0])}."
            ) from None
        return replace(graph, reading=f"edges from {excerpt(key)}, vertices from {records[0]!r}")
    is_elements = dialects.are_elements(links)
    rows = [link["data"] for link in links] if is_elements else links
    graph = literals.of_list(document, rows, given.directed)
    names = set(map(str, graph.names))
    for name, value in top.items():
        is_more = _COUNT.fullmatch(name) and type(value) is int and value != len(names)
        if is_more or (name in lists and _may_add_vertices(value, names)):
            raise InputError(
                f"{place} has {excerpt(name)} beside {excerpt(key)}, which may stand for vertices "
                'that no edge names. List all vertices as "nodes", or take that key out.'
            )
    return graph


def _may_add_vertices(items: list[Any], names: set[str]) -> bool:
    others = set(map(str, items))
    return not others <= names and (len(items) > len(names) or not others.isdisjoint(names))


def _are_known_records(items: list[Any]) -> bool:
    return bool(dialects.neighbor_key(items) or node_link.end_keys(items[0]))


def _of_neighbors(document: Document, value: dict[str, Any], directed: bool | None) -> Multigraph:
    """The keys are vertices, unless there is one that holds the graph and the rest describe it."""
    containers = [key for key, x in value.items() if isinstance(x, list | dict)]
    if len(containers) == 1 and (inner := value[containers[0]]):
        is_wrapper = containers[0].lower() in _WRAPPERS
        if isinstance(inner, dict):
            if is_wrapper and any(isinstance(x, list | dict) for x in inner.values()):
                return _of_neighbors(document, inner, directed)
        elif (is_wrapper and isinstance(inner[0], dict)) or _are_known_records(inner):
            return _of_list(document, inner, directed)
    rows = list(value.values())
    if (neighbors := dialects.neighbor_key(rows)) and neighbors not in value:
        # The key names a vertex, so an "id" in its record is one more attribute.
        nodes = [{"_id" if k == "id" else k: x for k, x in row.items()} for row in rows]
        given = NodeLink(with_ids(dict(zip(value, nodes, strict=True))), [], directed, False, False)
        return node_link.graph_of(document, dialects.of_neighbors(document.name, neighbors, given))
    return literals.of_object(document, value, directed)
