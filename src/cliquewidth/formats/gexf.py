"""GEXF: `attributes` declares what the `attvalue` of a `node` or an `edge` is.

Nodes within nodes are vertices like any other. A graph that changes in time is read as all that it
ever holds.
"""

from collections.abc import Iterator
from typing import Any

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import labelled, markup
from cliquewidth.formats.document import Document
from cliquewidth.formats.runs import GAP, PHRASE, WORD, Edges, Nodes
from cliquewidth.formats.words import as_weight
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph

_NODES = Nodes(rf'<node id="({WORD})"(?: label="({PHRASE})")?{GAP}(?:/>|>{GAP}</node>)')
_EDGES = Edges(rf'{markup.EDGE}(?: weight="({WORD})")?{GAP}(?:/>|>{GAP}</edge>)')


class _Reader(markup.Reader):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.graph = labelled.Declared(document)
        self.runs = {"node": _NODES, "edge": _EDGES}
        self.fields: dict[str, str] | None = None  # Those of the graph.
        self._directed = False
        self._class, self._latest = "", ("", "")
        self._declared: dict[tuple[str, str], tuple[str, str]] = {}  # A title and a type.
        self._weight_key = document.choices.weight_key
        self._weight: Any = None  # The default.
        if self._weight_key != "weight":
            del self.runs["edge"]
        self._defaults: dict[str, Any] = {}
        self._nodes: list[dict[str, Any]] = []

    def start(self, tag: str, fields: dict[str, str]) -> None:
        if tag == "edge":
            word = fields.get(self._weight_key)
            self.graph.edge(
                self.line, *self.ends(fields), as_weight(word) if word else self._weight
            )
            own = fields.get("type")
            self.graph.directed |= self._directed if own is None else own.lower() == "directed"
        elif tag == "node":
            label = {"label": fields["label"]} if "label" in fields else {}
            self._nodes.append(self._defaults | label)
            self.graph.node(self.line, self.required(tag, fields, "id"), self._nodes[-1])
        elif tag == "attvalue":
            owner = "edge" if "edge" in self.open else "node"
            id, value = fields.get("for", fields.get("id", "")), fields.get("value", "")
            title, kind = self._declared.get((owner, id), (id, "string"))
            if owner == "edge" and title.lower() == self._weight_key:
                self.graph.weights[-1] = as_weight(value)
            elif owner == "node" and self._nodes:
                self._nodes[-1][title] = markup.typed(value, kind)
        elif tag == "position" and self._nodes:
            self._nodes[-1] |= {axis: as_weight(fields[axis]) for axis in "xy" if axis in fields}
        elif tag == "attributes":
            self._class = fields.get("class", "node")
        elif tag == "attribute":
            id = self.required(tag, fields, "id")
            self._latest = fields.get("title", id), fields.get("type", "string")
            self._declared[self._class, id] = self._latest
        elif tag == "graph":
            if self.fields is not None:
                raise self.document.error(self.line, "a second graph starts here")
            self.fields = fields
            self._directed = fields.get("defaultedgetype", "").lower() == "directed"

    def end(self, tag: str) -> None:
        if tag == "node":
            self._nodes.pop()
        elif tag == "default" and self._class == "node":
            self._defaults[self._latest[0]] = markup.typed(self.text, self._latest[1])
        elif tag == "default" and self._latest[0].lower() == self._weight_key:
            self._weight = as_weight(self.text.strip())

    def read_run(self, tag: str, text: str, start: int) -> int:
        default = self._weight if tag == "edge" else self._defaults
        return self.runs[tag].read(self.graph, text, start, self.line, default)


def read(document: Document) -> Multigraph:
    (reader := _Reader(document)).parse()
    if reader.fields is None:
        raise InputError(f"{document.name} has no <graph>, which GEXF needs.")
    if "dynamic" in (reader.fields.get("mode"), reader.fields.get("type")):
        warn(f"{document.name} changes in time. Taking every vertex and edge that it ever has.")
    return reader.graph.graph()


def write(graph: Graph) -> Iterator[str]:
    types = labelled.attribute_types(graph)
    ids = {key: i for i, key in enumerate(types)}
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n'
    yield '<graph defaultedgetype="undirected">\n<attributes class="node">\n'
    for key, kind in types.items():
        yield f'<attribute id="{ids[key]}" title="{markup.escaped(key)}" type="{kind}"/>\n'
    yield "</attributes>\n<nodes>\n"
    for v, data in enumerate(labelled.written_nodes(graph)):
        label = markup.escaped(data.pop("label"))
        values = (
            f'<attvalue for="{ids[k]}" value="{markup.escaped(x)}"/>' for k, x in data.items()
        )
        end = f"><attvalues>{''.join(values)}</attvalues></node>" if data else "/>"
        yield f'<node id="{v}" label="{label}"{end}\n'
    yield "</nodes>\n<edges>\n"
    for i, (u, v) in enumerate(graph.pairs()):
        weight = f' weight="{graph.weights[i]}"' if graph.weights else ""
        yield f'<edge id="{i}" source="{u}" target="{v}"{weight}/>\n'
    yield "</edges>\n</graph>\n</gexf>\n"
