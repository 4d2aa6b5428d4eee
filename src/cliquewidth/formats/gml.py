"""GML: nested `key value` lists, with `node [ id .. ]` and `edge [ source .. target .. ]`."""

import re
from collections.abc import Iterator
from html.entities import html5
from typing import Any, NamedTuple

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import labelled, runs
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
_EDGES = runs.Edges(
    rf"edge\s*+\[\s*+(?:id\s++[0-9]++\s++)?source\s++{_ID}\s++target\s++{_ID}"
    rf"(?:\s++(?:weight|value)\s++({runs.WORD}))?\s*+\]"
)
_RUNS = {"node": _NODES, "edge": _EDGES}
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w+));")
_UNSAFE = re.compile(r"[^ !#-%'-~]")
_KEY = re.compile(r"[A-Za-z]\w*", re.ASCII)
_OWN_KEYS = ("id", "label", "source", "target", "directed")


class _List(NamedTuple):
    line: int
    key: str
    words: dict[str, str]


def read(document: Document) -> Iterator[Multigraph]:
    stack, graph, found = [_List(1, "", {})], labelled.Declared(document), False
    text, line, start, end = document.text, 1, 0, 0
    plain = _RUNS if document.choices.weight_key == "weight" else ("node",)
    while end < len(text) and (item := _ITEM.match(text, end)):
        key, word, other = item.groups()
        before, start, end = start, item.start(1 if key else 3), item.end()
        line += text.count("\n", before, start)
        in_graph = key in plain and len(stack) == 2 and stack[1].key == "graph"
        if in_graph and (after := _RUNS[key].read(graph, text, start, line)) > start:
            end = after
        elif '"' in (word, other):
            raise document.error(line, "a quote is never closed, or has no key")
        elif word == "[":
            if len(stack) > MAX_NESTING:
                raise document.error(line, f"lists are nested beyond the limit of {MAX_NESTING}")
            stack.append(_List(line, key.lower(), {}))
        elif word:
            _note(document, line, stack, key.lower() if key.lower() in _OWN_KEYS else key, word)
        elif key:
            raise document.error(line, f"the key {excerpt(key)} has no value")
        elif other == "]" and len(stack) > 1:
            closed = stack.pop()
            if len(stack) == 1 and closed.key == "graph":
                graph.directed = closed.words.get("directed") in ("1", "+1")
                yield graph.graph(has_parallel_edges=closed.words.get("multigraph") == "1")
                graph, found = labelled.Declared(document), True
            elif len(stack) == 2 and stack[1].key == "graph":
                _declare(graph, closed)
            elif closed.key == "graphics":
                for axis in closed.words.keys() & {"x", "y"}:
                    stack[-1].words.setdefault(axis, closed.words[axis])
        elif other:
            raise document.error(line, f"expected a key, not {excerpt(other)}")
    if len(stack) > 1:
        raise document.error(stack[-1].line, f"the list {excerpt(stack[-1].key)} is never closed")
    if not found:
        raise InputError(f"{document.name} has no `graph [ ... ]` list, which GML needs.")


def _note(document: Document, line: int, stack: list[_List], key: str, word: str) -> None:
    within = stack[-1]
    if within.key == "graph" and key.lower() in ("node", "edge"):
        raise document.error(line, f"`{key}` must be followed by a list in brackets")
    if key in within.words and key in ("id", "source", "target") and within.key in ("node", "edge"):
        if within.words[key] != word and word[0] != '"':
            raise document.error(line, f"this {within.key} has a second `{key}`")
        return
    within.words[key] = word


def _declare(graph: labelled.Declared, item: _List) -> None:
    def id(key: str) -> str:
        if key not in item.words:
            raise graph.document.error(item.line, f"this {item.key} has no `{key}`")
        word = item.words.pop(key)
        return str(int(word)) if is_natural(word[word[0] in "+-" :]) else _text(word)

    if item.key == "node":
        name = id("id")
        data = {key: (_text if key == "label" else _value)(w) for key, w in item.words.items()}
        graph.node(item.line, name, data)
    elif item.key == "edge":
        words = {key.lower(): word for key, word in item.words.items()}
        key = graph.document.choices.weight_key
        weight = words.get(key, words.get("value") if key == "weight" else None)
        graph.edge(item.line, id("source"), id("target"), weight and as_weight(_text(weight)))


def _value(word: str) -> Any:
    return _text(word) if word[0] == '"' else as_weight(word)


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
