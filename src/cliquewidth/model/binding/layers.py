"""The nodes of a network while it is being made.

A *layer* is all vertices, all edges, or one further node. Its nodes have the same `Choice`s, which
make up their stances. Whatever else a node reads comes to it through a counter.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from cliquewidth.model.binding.tabulation import Input, Tabulation, Tabulator, TooLarge, ranked
from cliquewidth.model.language.arithmetic import Array
from cliquewidth.model.language.places import Places
from cliquewidth.model.language.terms import MOST_VALUES, Term

# With more stances for each vertex or edge, its variables do better as nodes of their own.
_MOST_STANCES = 2**12

# Where the terms of a sum come from: one named node, all nodes of a layer, the neighbours of a
# vertex, or the edges of which it is the first or the second end.
Origin: TypeAlias = Literal["node", "vertices", "edges", "arcs", "tail", "head"]


class Layer:
    __slots__ = ("choices", "conditions", "costs", "count", "first", "stances", "term")

    def __init__(self, first: int, count: int, term: Term) -> None:
        self.first, self.count, self.stances = first, count, 1
        self.choices: list[Choice] = []
        self.conditions: list[Tabulation] = []  # Each must be 1 at every node.
        self.costs: list[Tabulation] = []
        self.term = term  # The last that has added to it, for errors.


class Choice(Input):
    """A digit of the stance."""

    __slots__ = ("layer", "stride")

    def __init__(self, layer: Layer, size: int, node: int | None) -> None:
        super().__init__(size, node)
        self.layer, self.stride = layer, layer.stances
        layer.choices.append(self)
        layer.stances *= size


class Seen(Input):
    """A choice of a vertex or an edge: at a named node, or else at one `side` of each edge."""

    __slots__ = ("choice", "side")

    def __init__(self, choice: Choice, node: int | None, side: int | None) -> None:
        super().__init__(choice.size, node)
        self.choice, self.side = choice, side


class Summands(NamedTuple):
    """Terms of a sum. Those along "arcs" have a place for each arc of the simple graph."""

    origin: Origin
    table: Tabulation


class Counter(NamedTuple):
    """The sum of its parts, whose values are integers, lies between the two bounds."""

    parts: Sequence[Summands]
    low: int
    high: int


class Reading(Input):
    """The counter plus the offset, as a residue or else as the nearest number below the size."""

    __slots__ = ("counter", "cyclic", "offset")

    def __init__(self, counter: Counter, size: int, offset: Tabulation, cyclic: bool) -> None:
        super().__init__(size)
        self.counter, self.offset, self.cyclic = counter, offset, cyclic


def choice_of(one: Input) -> Choice:
    found = one.choice if isinstance(one, Seen) else one
    assert isinstance(found, Choice)
    return found


def side_of(one: Input) -> int | None:
    return one.side if isinstance(one, Seen) else None


class NodeNumbers:
    """Hands them out. The vertices come first, and the edges follow each other."""

    def __init__(self, vertices: int) -> None:
        self.vertices = self.size = vertices
        self.edges: range | None = None

    def take(self, count: int) -> range:
        self.size += count
        return range(self.size - count, self.size)


class Layers:
    """Those within a quantifier have the same `nodes` as those around it."""

    def __init__(
        self, places: Places, tabulator: Tabulator, nodes: NodeNumbers, term: Term
    ) -> None:
        self.places = places
        self._tabulator = tabulator
        self.nodes = nodes
        vertices = nodes.vertices
        self.vertices = Layer(0, vertices, term)
        self.edges = Layer(-1, 0, term)  # It gets its nodes only if it needs them.
        self.singles: list[Layer] = []
        self._seen: dict[tuple[int, int | None, int | None], Seen] = {}
        self._hidden: dict[tuple[int, int], tuple[Any, Any]] = {}

    def of_shape(self, shape: str) -> Layer:
        return self.edges if shape == "edge" else self.vertices

    def open_edges(self) -> None:
        if self.nodes.edges is None:
            self.nodes.edges = self.nodes.take(len(self.places.ends))
        self.edges.first, self.edges.count = self.nodes.edges.start, len(self.nodes.edges)

    def single(self, term: Term, node: int | None = None) -> Layer:
        self.singles.append(Layer(self.nodes.take(1).start if node is None else node, 1, term))
        return self.singles[-1]

    def is_single(self, layer: Layer) -> bool:
        return layer is not self.vertices and layer is not self.edges

    def choose(self, layer: Layer, size: int, term: Term) -> Choice:
        if layer is self.edges:
            self.open_edges()
        if layer.stances * size > (MOST_VALUES if self.is_single(layer) else _MOST_STANCES):
            raise TooLarge(term, layer.stances * size)
        layer.term = term
        return Choice(layer, size, layer.first if self.is_single(layer) else None)

    def seen(self, choice: Input, place: int | None, side: int | None = None) -> Seen:
        if (found := self._seen.get(key := (choice.order, place, side))) is None:
            own = choice_of(choice)
            node = None if place is None else own.layer.first + place
            found = self._seen[key] = Seen(own, node, side)
        return found

    def at_side(self, table: Tabulation, side: int, on_arcs: bool = False) -> Tabulation:
        """A table of the stances of vertices, as each edge or arc has it at one end."""
        rows = table.rows
        if rows is not None:
            rows = rows[(self.places.graph.arcs if on_arcs else self.places.ends)[:, side]]
        return table.renamed([self.seen(one, None, side) for one in table.inputs], rows)

    def targets(self, origin: Origin) -> Array:
        """For each arc or edge, the vertex whose sum gets its term."""
        places = self.places
        return (
            places.graph.arcs[:, 0] if origin == "arcs" else places.ends[:, int(origin == "head")]
        )

    def identity(self, one: Input) -> Tabulation:
        return self._tabulator.table((one,), np.arange(one.size))

    def in_stance(self, layer: Layer, table: Tabulation, term: Term) -> Tabulation:
        """The same values from the stance alone, so that other nodes can read them."""
        foreign = [one for one in table.inputs if one not in layer.choices]
        if not foreign:
            return table
        if len(foreign) == 1:
            # Other terms can share a guess of the input itself.
            whole = self.identity(foreign[0])
            is_known = (id(layer), id(whole)) in self._hidden
            if is_known or (table is not whole and self._count_values(table) >= foreign[0].size):
                (guess,) = self.hidden(layer, whole, term).inputs
                inputs = [guess if one is foreign[0] else one for one in table.inputs]
                return table.renamed(inputs, table.rows)
        return self.hidden(layer, table, term)

    def _count_values(self, table: Tabulation) -> int:
        return int(ranked(table.values.reshape(len(table.values), -1))[1].shape[1])

    def hidden(
        self, layer: Layer | None, table: Tabulation, term: Term, alike: bool = False
    ) -> Tabulation:
        """A new choice guesses its value, and the node checks that. Without a layer, a new node
        does. If places are to be `alike`, a guess means the same value at all of them."""
        key = id(layer) + alike, id(table)
        if key not in self._hidden:
            own, values = layer or self.single(term), table.values
            ranks, distinct = ranked(values.reshape(1 if alike else len(values), -1))
            choice = self.choose(own, distinct.shape[1], term)
            found = Tabulation(
                table.inputs, table.rows, self._tabulator.shared(ranks.reshape(values.shape))
            )
            own.conditions.append(self._tabulator.apply("==", [found, self.identity(choice)], term))
            is_one = alike or table.rows is None
            guess = (
                self._tabulator.table((choice,), distinct[0])
                if is_one
                else Tabulation((choice,), table.rows, distinct)
            )
            self._hidden[key] = guess, table
        known: Tabulation = self._hidden[key][0]
        return known
