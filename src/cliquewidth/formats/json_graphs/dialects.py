"""The JSON of single programs, and records with lists of neighbours, as nodes and links."""

import re
from collections import defaultdict
from collections.abc import Hashable
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.formats import dot
from cliquewidth.formats.json_graphs import naming
from cliquewidth.formats.json_graphs.node_link import NodeLink, end_keys, node_fields
from cliquewidth.formats.json_text import keys_of, lowered
from cliquewidth.formats.words import as_names
from cliquewidth.runtime.units import excerpt

_NEIGHBORS = re.compile(
    r"(?i).*(neighbou?r|adjacen|nachbar|voisin|vecin|border|friends).*"
    r"|adj|links|edges|connections|connected_?to"
)
# The keys by which an object among the neighbours says who that is.
_OTHER_ENDS = ("target", "to", "node", "nodeto", "neighbor", "neighbour", *naming.NAMES)


def of_adjacency(place: str, given: NodeLink) -> NodeLink:
    """NetworkX's, whose `links` are a list of neighbours for each node. It has an undirected edge
    in the lists of both its ends."""
    nodes, lists = list(map(node_fields, given.nodes)), given.links
    fits = len(lists) == len(nodes) and all("id" in node for node in nodes)
    if not fits or not all(_are_objects(row) and all("id" in x for x in row) for row in lists):
        raise InputError(
            f'{place}: "adjacency" must have a list for each of the nodes, with an object for each '
            'neighbour. Each node and each neighbour needs an "id".'
        )
    links = []
    awaited: defaultdict[tuple[Hashable, Hashable], list[str]] = defaultdict(list)
    for node, row in zip(nodes, lists, strict=True):
        for entry in row:
            u, v = naming.as_name(node["id"]), naming.as_name(entry.pop("id"))
            if given.directed is False:
                # As text, since NaN is not equal to itself.
                if (text := repr(sorted(entry.items()))) in awaited.get((u, v), ()) and u != v:
                    awaited[u, v].remove(text)
                    continue
                awaited[v, u].append(text)
            links.append([u, v, entry])
    return given._replace(links=links, by_position=False)


def is_tree(top: dict[str, Any]) -> bool:
    is_named = any(isinstance(top.get(key), str | int) for key in naming.NAMES)
    return is_named and _are_objects(top.get("children"))


def of_tree(place: str, root: dict[str, Any]) -> NodeLink:
    """NetworkX's and D3's: each node holds its "children", and an arc leads to each."""
    nodes, pairs = [root], []
    for v, node in enumerate(nodes):
        children = node.pop("children", None) or []
        if not _are_objects(children) or any(lowered(node).get(key) for key in ("edges", "links")):
            raise InputError(
                f'{place}: in a tree, "children" is a list of objects, and there are no other '
                f"edges. One has the keys {keys_of(node)}, and the children {excerpt(children)}."
            )
        pairs += [(v, len(nodes) + i) for i in range(len(children))]
        nodes += children
    nodes = list(map(node_fields, nodes))
    if not (names := naming.first_names(place, nodes)):
        nodes, names = [node | {"id": v} for v, node in enumerate(nodes)], range(len(nodes))
    return NodeLink(nodes, [[names[u], names[v]] for u, v in pairs], directed=True)


def are_elements(items: Any) -> bool:
    """Is it Cytoscape's one list of both nodes and edges?"""
    return (
        bool(items) and _are_objects(items) and all(isinstance(x.get("data"), dict) for x in items)
    )


def of_elements(place: str, items: list[dict[str, Any]], given: NodeLink) -> NodeLink:
    groups: dict[str, list[Any]] = {"nodes": [], "edges": []}
    for i, item in enumerate(items, 1):
        has_ends = not item["data"].keys().isdisjoint(("source", "target"))
        group = item.pop("group", None) or ("edges" if has_ends else "nodes")
        if group not in list(groups):
            raise InputError(
                f'{place}: element {i} has the group {excerpt(group)}, and not "nodes" or "edges".'
            )
        groups[group].append(item)
    return given._replace(nodes=groups["nodes"], links=groups["edges"], by_position=False)


def of_graphviz(place: str, top: dict[str, Any], directed: bool) -> NodeLink:
    """Its "objects" are the subgraphs and then the nodes, and an end is the place of one."""
    objects, edges, first = top.get("objects", []), top.get("edges", []), top["_subgraph_cnt"]
    fits = _are_objects(objects) and _are_objects(edges) and type(first) is int and first >= 0
    if not fits or not all(isinstance(node.get("name"), str) for node in objects[first:]):
        raise InputError(
            f'{place}: the JSON of Graphviz has the lists "objects", with a "name" for each, and '
            '"edges". "_subgraph_cnt" counts the objects that are no nodes.'
        )
    names = as_names([node["name"] for node in objects[first:]])
    nodes = [_of_dot(x) | {"id": name} for x, name in zip(objects[first:], names, strict=True)]
    links = []
    for i, edge in enumerate(edges, 1):
        ends = [edge.get(key) for key in ("tail", "head")]
        if not all(type(end) is int and first <= end < len(objects) for end in ends):
            raise InputError(
                f"{place}: the ends {excerpt(ends)} of Graphviz's edge {i} are no nodes."
            )
        links.append([names[edge["tail"] - first], names[edge["head"] - first], _of_dot(edge)])
    return NodeLink(nodes, links, directed, multigraph=True)


def _of_dot(item: dict[str, Any]) -> dict[str, Any]:
    """The label \\N stands for the name, and is what a node has by default."""
    own = {k: x for k, x in item.items() if isinstance(x, str) and k != "name" and x != "\\N"}
    return dot.typed(own)


def neighbor_key(records: list[Any]) -> str | None:
    """The one key under which the records list their neighbours."""
    keys = {
        key
        for record in records
        for key, value in (record.items() if isinstance(record, dict) else ())
        if isinstance(value, list | dict) and _NEIGHBORS.fullmatch(key)
    }
    return keys.pop() if len(keys) == 1 and _are_objects(records) else None


def of_neighbors(place: str, key: str, given: NodeLink) -> NodeLink:
    """A neighbour is a name, a pair of that and a weight, or an object. Each needs a record."""
    owners, others, rows = [], [], []
    for v, record in enumerate(given.nodes):
        listed = record.pop(key, None) or []
        if not isinstance(listed, list | dict):
            raise InputError(
                f"{place}: record {v + 1} has {excerpt(listed)} as {excerpt(key)}, and not a list."
            )
        for entry in map(list, listed.items()) if isinstance(listed, dict) else listed:
            other, data = _neighbor(f"{place}: record {v + 1}", entry)
            owners.append(v)
            others.append(other)
            rows.append(data)
    nodes = list(map(node_fields, given.nodes))

    def where(i: int) -> str:
        return f"record {owners[i] + 1} has the neighbour"

    names, places, _ = naming.resolved(place, nodes, others, given.by_position, where)
    nodes = [node | {"id": name} for node, name in zip(nodes, names, strict=True)]
    triples = zip(owners, places.tolist(), rows, strict=True)
    links = [[names[u], names[v], data] for u, v, data in triples]
    return NodeLink(nodes, links, given.directed)


def _neighbor(place: str, entry: Any) -> tuple[Any, Any]:
    """Who it is, and the weight or the attributes of the edge."""
    if isinstance(entry, list) and len(entry) == 2 and isinstance(entry[1], int | float | dict):
        return entry[0], entry[1]
    if not isinstance(entry, dict):
        return entry, {}
    written = {key.lower(): key for key in entry}
    key = next((written[key] for key in _OTHER_ENDS if key in written), None)
    if key is None or end_keys(entry):
        raise InputError(
            f"{place} has a neighbour with the keys {keys_of(entry)}. It must have just one end, "
            'as "target" or "id".'
        )
    return entry.pop(key), entry


def _are_objects(items: Any) -> bool:
    return isinstance(items, list) and all(isinstance(item, dict) for item in items)
