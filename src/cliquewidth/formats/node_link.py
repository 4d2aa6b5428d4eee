"""Node-link JSON, as NetworkX, D3 and Cytoscape.js write it: a list of nodes and one of links.

An end of a link is the id of a node, or else its position in the list. Plain JSON, such as a list
of pairs or an object of neighbours, means what it would mean in Python.
"""

import json
import re
from collections.abc import Hashable, Iterator, Mapping
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Document
from cliquewidth.formats.tables import records
from cliquewidth.formats.words import as_weight, filled
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.control import reserve
from cliquewidth.runtime.limits import MAX_NESTING
from cliquewidth.runtime.units import excerpt

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')
_BLANK = re.compile(r"\s*")
_NAMES = ("id", "key", "name", "label")
_ENDS = (("source", "target"), ("from", "to"))
_PLAIN_KEYS = {"source", "target", "weight", "value", "key"}
_BYTES_PER_CHARACTER = 12


def read(document: Document) -> Iterator[Multigraph]:
    """One graph for each value, as in JSON Lines."""
    text, decoder = document.text, json.JSONDecoder()
    reserve(len(text) * _BYTES_PER_CHARACTER, document.name)
    _check_nesting(document)
    at = 0
    while (blank := _BLANK.match(text, at)) and blank.end() < len(text):
        try:
            value, at = decoder.raw_decode(text, blank.end())
        except json.JSONDecodeError as error:
            cause = f"the JSON is malformed or cut short ({error.msg})"
            raise document.error(error.lineno, cause) from None
        except ValueError:
            raise InputError(f"{document.name} has a number with too many digits.") from None
        yield _graph(document, value)


def _check_nesting(document: Document) -> None:
    marks = np.frombuffer(_STRING.sub("", document.text).encode(errors="replace"), np.uint8)
    marks = marks[np.isin(marks, list(b"[]{}"))]
    if np.cumsum(np.where(np.isin(marks, list(b"[{")), 1, -1)).max(initial=0) > MAX_NESTING:
        raise InputError(f"{document.name}: the JSON is nested beyond the limit of {MAX_NESTING}.")


def _graph(document: Document, value: Any) -> Multigraph:
    top = _lowered(value)
    for wrapper in "elements", "graph":
        if "nodes" not in top and "nodes" in _lowered(top.get(wrapper)):
            top = _lowered(top[wrapper])
    if top.get("type") in ("FeatureCollection", "Topology"):
        raise InputError(f"{document.name} is GeoJSON or TopoJSON, which has shapes and no graph.")
    keys = [key for key in ("links", "edges") if key in top]
    if "nodes" not in top and "vertices" not in top:
        plain = top[keys[0]] if len(keys) == 1 and isinstance(top[keys[0]], list) else value
        return _plain(document, plain)
    nodes, links = top.get("nodes", top.get("vertices")), top[keys[0]] if len(keys) == 1 else None
    if isinstance(nodes, dict):
        nodes = [{"id": id, **_lowered(data)} for id, data in nodes.items()]
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise InputError(
            f'{document.name}: node-link JSON has the list "nodes", and either "links" or "edges".'
        )
    document.make_room(len(nodes), len(links))
    data = [_fields(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    pairs, weights = _links(document, links)
    names, ends = _resolved(document, data, pairs)
    document.check_names([name for name in names if isinstance(name, str)])
    directed = top.get("directed") is True
    return Multigraph(
        names,
        np.sort(ends) if top.get("multigraph") and not directed else ends,
        [
            {k: x for k, x in d.items() if k != "id" and isinstance(x, str | int | float)}
            for d in data
        ],
        place=document.name,
        directed=directed or None,
        weights=filled(weights),
    )


def _plain(document: Document, value: Any) -> Multigraph:
    """A list of edges or of records, or an object. JSON has only text for keys."""
    name, weight = document.name, document.choices.weight or "weight"
    if isinstance(value, dict) and value:
        if all(key.isascii() and key.isdigit() and len(key) < 16 for key in value):
            lists = all(isinstance(x, list) and str not in map(type, x) for x in value.values())
            value = {int(key): x for key, x in value.items()} if lists else value
        return records.graph_of_mapping(value, weight, name)
    if not isinstance(value, list) or not value:
        raise InputError(
            f'{name}: this JSON holds no graph. Node-link JSON has "nodes" and "links".'
        )
    if records.are_records(value):
        return records.graph_of_records(name, value, weight)
    try:
        return records.graph_of_rows(value, weight)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _lowered(value: Any) -> dict[str, Any]:
    return {key.lower(): x for key, x in value.items()} if isinstance(value, dict) else {}


def _fields(item: dict[str, Any]) -> dict[str, Any]:
    """Cytoscape.js keeps them in "data", and Graphology some in "attributes"."""
    for key in "data", "attributes":
        if isinstance(item.get(key), dict):
            item = item[key] | item
    return {key.lower() if key.lower() in _NAMES else key: x for key, x in item.items()}


def _links(document: Document, links: list[Any]) -> tuple[list[Any], list[Any]]:
    """Both ends of each in turn, and the weights."""
    ends: list[Any] = []
    weights, key = [], document.choices.weight_key
    for i, link in enumerate(links, 1):
        if isinstance(link, list) and len(link) in (2, 3):
            link = dict(zip(("source", "target", "weight"), link, strict=False))
        if not (isinstance(link, dict) and link.keys() <= _PLAIN_KEYS):
            link = _lowered(_fields(link)) if isinstance(link, dict) else {}
        for source, target in _ENDS:
            if source in link and target in link:
                ends += link[source], link[target]
                break
        else:
            raise InputError(f'{document.name}: link {i} has no "source" and "target".')
        weight = link.get(key, link.get("value") if key == "weight" else None)
        weights.append(weight if isinstance(weight, int | float | None) else as_weight(str(weight)))
    return ends, weights


def _resolved(
    document: Document, nodes: list[dict[str, Any]], ends: list[Any]
) -> tuple[list[Hashable], Any]:
    """The names of the nodes, and the positions of the ends."""
    ends = [end if type(end) in (int, str) else _name(end) for end in ends]
    keys = [key for key in _NAMES if all(node.get(key) is not None for node in nodes)]
    choices = [names for key in keys if _are_distinct(names := [_name(n[key]) for n in nodes])]
    if "id" in keys and not _are_distinct([_name(node["id"]) for node in nodes]):
        raise InputError(f"{document.name}: two nodes have the same id.")
    for names in choices:
        number: Mapping[Hashable, int] = {name: v for v, name in enumerate(names)}
        if all(map(number.__contains__, ends)):
            return names, np.array([number[end] for end in ends], np.int64).reshape(-1, 2)
    names = choices[0] if choices else list(range(len(nodes)))
    number = {str(name): v for v, name in enumerate(names)}
    as_text = all(str(end) in number for end in ends)
    as_positions = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    if as_text and as_positions and any(number[str(end)] != end for end in ends):
        raise InputError(
            f"{document.name}: the ends of the links are numbers and the ids are text, so the ends "
            "may be ids or positions. Write both in the same way."
        )
    if not as_text and not as_positions:
        i = next(i for i, end in enumerate(ends) if str(end) not in number)
        raise InputError(
            f"{document.name}: link {i // 2 + 1} has the end {excerpt(ends[i])}, which is no node."
        )
    places = ends if as_positions else [number[str(end)] for end in ends]
    return names, np.array(places, np.int64).reshape(-1, 2)


def _are_distinct(names: list[Hashable]) -> bool:
    return len(set(names)) == len(names)


def _name(value: Any) -> Hashable:
    """A list is a tuple of NetworkX. D3 replaces an end by its node."""
    if isinstance(value, dict):
        return _name(next((value[key] for key in (*_NAMES, "index") if key in value), None))
    return tuple(map(_name, value)) if isinstance(value, list) else value
