"""Edges between vertices that are known by their names alone, and the graph that they make."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from cliquewidth.errors import warn
from cliquewidth.formats import numbered
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document, Numbers
from cliquewidth.formats.tables.decimals import Numerals
from cliquewidth.formats.tables.first_seen import FirstSeen
from cliquewidth.formats.tables.layout import Layout
from cliquewidth.formats.words import are_plain_numbers, as_names, filled, look_alikes, unguarded
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import counted, excerpt

_BATCH = 1 << 16
# What R, pandas and spreadsheets write in an empty cell.
_MISSING = frozenset(("NA", "NaN", "nan", "N/A", "#N/A", "NULL", "null", "None", "\\N", "-"))


class Listed:
    """Vertices are numbered as they first occur."""

    def __init__(self, document: Document) -> None:
        self.document, self.edges = document, numbered.Edges(document, 0)
        self.names: list[str] = []
        self.all_weighted = True

    @classmethod
    def of_edges(cls, columns: Columns, after: int, layout: Layout) -> "Listed":
        """From the rows below a line."""
        self, numerals = cls(document := columns.document), Numerals(columns.separator)
        seen = FirstSeen(document)
        source, target, weight = layout
        texts = document.lines()
        key = re.escape(str(document.choices.weight or "weight"))
        in_dict = re.compile(rf"""[{{ ]['"]{key}['"]: *(?:np\.\w+\()?([^,}})]+)""")
        for lines, cells in columns.tables(max(source, target, weight or 0) + 1, after):
            names = [""] * (2 * len(lines))
            names[::2], names[1::2] = cells[source], cells[target]
            if not all(names):
                raise document.unexpected(lines[names.index("") // 2], "the two ends of an edge")
            seen.add(names)
            words = cells[weight] if weight is not None else [""] * len(lines)
            self.all_weighted &= all(words)
            if "{" in "".join(words):
                whole = (next(text for i, text in texts if i == line) for line in lines)
                words = ["".join(in_dict.findall(text)[:1]) for text in whole]
            numerals.add(words)
        ends = self._name(seen)
        self.edges.add(ends[::2], ends[1::2], list(chain.from_iterable(numerals.batches())))
        floats = {name[:-2] for name in self.names[:_BATCH] if name.endswith(".0")}
        if floats and not floats.isdisjoint(self.names):
            self._merge_floats()
        return self

    @classmethod
    def of_lists(cls, document: Document, lists: Iterable[Sequence[str]]) -> "Listed":
        """Each list has a vertex, and then its neighbours."""
        self, seen, sizes = cls(document), FirstSeen(document), []
        held: list[str] = []
        for names in lists:
            held += names
            sizes.append(len(names))
            if len(held) > _BATCH:
                seen.add(held)
                held = []
        if held:
            seen.add(held)
        ends, lengths = self._name(seen), np.array(sizes, np.int64)
        starts = np.cumsum(lengths) - lengths
        self.edges.add(np.repeat(ends[starts], lengths - 1), np.delete(ends, starts))
        return self

    def _name(self, seen: FirstSeen) -> Numbers:
        self.names, ends = seen.result()
        self.document.check_names(self.names)
        self.edges.vertices = len(self.names)
        return ends

    def _merge_floats(self) -> None:
        """A column of numbers that once had an empty cell is written with 7.0 for 7."""
        if are_plain_numbers(whole := [name.removesuffix(".0") for name in self.names]):
            self._rename(whole, list(dict.fromkeys(whole)))

    def _rename(self, old: Sequence[str], new: list[str]) -> None:
        number, weights = {name: v for v, name in enumerate(new)}, self.edges.weights
        ends = np.array([number[name] for name in old], np.int64)[self.edges.ends]
        self.names, self.edges = new, numbered.Edges(self.document, len(new))
        self.edges.add(ends[:, 0], ends[:, 1], weights)

    def prepend(self, pair: Sequence[str]) -> None:
        """Put an edge before all others."""
        self._rename(self.names, list(dict.fromkeys([*pair, *self.names])))
        ends = np.vstack([[self.names.index(name) for name in pair], self.edges.ends])
        weights, self.edges = self.edges.weights, numbered.Edges(self.document, len(self.names))
        self.edges.add(ends[:, 0], ends[:, 1], [None, *weights])

    def keep(self, kept: Numbers) -> None:
        """Only these edges, without weights. All vertices stay."""
        ends, self.edges = self.edges.ends[kept], numbered.Edges(self.document, len(self.names))
        self.edges.add(ends[:, 0], ends[:, 1])

    def numbering(self, n: int) -> range | None:
        """The numbers of n vertices that include the names; empty if those are all there are."""
        if are_plain_numbers(self.names):
            first = 0 if "0" in self.names else 1
            if max(map(int, self.names), default=-1) < first + n:
                return range(first, first + n)
        return range(0) if len(self.names) == n else None

    def graph(self, numbers: range | None = None, directed: bool | None = None) -> Multigraph:
        place, missing = self.document.name, self.edges.weights.count(None)
        if 0 < missing < len(self.edges) and filled(self.edges.weights):
            warn(f"{place} has {counted(missing, 'edge')} without a weight. Each weighs 1.")
        if not (digits := "".join(self.names).encode().isdigit()):
            self._check_words()
        if numbers:
            ends = np.array(list(map(int, self.names)), np.int64)[self.edges.ends] - numbers.start
            return self.renumbered(numbers, ends, directed)
        plain = self.names if digits else list(map(unguarded, self.names))
        distinct = plain == self.names or len(set(plain)) == len(plain)
        names = as_names(plain if distinct else self.names)
        return self.edges.graph(directed=directed, names=names)

    def _check_words(self) -> None:
        if pair := look_alikes(self.names):
            warn(
                f"{self.document.name}: taking {' and '.join(map(excerpt, pair))} as two vertices."
            )
        marks = sorted(_MISSING.intersection(self.names))
        others = [name for name in self.names if name not in marks] if marks else []
        if len(others) > 2 and are_plain_numbers([name.removesuffix(".0") for name in others]):
            found = re.search(rf"(?<!\w){re.escape(marks[0])}(?!\w)", self.document.text)
            line = self.document.line_at(found.start() if found else 0)
            raise self.document.error(
                line,
                f"{excerpt(marks[0])} among numbers stands for a missing value, which is no "
                "vertex. Fill it in, or take the row out",
            )

    def renumbered(self, numbers: range, ends: Numbers, directed: bool | None = None) -> Multigraph:
        place, weights = self.document.name, filled(self.edges.weights)
        return Multigraph(numbers, ends, place=place, directed=directed or None, weights=weights)
