"""Edges between vertices that are known by their names alone, and the graph that they make."""

import re
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from cliquewidth.errors import warn
from cliquewidth.formats import numbered
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document, Numbers
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.decimals import Numerals, as_values
from cliquewidth.formats.tabular.first_seen import FirstSeen
from cliquewidth.formats.tabular.layout import Layout, are_directed
from cliquewidth.formats.words import (
    are_plain_numbers,
    as_names,
    as_weight,
    filled,
    is_failed_formula,
    is_remark,
    look_alikes,
    number_in,
    unguarded,
)
from cliquewidth.graphs.arrays import by_first_occurrence
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.projection import projection
from cliquewidth.runtime.units import counted, excerpt

_BATCH = 1 << 16
# What R, pandas and spreadsheets write in an empty cell.
_MISSING = frozenset(("NA", "NaN", "nan", "N/A", "#N/A", "NULL", "null", "None", "\\N", "-"))
_NO_NEIGHBOR = frozenset(
    ("-", "--", "\u2013", "\u2014", "none", "null", "n/a", "na", "nan", "keine")
)
_ITEM = re.compile(r"""['"]([^'"]+)['"]: *(?:np\.\w+\()?('[^']*'|"[^"]*"|[-+.\w]+)""")
_LITERALS = {"True": True, "False": False, "None": None}


class Listed:
    """Vertices are numbered as they first occur."""

    def __init__(self, document: Document) -> None:
        self.document, self.edges = document, numbered.Edges(document, 0)
        self.names: list[str] = []
        self.all_weighted = True
        self.data: dict[str, list[Any]] = {}
        self.arcs: list[bool] = []  # If a column says which edges are directed.
        self.lone: dict[int, str] = {}  # The vertex of each line that has no second end.

    @classmethod
    def of_edges(cls, columns: Columns, after: int, layout: Layout) -> "Listed":
        """From the rows below a line."""
        self, numerals = cls(document := columns.document), Numerals(columns.separator)
        seen, texts, is_edge = FirstSeen(document), document.lines(), list[bool]()
        source, target, weight, titles, direction = layout
        key = re.escape(str(document.choices.weight or "weight"))
        in_dict = re.compile(rf"""[{{ ]['"]{key}['"]: *(?:np\.\w+\()?([^,}})]+)""")
        wanted = vocabulary.distinct(document.name, titles) if document.choices.attributes else {}
        kept: dict[int, list[str]] = {i: [] for i in wanted if i not in (source, target)}
        dicts: list[str] = []
        width = max(source, target, weight or 0, direction or 0, *kept) + 1
        for lines, cells in columns.tables(width, after):
            names = [""] * (2 * len(lines))
            names[::2], names[1::2] = cells[source], cells[target]
            words = cells[weight] if weight is not None else [""] * len(lines)
            self.all_weighted &= all(words)
            is_edge += map(bool, cells[target])
            if not all(names):
                self._take_lone(lines, names, words, bool(columns.separator))
            seen.add(names)
            if "{" in "".join(words):
                whole = [next(text for i, text in texts if i == line) for line in lines]
                words = ["".join(in_dict.findall(text)[:1]) for text in whole]
                if document.choices.attributes:
                    dicts += [""] * (len(is_edge) - len(lines) - len(dicts)) + whole
            numerals.add(words)
            for i, column in kept.items():
                column += cells[i]
            if direction is not None:
                self._take_directions(titles[direction], lines, cells[direction], cells[target])
        ends = self._name(seen)
        self.edges.add(ends[::2], ends[1::2], list(chain.from_iterable(numerals.batches())))
        self.data = {wanted[i]: as_values(column, columns.separator) for i, column in kept.items()}
        self.data |= _in_dicts(dicts, len(is_edge))
        if self.lone:
            self.keep(np.flatnonzero(is_edge))
            self._check_lone()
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

    def _take_lone(
        self, lines: Sequence[int], names: list[str], weights: Sequence[str], has_cells: bool
    ) -> None:
        """A row with an empty second end is a vertex. For now, it gets a loop."""
        for i, line in enumerate(lines):
            if not names[2 * i + 1] and names[2 * i] and has_cells and not number_in(weights[i]):
                self.lone[line] = names[2 * i + 1] = names[2 * i]
            elif not (names[2 * i] and names[2 * i + 1]):
                raise self.document.unexpected(line, "the two ends of an edge")

    def _check_lone(self) -> None:
        """A remark in the first column is no vertex."""
        ends = [self.names[v] for v in np.unique(self.edges.ends).tolist()]
        most_words = max((len(name.split()) for name in ends), default=1)
        numbers, has_colons = are_plain_numbers(ends), any(":" in name for name in ends)
        for line, name in self.lone.items():
            odd = len(name.split()) > most_words + 1 or (":" in name and not has_colons)
            if odd or (ends and numbers and not name.isdigit()) or is_remark(name):
                raise self.document.unexpected(line, "the two ends of an edge")
        line, rows = min(self.lone), counted(len(self.lone), "row")
        warn(
            f"{self.document.name}: taking {rows} without a second end as a vertex alone, such as "
            f"{excerpt(self.lone[line])} on line {line}."
        )

    def _take_directions(
        self, title: str, lines: Sequence[int], cells: Sequence[str], heads: Sequence[str]
    ) -> None:
        for line, cell, head, said in zip(
            lines, cells, heads, are_directed(title, cells), strict=True
        ):
            if said is None and head:
                raise self.document.error(
                    line, f"{excerpt(cell)} does not say whether the edge is directed, as others do"
                )
            self.arcs.append(bool(said))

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
        number = {name: v for v, name in enumerate(new)}
        ends = np.array([number[name] for name in old], np.int64)[self.edges.ends]
        self.names = new
        self._set_edges(ends, self.edges.weights)

    def _set_edges(self, ends: Numbers, weights: Sequence[Any]) -> None:
        self.edges = numbered.Edges(self.document, len(self.names))
        self.edges.add(ends[:, 0], ends[:, 1], weights)

    def prepend(self, pair: Sequence[str]) -> None:
        """Put an edge before all others."""
        self._rename(self.names, list(dict.fromkeys([*pair, *self.names])))
        ends = np.vstack([[self.names.index(name) for name in pair], self.edges.ends])
        self._set_edges(ends, [None, *self.edges.weights])
        self.data = {key: [None, *column] for key, column in self.data.items()}

    def keep(self, kept: Numbers) -> None:
        """Only these edges. All vertices stay."""
        old, places = self.edges, kept.tolist()
        self._set_edges(old.ends[kept], [old.weights[i] for i in places])
        self.data = {key: [column[i] for i in places] for key, column in self.data.items()}
        self.arcs = self.arcs and [self.arcs[i] for i in places]

    def keep_apart(self, titles: Sequence[str]) -> None:
        """If a name is in both columns, all names get the title of their column before them."""
        ends = self.edges.ends
        if not len(common := np.intersect1d(ends[:, 0], ends[:, 1])):
            return
        first, second = (re.sub(r"(?i)[ _]*ids?$", "", title) for title in titles)
        name = self.names[int(common[0])]
        warn(
            f"{self.document.name} has {excerpt(name)} in both columns, for two kinds of thing. "
            f"They are named {excerpt(f'{first} {name}')} and {excerpt(f'{second} {name}')}."
        )
        self._check_words()
        seen = FirstSeen(self.document)
        seen.add(
            [
                f"{side} {self.names[v]}"
                for pair in ends.tolist()
                for side, v in zip((first, second), pair, strict=True)
            ]
        )
        seen.add([f"{first} {name}" for name in self.lone.values()])
        self._set_edges(self._name(seen)[: ends.size].reshape(-1, 2), self.edges.weights)

    def projected(self) -> Multigraph:
        """The graph on the second ends, of which two are adjacent if they share a first end."""
        owners, heads = self.edges.ends.T
        distinct, members = by_first_occurrence(heads) if len(heads) else ([], heads)
        self._check_words()
        names = as_names([unguarded(self.names[v]) for v in distinct])
        return projection(names, owners, members, self.document.name)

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
        return self.renumbered(
            as_names(plain if distinct else self.names), self.edges.ends, directed
        )

    def _check_words(self) -> None:
        if pair := look_alikes(self.names):
            warn(
                f"{self.document.name}: taking {' and '.join(map(excerpt, pair))} as two vertices."
            )
        failed = [name for name in self.names if name[:1] == "#" and is_failed_formula(name)]
        failed = failed or self._placeholders()
        marks = failed or sorted(_MISSING.intersection(self.names))
        others = (
            [name.removesuffix(".0") for name in self.names if name not in marks] if marks else []
        )
        if failed or (len(others) > 2 and are_plain_numbers(others)):
            found = re.search(rf"(?<!\w){re.escape(marks[0])}(?!\w)", self.document.text)
            line = self.document.line_at(found.start() if found else 0)
            raise self.document.error(
                line,
                f"{excerpt(marks[0])}{'' if failed else ' among numbers'} stands for a missing "
                "value, which is no vertex. Fill it in, empty its cell, or take the row out",
            )

    def _placeholders(self) -> list[str]:
        """Words such as "none" that are the only neighbour of those who list them."""
        found = [v for v, name in enumerate(self.names) if name.lower() in _NO_NEIGHBOR]
        if not found:
            return []
        tails, heads = self.edges.ends.T
        uses = np.bincount(np.concatenate([tails, heads]), minlength=len(self.names))
        alone = (v for v in found if v not in tails and (uses[tails[heads == v]] == 1).all())
        return [self.names[v] for v in alone if uses[v]]

    def renumbered(
        self, names: Sequence[Hashable], ends: Numbers, directed: bool | None = None
    ) -> Multigraph:
        return Multigraph(
            names,
            ends,
            weights=filled(self.edges.weights),
            data=self.data,
            directed=np.array(self.arcs) if any(self.arcs) else directed or None,
            place=self.document.name,
        )


def _in_dicts(lines: Sequence[str], count: int) -> dict[str, list[Any]]:
    """The attributes that NetworkX writes after the ends, by columns."""
    data: dict[str, list[Any]] = {}
    for i, text in enumerate(lines):
        for key, word in _ITEM.findall(text.partition("{")[2]):
            value = word[1:-1] if word[0] in "'\"" else _LITERALS.get(word, as_weight(word))
            if key not in data:
                data[key] = [None] * count
            data[key][i] = value
    return data
