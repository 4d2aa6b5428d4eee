"""GraphML: `key` declares an attribute, and a `graph` holds `node` and `edge` with their `data`.

A graph within a node is part of the outer one. yEd keeps labels and places in elements of its own.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from cliquewidth.errors import InputError
from cliquewidth.formats import labelled, markup
from cliquewidth.formats.document import Document
from cliquewidth.formats.runs import GAP, PHRASE, WORD, Edges, Nodes, Runs
from cliquewidth.formats.words import as_weight
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph

_MOST_PLAIN_KEYS = 100


class _Key(NamedTuple):
    name: str
    kind: str
    domain: str


class _Reader(markup.Reader):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.graphs: list[labelled.Declared] = []
        self._keys: dict[str, _Key] = {}
        self._key = _Key("", "", "")  # The one that is being declared, or given a value.
        self._defaults: dict[str, Any] = {}
        self._weight: Any = None
        self._weight_key = document.choices.weight_key
        self._nodes: list[dict[str, Any]] = []
        self._directed: list[bool] = []

    def start(self, tag: str, fields: dict[str, str]) -> None:
        parent = self.open[-1] if self.open else ""
        if tag == "edge" and parent == "graph":
            graph = self.graphs[-1]
            graph.edge(self.line, *self.ends(fields), self._weight)
            own = fields.get("directed")
            graph.directed |= self._directed[-1] if own is None else own in ("true", "1")
        elif tag == "data":
            key = self.required(tag, fields, "key")
            self._key = self._keys.get(key) or _Key(key, "string", "all")
        elif tag == "node" and parent == "graph":
            self._nodes.append(dict(self._defaults))
            self.graphs[-1].node(self.line, self.required(tag, fields, "id"), self._nodes[-1])
        elif tag == "graph":
            if not self._directed:
                self.graphs.append(labelled.Declared(self.document))
            if len(self.graphs) == 1 and not self._directed:
                self.runs = _plain_items(self._keys, self._weight_key)
            self._directed.append(fields.get("edgedefault", "").lower() == "directed")
        elif tag == "key":
            id = self.required(tag, fields, "id")
            name = fields.get("attr.name", "" if "yfiles.type" in fields else id)
            name = "label" if name.lower() == "label" else name
            kind = "string" if name == "label" else fields.get("attr.type", "string")
            self._key = self._keys[id] = _Key(name, kind, fields.get("for", "all"))
            self.runs = {}
        elif parent == "nodelabel" and self._nodes:
            self._nodes[-1].setdefault("label", self.text.strip())
        elif tag == "geometry" and self._nodes:
            self._nodes[-1] |= {axis: as_weight(fields[axis]) for axis in "xy" if axis in fields}
        elif tag in ("hyperedge", "locator") or (
            tag in ("node", "edge") and "data" not in self.open
        ):
            raise self.document.error(self.line, f"this {tag} is not part of a plain graph")

    def end(self, tag: str) -> None:
        parent, key = self.open[-1] if self.open else "", self._key
        if tag == "data" and parent == "edge":
            if (
                key.name.lower() == self._weight_key
                and "data" not in self.open
                and self.text.strip()
            ):
                self.graphs[-1].weights[-1] = as_weight(self.text.strip())
        elif tag == "data" and parent == "node" and key.name and self._nodes:
            self._nodes[-1][key.name] = markup.typed(self.text, key.kind)
        elif tag == "node" and parent == "graph":
            self._nodes.pop()
        elif tag == "graph":
            self._directed.pop()
        elif tag == "nodelabel" and self._nodes:
            self._nodes[-1].setdefault("label", self.text.strip())
        elif tag == "default" and key.name:
            if key.domain in ("node", "all"):
                self._defaults[key.name] = markup.typed(self.text, key.kind)
            if key.domain in ("edge", "all") and key.name.lower() == self._weight_key:
                self._weight = as_weight(self.text.strip())

    def read_run(self, tag: str, text: str, start: int) -> int:
        if self.open[-1:] != ["graph"] or "data" in self.open:
            return start
        default = self._weight if tag == "edge" else self._defaults
        return self.runs[tag].read(self.graphs[-1], text, start, self.line, default)


def _plain_items(keys: dict[str, _Key], weight_key: str) -> dict[str, Runs]:
    """Nodes with a label at most, and edges whose data are simple and have declared keys."""
    first = islice(keys.items(), _MOST_PLAIN_KEYS)
    names = {id: key.name.lower() for id, key in first if re.fullmatch("[a-z0-9_]{1,99}", id)}

    def data(ids: Iterable[str], value: str) -> str:
        return rf'{GAP}<data key="(?:{"|".join(ids) or "(?!)"})">{value}</data>'

    label = data((id for id in names if names[id] == "label"), f"({PHRASE})")
    weight = data((id for id in names if names[id] == weight_key), f"({WORD})")
    other = f"(?:{data((id for id in names if names[id] != weight_key), PHRASE)})*"
    return {
        "node": Nodes(rf'<node id="({WORD})"{GAP}(?:/>|>(?:{label})?{GAP}</node>)'),
        "edge": Edges(rf"{markup.EDGE}{GAP}(?:/>|>{other}(?:{weight}{other})?{GAP}</edge>)"),
    }


def read(document: Document) -> Iterator[Multigraph]:
    (reader := _Reader(document)).parse()
    if not reader.graphs:
        raise InputError(f"{document.name} has no <graph>, which GraphML needs.")
    return (graph.graph() for graph in reader.graphs)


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
