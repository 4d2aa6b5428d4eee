"""SteinLib's STP files, which PACE 2018 used too: sections of lines that start with a keyword.

The terminals get the attribute "terminal". Other sections, such as a tree decomposition, say
nothing about the graph. Some programs leave the lines `SECTION` out, which the keywords allow.
"""

from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import as_number
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt

_PLACES = {"d": "D VERTEX X", "dd": "DD VERTEX X Y", "ddd": "DDD VERTEX X Y Z"}
_SHAPES = {"e": "E U V WEIGHT", "t": "T VERTEX", **_PLACES}
_HARMLESS = ("comment", "comments", "coordinates", "tree", "drawing")


def read(document: Document) -> Multigraph:
    reader = _Reader(document)
    section = None
    for line, words in document.rows("#"):
        key = words[0].lower()
        if key == "section" and words[1:] and section is None:
            if (section := words[1].lower()) not in ("graph", "terminals", *_HARMLESS):
                raise document.error(
                    line, f"the section {excerpt(words[1])} is for another problem"
                )
        elif key == "section":
            raise document.error(line, "a section needs a name, and the one before it an `END`")
        elif key == "end":
            section = None
        elif section is None and key in ("33d32945", "eof"):
            continue
        elif section not in _HARMLESS or (section == "coordinates" and key in _PLACES):
            reader.take(line, key, words[1:])
    if section:
        raise InputError(f"{document.name} ends within a section. It may have been cut short.")
    return reader.graph()


class _Reader:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._promised: dict[str, tuple[int, int]] = {}  # For each count: its line and its value.
        self._found = {"edges": 0, "terminals": 0}
        self._ends: list[tuple[int, int]] = []
        self._weights: list[float] = []
        self._attributes: list[dict[str, Any]] = []

    def take(self, line: int, key: str, words: list[str]) -> None:
        document = self._document
        if key in ("nodes", "edges", "terminals") and len(words) == 1 and key not in self._promised:
            count = document.vertex_count if key == "nodes" else document.edge_count
            self._promised[key] = line, (number := count(line, words[0]))
            if key == "nodes":
                self._attributes = [{} for _ in range(number)]
            return
        if key in ("a", "arcs", "tp", "rootp"):
            raise document.error(
                line, "arcs and prizes belong to other problems than Steiner trees"
            )
        if key == "root":
            return self._mark(line, words)
        if key not in _SHAPES:
            raise document.unexpected(line, "a count, an edge, a terminal or a section")
        if len(words) != _SHAPES[key].count(" "):
            raise document.unexpected(line, f"`{_SHAPES[key]}`")
        if key == "t":
            self._found["terminals"] += 1
            self._mark(line, words)
        elif key in _PLACES:
            place = zip("xyz", [self._number(line, word) for word in words[1:]], strict=False)
            self._attributes[self._vertex(line, words[0])].update(place)
        else:
            self._found["edges"] += 1
            document.make_room(len(self._attributes), 2 * self._found["edges"])
            u, v = sorted(self._vertex(line, word) for word in words[:2])
            self._ends.append((u, v))
            self._weights.append(self._number(line, words[2]))

    def graph(self) -> Multigraph:
        document = self._document
        if "nodes" not in self._promised:
            raise InputError(f"{document.name} has no line `Nodes COUNT`.")
        for key, found in self._found.items():
            line, promised = self._promised.get(key, (0, found))
            if promised != found:
                raise document.error(line, f"it promises {promised} {key}, but {found} follow")
        return Multigraph(
            range(1, len(self._attributes) + 1),
            np.array(self._ends),
            self._attributes,
            self._weights,
            directed=False,
            place=document.name,
            purpose="trees",
        )

    def _mark(self, line: int, words: list[str]) -> None:
        self._attributes[self._vertex(line, " ".join(words))]["terminal"] = True

    def _vertex(self, line: int, word: str) -> int:
        if "nodes" not in self._promised:
            raise self._document.error(line, "a vertex is named before the line `Nodes COUNT`")
        return self._document.vertex(line, word, len(self._attributes))

    def _number(self, line: int, word: str) -> float:
        if (number := as_number(word)) is None or not abs(number) < 1e300:
            raise self._document.error(line, f"{excerpt(word)} is no finite number")
        return number
