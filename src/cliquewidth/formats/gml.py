"""GML: nested `key value` lists, with `node [ id .. ]` and `edge [ source .. target .. ]`.

Any other key is an attribute, and one that is repeated is a list. A list that is neither a node nor
an edge of the graph, but looks like one, is refused.
"""

import re
from collections.abc import Iterator
from html.entities import html5
from typing import Any, NamedTuple

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import labelled, runs
from cliquewidth.formats.attributes import plain
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import as_weight, is_natural
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.limits import MAX_NESTING
from cliquewidth.runtime.units import excerpt

_GAP = r"(?:\s++|#[^\n]*+)*+"
_WORD = r'[^\s\[\]"]++'
_ID = r"(0|[1-9][0-9]{0,18}+)"
# A key with its value, or anything else.
_ITEM = re.compile(rf'{_GAP}(?:({_WORD}){_GAP}("[^"]*+"|\[|{_WORD}|"|)|(.|\Z))')
_NODES = runs.Nodes(rf'node\s*+\[\s*+id\s++{_ID}(?:\s++label\s++"([^"&]*+)")?\s*+\]')
_ENDS = rf"source\s++{_ID}\s++target\s++{_ID}"
_EDGES = runs.Edges(
    rf"edge\s*+\[\s*+(?:id\s++[0-9]++\s++)?{_ENDS}"
    rf"(?:\s++(?:weight|value)\s++({runs.WORD}))?\s*+\]"
)
_BARE_EDGES = runs.Edges(rf"edge\s*+\[\s*+{_ENDS}(?:\s++weight\s++({runs.WORD}))?\s*+\]")
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w+));")
_UNSAFE = re.compile(r"[^ !#-%'-~]")
_KEY = re.compile(r"[A-Za-z]\w*", re.ASCII)
_OWN_KEYS = ("id", "label", "source", "target", "directed")
_IDS = {"node": ("id",), "edge": ("source", "target")}
_TRUTHS = dict.fromkeys(("1", "+1", "true", "yes", "y"), True) | dict.fromkeys(
    ("0", "false", "no", "n"), False
)


class _List(NamedTuple):
    line: int
    key: str
    # A word as it is written, a dict for an inner list, or a list for a key that is repeated.
    words: dict[str, Any]


def read(document: Document) -> Iterator[Multigraph]:
    stack, graph, found = [_List(1, "", {})], labelled.Declared(document, "value"), False
    text, line, start, end = document.text, 1, 0, 0
    in_runs: dict[str, runs.Runs] = {"node": _NODES}
    if document.choices.weight_key == "weight":
        in_runs["edge"] = _BARE_EDGES if graph.keeps_data else _EDGES
    while end < len(text) and (item := _ITEM.match(text, end)):
        key, word, other = item.groups()
        before, start, end = start, item.start(1 if key else 3), item.end()
        line += text.count("\n", before, start)
        in_graph = key in in_runs and len(stack) == 2 and stack[1].key.lower() == "graph"
        if in_graph and (after := in_runs[key].read(graph, text, start, line)) > start:
            end = after
        elif '"' in (word, other):
            raise document.error(line, "a quote is never closed, or has no key")
        elif word == "[":
            if len(stack) > MAX_NESTING:
                raise document.error(line, f"lists are nested beyond the limit of {MAX_NESTING}")
            stack.append(_List(line, key, {}))
        elif word:
            _note(document, line, stack[-1], key, word)
        elif key:
            raise document.error(line, f"the key {excerpt(key)} has no value")
        elif other == "]" and len(stack) > 1:
            closed = stack.pop()
            if len(stack) == 1 and closed.key.lower() == "graph":
                graph.directed = _truth(document, closed, "directed")
                yield graph.graph(bool(_truth(document, closed, "multigraph")))
                graph, found = labelled.Declared(document, "value"), True
            else:
                _close(graph, closed, stack)
        elif other:
            raise document.error(line, f"expected a key, not {excerpt(other)}")
    if len(stack) > 1:
        raise document.error(stack[-1].line, f"the list {excerpt(stack[-1].key)} is never closed")
    if not found:
        raise InputError(f"{document.name} has no `graph [ ... ]` list, which GML needs.")


def _note(document: Document, line: int, within: _List, key: str, word: Any) -> None:
    if (lowered := key.lower()) in _OWN_KEYS or lowered == "multigraph":
        key = lowered
    elif lowered in _IDS and within.key.lower() == "graph":
        raise document.error(line, f"`{key}` must be followed by a list in brackets")
    if key not in within.words:
        within.words[key] = word
        return
    first = within.words[key]
    is_weight = within.key.lower() == "edge" and lowered == document.choices.weight_key
    if first == word and (key in _OWN_KEYS or is_weight):
        return
    if key in _IDS.get(within.key.lower(), ()):
        # Text after a number is an attribute of the same name, as some programs write it.
        if not (isinstance(word, str) and word[0] == '"' and str(first)[0] != '"'):
            raise document.error(line, f"this {within.key} has a second `{key}`")
    elif is_weight:
        raise document.error(line, f"this edge has a second {excerpt(key)}")
    elif key == "label":
        within.words[key] = word
    elif isinstance(first, list):
        first.append(word)
    else:
        within.words[key] = [first, word]


def _truth(document: Document, item: _List, key: str) -> bool | None:
    if (word := item.words.pop(key, None)) is None:
        return None
    if (truth := _TRUTHS.get(str(word).strip('"').lower())) is None:
        raise document.error(item.line, f"`{key}` must be 0 or 1, not {excerpt(word)}")
    return truth


def _close(graph: labelled.Declared, item: _List, stack: list[_List]) -> None:
    kind, words = item.key.lower(), item.words
    in_graph = len(stack) == 2 and stack[1].key.lower() == "graph"
    if in_graph and kind in _IDS:
        _declare(graph, item._replace(key=kind) if kind != item.key else item)
        return
    is_node = "id" in words and kind in ("node", "nodes", "vertex", "vertices")
    is_edge = "source" in words and "target" in words and (in_graph or kind == "edge")
    if is_node or is_edge:
        raise graph.document.error(
            item.line,
            f"this list {excerpt(item.key)} looks like {'a node' if is_node else 'an edge'}, which "
            f"must be called `{'node' if is_node else 'edge'}` and stand directly in `graph`",
        )
    is_kept = graph.keeps_data or kind == "graphics"
    if len(stack) > 2 and is_kept and kind not in _OWN_KEYS:
        _note(graph.document, item.line, stack[-1], kind if kind == "graphics" else item.key, words)


def _declare(graph: labelled.Declared, item: _List) -> None:
    def id(key: str) -> str:
        if key not in item.words:
            raise graph.document.error(item.line, f"this {item.key} has no `{key}`")
        word = item.words.pop(key)
        return str(int(word)) if is_natural(word[word[0] in "+-" :]) else _text(word)

    if item.key == "node":
        if isinstance(drawing := item.words.get("graphics"), dict):
            for axis in "xy":
                if axis in drawing and axis not in item.words:
                    item.words[axis] = drawing.pop(axis)
            if not graph.keeps_data:
                del item.words["graphics"]
        graph.node(item.line, id("id"), _attributes(item.words, graph.keeps_data))
        return
    source, target, directed = id("source"), id("target"), _truth(graph.document, item, "directed")
    if not graph.keeps_data:
        keys = graph.document.choices.weight_key, "value"
        data = {key: _value(word) for key, word in item.words.items() if key.lower() in keys}
    else:
        data = _attributes(item.words, nested=True)
    graph.edge(item.line, source, target, data, directed)


def _attributes(words: dict[str, Any], nested: bool) -> dict[str, Any]:
    data = {key: (_text if key == "label" else _value)(word) for key, word in words.items()}
    return plain(data, nested)


def _value(word: Any) -> Any:
    if isinstance(word, str):
        return _text(word) if word[0] == '"' else as_weight(word)
    if isinstance(word, dict):
        return {key: _value(inner) for key, inner in word.items()}
    # NetworkX marks a list of one item in this way.
    return [_value(item) for item in word if item != '"_networkx_list_start"']


def _text(word: str) -> str:
    return _ENTITY.sub(_letter, word[1:-1]) if word[0] == '"' else word


def _letter(entity: re.Match[str]) -> str:
    if entity[3]:
        return html5.get(entity[3] + ";", entity[0])
    code = int(entity[1]) if entity[1] else int(entity[2], 16)
    return chr(code) if code < 0xD800 or 0xDFFF < code < 0x110000 else entity[0]


def write(graph: Graph) -> Iterator[str]:
    keys = set(labelled.attribute_types(graph))
    if unfit := {key for key in keys if not _KEY.fullmatch(key) or key.lower() in _OWN_KEYS}:
        warn(f"GML cannot hold the attributes {excerpt(sorted(unfit))}, so they are left out.")
    yield "graph [\n"
    for v, data in enumerate(labelled.written_nodes(graph)):
        fields = (f"{key} {_word(value)}" for key, value in data.items() if key not in unfit)
        yield f"  node [ id {v} {' '.join(fields)} ]\n"
    for i, (u, v) in enumerate(graph.pairs()):
        weight = "" if graph.weights is None else f" weight {_word(graph.weights[i])}"
        yield f"  edge [ source {u} target {v}{weight} ]\n"
    yield "]\n"


def _word(value: Any) -> str:
    if isinstance(value, float):
        # A real number needs its point, even before an exponent.
        return re.sub(r"^(-?\d+)E", r"\1.0E", repr(value).upper())
    if isinstance(value, int):
        return f"{value:d}"
    return '"' + _UNSAFE.sub(lambda letter: f"&#{ord(letter[0])};", value) + '"'
