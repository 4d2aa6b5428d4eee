"""A list of nodes and one of links, to which the other shapes of JSON are brought."""

from typing import Any, NamedTuple

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats.attributes import columns, plain, weigher
from cliquewidth.formats.directions import oriented
from cliquewidth.formats.document import Document
from cliquewidth.formats.json_graphs import naming
from cliquewidth.formats.json_text import keys_of
from cliquewidth.formats.tabular import layout, titles
from cliquewidth.formats.words import filled
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_ENDS = (("source", "target"), ("from", "to"), ("tail", "head"))
# Cytoscape keeps the fields of an item in "data", and Graphology some in "attributes".
_INNER = ("data", "attributes")
_DIRECTIONS = ("directed", "undirected")
_PLAIN_KEYS = {"source", "target", "weight", "value", "key"}


class NodeLink(NamedTuple):
    nodes: list[Any]
    links: list[Any]
    directed: bool | None = None
    multigraph: bool = False
    # May an end be the position of a node?
    by_position: bool = True
    # The key of the weights where none is asked for, and a link has no "weight".
    weight: str = "value"


def graph_of(document: Document, given: NodeLink) -> Multigraph:
    place, nested = document.name, document.choices.attributes
    document.make_room(len(given.nodes), len(given.links))
    nodes = list(map(node_fields, given.nodes))
    ends, rows, said = _links(document, given.links)
    names, places, reading = naming.resolved(place, nodes, ends, given.by_position)
    document.check_names([name for name in names if isinstance(name, str)])
    arcs = np.full(len(rows), bool(given.directed))
    arcs[list(said)] = list(said.values())
    pairs, directed = oriented(places.reshape(-1, 2), arcs, given.directed, given.multigraph)
    return Multigraph(
        names,
        pairs,
        [plain({key: x for key, x in node.items() if key != "id"}, nested) for node in nodes],
        filled(_weights(document, rows, given.weight)),
        columns(place, list(map(plain, rows))) if nested else {},
        directed,
        place,
        reading,
    )


def node_fields(node: Any) -> dict[str, Any]:
    """A node is an object, its bare id, or a pair of both."""
    if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict):
        node = node[1] | {"id": node[0]}
    if not isinstance(node, dict):
        return {"id": node}
    fields = {k.lower() if k.lower() in naming.NAMES else k: x for k, x in _unpacked(node).items()}
    if isinstance(place := fields.get("position"), dict) and place.keys() == {"x", "y"}:
        return dict(fields.pop("position")) | fields
    return fields


def with_ids(records: dict[str, Any]) -> list[dict[str, Any]]:
    """Nodes that are the values of an object."""
    return [{"id": id, **(x if isinstance(x, dict) else {"value": x})} for id, x in records.items()]


def _unpacked(item: dict[str, Any]) -> dict[str, Any]:
    for key in _INNER:
        if isinstance(inner := item.get(key), dict):
            item = inner | item
            del item[key]
    return item


def end_keys(link: Any) -> tuple[str, str] | None:
    """The keys of an object that hold the two ends, if there is no doubt about them."""
    keys = list(_unpacked(link)) if isinstance(link, dict) else []
    written = {key.lower(): key for key in keys}
    for source, target in _ENDS:
        if source in written and target in written:
            return written[source], written[target]
    pairs = titles.paired(keys)
    found = [pair for pair, is_sure in pairs.items() if is_sure] or list(pairs)
    return (keys[found[0][0]], keys[found[0][1]]) if len(found) == 1 else None


def weight_key(link: Any) -> str:
    """That of the column which a table of such links would have its weights in."""
    if not (pair := end_keys(link)):
        return "value"
    keys, row = list(fields := _unpacked(link)), list(map(str, fields.values()))
    column = layout.weight_column(keys, [row], (keys.index(pair[0]), keys.index(pair[1])))
    return "value" if column is None or column >= len(keys) else keys[column].lower()


def _links(
    document: Document, links: list[Any]
) -> tuple[list[Any], list[dict[str, Any]], dict[int, bool]]:
    """Both ends of each in turn, its attributes, and which say whether they are directed."""
    ends: list[Any] = []
    rows, said = [], {}
    # What has been found out about the links with the same keys.
    known: dict[tuple[str, ...], tuple[str, str]] = {}
    for i, link in enumerate(links):
        if isinstance(link, dict) and link.keys() <= _PLAIN_KEYS:
            fields, pair = link, _ENDS[0]
        elif isinstance(link, dict):
            keys = tuple(fields := _unpacked(link))
            pair = known.get(keys) or known.setdefault(keys, end_keys(link) or _ENDS[0])
            if (own := direction(document.name, i, fields)) is not None:
                said[i] = own
        else:
            fields, pair = _of_row(document, i, link), _ENDS[0]
        if pair[0] not in fields or pair[1] not in fields:
            raise InputError(
                f'{document.name}: link {i + 1} has no "source" and "target". Its keys are '
                f"{keys_of(fields)}."
            )
        ends += fields.pop(pair[0]), fields.pop(pair[1])
        rows.append(fields)
    return ends, rows, said


def direction(place: str, i: int, link: dict[str, Any]) -> bool | None:
    """Is it an arc, if it says so itself?"""
    for key in _DIRECTIONS:
        if link.get(key) is not None:
            return truth(f"{place}, link {i + 1}", key, link[key]) == (key == "directed")
    kind = link.get("type") or link.get("Type")
    return layout.DIRECTIONS["type"].get(kind.lower()) if isinstance(kind, str) else None


def _of_row(document: Document, i: int, link: Any) -> dict[str, Any]:
    if not isinstance(link, list) or len(link) not in (2, 3):
        raise InputError(
            f"{document.name}: link {i + 1} is {excerpt(link)}, and neither an object with "
            '"source" and "target", nor two ends and perhaps a weight.'
        )
    third = link[2] if link[2:] else {}
    data = third if isinstance(third, dict) else {"weight": third}
    return data | {"source": link[0], "target": link[1]}


def _weights(document: Document, rows: list[dict[str, Any]], otherwise: str) -> list[Any]:
    weigh = weigher(document.choices, otherwise)
    if "." in document.choices.weight_key:
        rows = list(map(plain, rows))
    return [weigh(row) if row else None for row in rows]


def truth(place: str, key: str, value: Any) -> bool:
    word = str(value).lower()
    if word not in ("true", "false", "1", "0"):
        raise InputError(f'{place}: "{key}" must be true or false, not {excerpt(value)}.')
    return word in ("true", "1")
