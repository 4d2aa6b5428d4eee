"""GEXF: `attributes` declares what the `attvalue` of a `node` or an `edge` is.

Nodes within nodes are vertices like any other. A graph that changes in time is read as all that it
ever holds. A mutual edge leads both ways, as an undirected one does.
"""

from collections.abc import Iterator
from itertools import islice

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import labelled, markup
from cliquewidth.formats.attributes import as_value
from cliquewidth.formats.document import Document
from cliquewidth.formats.runs import GAP, PHRASE, WORD, Edges, Nodes
from cliquewidth.formats.words import as_weight, is_natural
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph

_NODES = Nodes(rf'<node id="({WORD})"(?: label="({PHRASE})")?{GAP}(?:/>|>{GAP}</node>)')
# Is an edge of this type an arc? The short words are those of the first version.
_TYPES = {"directed": True, "undirected": False, "mutual": False} | {
    word: word == "dir" for word in ("dir", "sim", "simple", "dou", "double")
}
# What the graph and its lists may hold. Anything else there could be a node or an edge.
_LISTS = ("graph", "nodes", "edges")
_IN_LISTS = ("nodes", "edges", "attributes", "attvalues", "spells", "slices", "meta")
_DRAWING = ("position", "color", "size", "shape", "thickness")
_STRUCTURE = ("source", "target", "type")
_TEXTS = ("id", "pid", "label", "kind")


class _Reader(markup.Reader):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.graph = labelled.Declared(document)
        self.fields: dict[str, str] | None = None  # Those of the graph.
        self._class, self._latest = "", ("", "")
        self._declared: dict[tuple[str, str], tuple[str, str]] = {}  # A title and a type.
        self._weight_key = document.choices.weight_key
        self.runs, self._has_edges = {"node": _NODES}, False

    def start(self, tag: str, fields: dict[str, str]) -> None:
        parent = self.open[-1] if self.open else ""
        if tag == "edge":
            if not self._has_edges:
                self._allow_runs()
            data = {
                key: text if key in _TEXTS else as_value(text)
                for key, text in fields.items()
                if key not in _STRUCTURE
                and (self.graph.keeps_data or key.lower() == self._weight_key)
            }
            self.items.append(markup.Item(tag, self.line, fields, data))
        elif tag == "node":
            own = {k: x if k in _TEXTS else as_value(x) for k, x in fields.items() if k != "id"}
            self.items.append(markup.Item(tag, self.line, fields, self.graph.node_defaults | own))
            self.graph.node(self.line, self.required(tag, fields, "id"), self.items[-1].data)
        elif tag == "attvalue" and self.items:
            item, id = self.items[-1], fields.get("for", fields.get("id", ""))
            title, kind = self._declared.get((item.tag, id), (id, "string"))
            if item.tag == "node" or self.graph.keeps_data or title.lower() == self._weight_key:
                markup.assign(item.data, title, fields.get("value", ""), kind)
        elif tag in _DRAWING and self.items:
            self._draw(tag, fields, self.items[-1])
        elif tag == "attributes":
            self._class = fields.get("class", "node").lower()
        elif tag == "attribute":
            id = self.required(tag, fields, "id")
            self._latest = fields.get("title", id), fields.get("type", "string")
            self._declared[self._class, id] = self._latest
            self.runs.pop("edge", None)
        elif tag == "graph":
            if self.fields is not None:
                raise self.document.error(self.line, "a second graph starts here")
            self.fields, word = fields, fields.get("defaultedgetype") or "undirected"
            types = _TYPES | {"mixed": False}
            self.graph.directed = self.meaning(self.line, "defaultedgetype", word, types)
        elif (parent in _LISTS and tag not in _IN_LISTS) or (
            parent == "edge" and tag == self._weight_key
        ):
            raise self.misplaced(tag, "GEXF")

    def end(self, tag: str) -> None:
        if tag == "edge":
            edge = self.items.pop()
            word = edge.fields.get("type", "")
            # NetworkX puts any attribute of that name there.
            if (own := _TYPES.get(word.strip().lower())) is None and word:
                edge.data.setdefault("type", word)
            self.graph.edge(edge.line, *self.ends(edge), edge.data, own)
        elif tag == "node":
            self.items.pop()
        elif tag == "default" and self._class in ("node", "edge"):
            graph, (title, kind) = self.graph, self._latest
            defaults = graph.node_defaults if self._class == "node" else graph.edge_defaults
            markup.assign(defaults, title, self.text, kind)

    def read_run(self, tag: str, text: str, start: int) -> int:
        return self.runs[tag].read(self.graph, text, start, self.line)

    def _allow_runs(self) -> None:
        """Of edges whose weight is a field. By the first edge, their attributes are declared."""
        self._has_edges = True
        if self._weight_key != "weight":
            return
        ids = [
            id
            for (owner, id), (title, _) in islice(self._declared.items(), markup.MOST_PLAIN_KEYS)
            if owner == "edge" and title.lower() != "weight" and is_natural(id)
        ]
        value = rf'{GAP}<attvalue for="(?:{"|".join(ids)})" value="{markup.ANY_TEXT}"{GAP}/>'
        values = rf"(?:{GAP}<attvalues>(?:{value})*+{GAP}</attvalues>)?"
        inner = values if ids and not self.graph.keeps_data else ""
        edge = markup.plain_edge(with_id=not self.graph.keeps_data)
        self.runs["edge"] = Edges(rf'{edge}(?: weight="({WORD})")?{GAP}(?:/>|>{inner}{GAP}</edge>)')

    def _draw(self, tag: str, fields: dict[str, str], item: markup.Item) -> None:
        if tag == "position":
            item.data.update({axis: as_weight(fields[axis]) for axis in "xy" if axis in fields})
        for key, text in fields.items() if self.graph.keeps_data else ():
            if key not in ("x", "y"):
                item.data[f"viz.{tag}" + f".{key}" * (key != "value")] = as_value(text)


def read(document: Document) -> Multigraph:
    (reader := _Reader(document)).parse()
    if reader.fields is None:
        raise InputError(f"{document.name} has no <graph>, which GEXF needs.")
    if "dynamic" in (reader.fields.get("mode"), reader.fields.get("type")):
        warn(
            f"{document.name} changes in time. Taking every vertex and edge that it ever has, and "
            "the last value of each attribute."
        )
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
