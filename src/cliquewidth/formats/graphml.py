"""GraphML: `key` declares an attribute, and a `graph` holds `node` and `edge` with their `data`.

A graph within a node is part of the outer one. yEd keeps labels and places in elements of its own.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from cliquewidth.errors import InputError
from cliquewidth.formats import labelled, markup
from cliquewidth.formats.attributes import as_value
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.directions import drawn_otherwise
from cliquewidth.formats.document import Document
from cliquewidth.formats.runs import GAP, PHRASE, WORD, Edges, Nodes, Runs
from cliquewidth.formats.words import as_weight
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_EDGE_DEFAULTS = {"directed": True, "undirected": False}
# What a graph may hold beside its nodes and edges. Anything else there could be one of those.
_ABOUT_A_GRAPH = ("data", "key", "desc", "description", "title", "meta", "metadata")
# These join more than two nodes, or stand for a part that is in another file.
_REFUSED = ("hyperedge", "endpoint", "locator", "include")
_STRUCTURE = ("source", "target", "directed")


class _Key(NamedTuple):
    name: str  # Empty if it holds only yEd's drawing.
    kind: str
    domain: str


class _Reader(markup.Reader):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.graphs: list[Multigraph] = []
        self._graph = labelled.Declared(document)
        self._keys: dict[tuple[str, str], _Key] = {}  # By their domains and ids.
        self._undeclared: set[str] = set()
        self._key = _Key("", "", "")  # The one that is being declared, or given a value.
        self._defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
        self._weight_key = document.choices.weight_key
        self._directed: list[bool] = []
        self._depth = 0  # Of the open `data` or `default`, within which anything may stand.
        self._has_markup = False  # Has that one held an element?
        self._extended: list[markup.Item] = []  # The nodes with more fields than their id.
        self._drawn_otherwise = 0

    def start(self, tag: str, fields: dict[str, str]) -> None:
        parent = self.open[-1] if self.open else ""
        if self._depth:
            self._has_markup = True
            if self.items:
                self._start_drawing(tag, parent, fields, self.items[-1])
        elif tag == "edge" and parent == "graph":
            data = self._further(fields) if len(fields) > 2 else {}
            self.items.append(markup.Item(tag, self.line, fields, data))
        elif tag == "data":
            id = self.required(tag, fields, "key")
            self._key = self._keys.get((parent, id)) or self._key_of_another_domain(id)
            self._depth, self._has_markup = len(self.open) + 1, False
        elif tag == "node" and parent == "graph":
            self.items.append(node := markup.Item(tag, self.line, fields, {**self._defaults[tag]}))
            self._graph.node(node.line, self.required(tag, fields, "id"), node.data)
            self._extended += [node] * (len(fields) > 1)
        elif tag == "graph":
            self._start_graph(fields)
        elif tag == "key":
            self._declare(fields)
        elif tag == "default" and parent == "key":
            self._depth, self._has_markup = len(self.open) + 1, False
        elif (
            tag in ("node", "edge", *_REFUSED)
            or (parent == "graph" and tag not in _ABOUT_A_GRAPH)
            or (parent == "edge" and tag == self._weight_key)
        ):
            raise self.misplaced(tag, "GraphML")

    def end(self, tag: str) -> None:
        if self._depth:
            if len(self.open) < self._depth:
                self._depth = 0
                if self._key.name and not self._has_markup:
                    self._end_value(tag)
            elif tag in ("nodelabel", "edgelabel") and self.items:
                self.items[-1].data.setdefault("label", self.text.strip())
        elif tag == "edge":
            edge = self.items.pop()
            word = edge.fields.get("directed")
            own = self.meaning(edge.line, "directed", word, markup.TRUTHS) if word else None
            self._graph.edge(edge.line, *self.ends(edge), edge.data, own)
        elif tag == "node":
            self.items.pop()
        elif tag == "graph":
            self._end_graph()

    def read_run(self, tag: str, text: str, start: int) -> int:
        if self.open[-1:] != ["graph"] or self._depth:
            return start
        return self.runs[tag].read(self._graph, text, start, self.line)

    def _further(self, fields: dict[str, str]) -> dict[str, Any]:
        """The schema may be extended by fields, which are attributes like any other."""
        return {
            key: text if key in ("id", "label") else as_value(text)
            for key, text in fields.items()
            if key not in _STRUCTURE
            and (self._graph.keeps_data or key.lower() == self._weight_key)
            and ":" not in key
        }

    def _declare(self, fields: dict[str, str]) -> None:
        id, domain = self.required("key", fields, "id"), fields.get("for", "all").lower()
        name = fields.get("attr.name", "" if "yfiles.type" in fields else id)
        name = "label" if name.lower() == "label" else name
        if id in self._undeclared and name != id:
            raise self.document.error(self.line, f"the key {excerpt(id)} is declared after its use")
        kind = "string" if name == "label" else fields.get("attr.type", "string")
        self._key = self._keys[domain, id] = self._keys["", id] = _Key(name, kind, domain)
        self.runs = {}

    def _key_of_another_domain(self, id: str) -> _Key:
        if ("", id) not in self._keys:
            self._undeclared.add(id)
        return self._keys.get(("", id)) or _Key(id, "string", "all")

    def _end_value(self, tag: str) -> None:
        (name, kind, domain), parent = self._key, self.open[-1] if self.open else ""
        if tag == "default":
            for owner, defaults in self._defaults.items():
                if domain in (owner, "all"):
                    markup.assign(defaults, name, self.text, kind)
        elif parent == "node" or (
            parent == "edge" and (self._graph.keeps_data or name.lower() == self._weight_key)
        ):
            markup.assign(self.items[-1].data, name, self.text, kind)

    def _start_drawing(
        self, tag: str, parent: str, fields: dict[str, str], item: markup.Item
    ) -> None:
        if parent in ("nodelabel", "edgelabel"):
            item.data.setdefault("label", self.text.strip())
        elif tag == "geometry" and item.tag == "node":
            item.data.update({axis: as_weight(fields[axis]) for axis in "xy" if axis in fields})
        elif tag == "arrows" and item.tag == "edge" and self._graph.directed:
            heads = [fields.get(end, "none") != "none" for end in ("source", "target")]
            self._drawn_otherwise += heads != [False, True] and "directed" not in item.fields

    def _start_graph(self, fields: dict[str, str]) -> None:
        if not self._directed:
            self._graph = graph = labelled.Declared(self.document)
            graph.node_defaults, graph.edge_defaults = self._defaults.values()
            if not self.graphs:
                self.runs = _plain_items(self._keys, self.document.choices)
        directed = bool(self._graph.directed)
        if word := fields.get("edgedefault"):
            directed = self.meaning(self.line, "edgedefault", word, _EDGE_DEFAULTS)
        self._directed.append(directed)
        self._graph.directed = directed

    def _end_graph(self) -> None:
        self._directed.pop()
        if self._directed:
            self._graph.directed = self._directed[-1]
            return
        graph = self._graph.graph()
        # These come after the names are chosen, since only `data` gives a label that names a node.
        for node in self._extended:
            for key, text in node.fields.items():
                if key != "id" and ":" not in key:
                    node.data.setdefault(key, as_value(text))
        rule = "each edge leads from its source to its target"
        self.graphs.append(
            replace(graph, caveats=drawn_otherwise(graph.place, self._drawn_otherwise, rule))
        )
        self._extended, self._drawn_otherwise = [], 0


def _plain_items(keys: dict[tuple[str, str], _Key], choices: Choices) -> dict[str, Runs]:
    """Nodes with a label at most, and edges whose data are simple and have declared keys."""
    first = islice((id for domain, id in keys if not domain), markup.MOST_PLAIN_KEYS)
    ids = [id for id in first if re.fullmatch("[a-z0-9_]{1,99}", id)]
    of_nodes, of_edges = (
        {id: keys.get((domain, id), keys["", id]) for id in ids} for domain in ("node", "edge")
    )

    def data(ids: Iterable[str], value: str) -> str:
        return rf'{GAP}<data key="(?:{"|".join(ids) or "(?!)"})">{value}</data>'

    weights = [id for id in ids if of_edges[id].name.lower() == choices.weight_key]
    others = [] if choices.attributes else [id for id in ids if id not in weights]
    # Under another name, the weight is also an attribute that is to be kept.
    if choices.attributes:
        weights = [id for id in weights if of_edges[id].name == "weight"]
    label = data((id for id in ids if of_nodes[id].name == "label"), f"({PHRASE})")
    weight = data((id for id in weights if of_edges[id].kind != "boolean"), f"({WORD})")
    other, edge = f"(?:{data(others, markup.ANY_TEXT)})*", markup.plain_edge(not choices.attributes)
    runs: dict[str, Runs] = {
        "node": Nodes(rf'<node id="({WORD})"{GAP}(?:/>|>(?:{label})?{GAP}</node>)')
    }
    if choices.weight_key != "id":
        runs["edge"] = Edges(rf"{edge}{GAP}(?:/>|>{other}(?:{weight}{other})?{GAP}</edge>)")
    return runs


def read(document: Document) -> Iterator[Multigraph]:
    (reader := _Reader(document)).parse()
    if not reader.graphs:
        raise InputError(f"{document.name} has no <graph>, which GraphML needs.")
    return iter(reader.graphs)


def write(graph: Graph) -> Iterator[str]:
    types = {"label": "string", **labelled.attribute_types(graph)}
    ids = {key: f"d{i}" for i, key in enumerate(types)}
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, kind in types.items():
        name = markup.escaped(key)
        yield f'<key id="{ids[key]}" for="node" attr.name="{name}" attr.type="{kind}"/>\n'
    if graph.weights is not None:
        kind = labelled.schema_type(set(map(type, graph.weights)))
        yield f'<key id="w" for="edge" attr.name="weight" attr.type="{kind}"/>\n'
    yield '<graph edgedefault="undirected">\n'
    for v, data in enumerate(labelled.written_nodes(graph)):
        values = (f'<data key="{ids[key]}">{markup.escaped(x)}</data>' for key, x in data.items())
        yield f'<node id="n{v}">{"".join(values)}</node>\n'
    for i, (u, v) in enumerate(graph.pairs()):
        end = f'><data key="w">{graph.weights[i]}</data></edge>' if graph.weights else "/>"
        yield f'<edge source="n{u}" target="n{v}"{end}\n'
    yield "</graph>\n</graphml>\n"
