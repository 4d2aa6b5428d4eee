"""A constraint network with counters, as arrays.

Each *node* takes a *stance*: the values of its variables, and of those hidden ones that the others
determine. A *wire* adds to a *counter* of its target, by the stances of its two ends, or forbids
some pairs of them. A *reading* makes a digit of a counter. The stance and the digits then give the
node its colour, or bar it. A colour modulo the number of stances is its stance.

A vertex is a node, and so are an edge with variables or costs, a single variable, and a rule on a
sum. Nodes and wires come in blocks, within which they differ only by a *row* of the block's tables.

Two things are not local: a `Subgraph` and a `Quantifier`. Each may have a *judge*, a node whose
stance must be a fact about it. Other nodes read that as they read any stance.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.runtime.control import governing_monitor, memory_limit
from cliquewidth.runtime.units import show_bytes

Numbers: TypeAlias = NDArray[np.int32]
# For each node and stance in turn: may the node take it?
Stances: TypeAlias = NDArray[np.uint8]

BARRED = NO_JUDGE = -1
# The roles of a stance in a subgraph. Only components with a marked node are counted.
ABSENT, PRESENT, MARKED = range(3)
# What the compiled network takes for a wire, at the peak.
_BYTES_PER_WIRE = 70


class Nodes(NamedTuple):
    nodes: Numbers
    rows: Numbers
    counters: int
    # Each has a counter and a size, and says whether the digit is a residue. Any other digit is the
    # nearest number below the size.
    readings: Sequence[tuple[int, int, int]]
    offsets: NDArray[np.int64]  # By row, stance and reading: what is added to the counter first.
    colors: Numbers  # By row, stance, and all digits as one number.


class Wires(NamedTuple):
    counter: int  # If it is BARRED, a value other than 0 is forbidden.
    # For each stance of the two ends, its index into the values.
    target_views: Numbers
    source_views: Numbers
    values: NDArray[np.int64]  # By row and those two.
    # The target, source and row of each. None for one along every edge in both directions.
    ends: tuple[Numbers, Numbers, Numbers] | None


def idle_nodes(count: int) -> Nodes:
    """They have one stance, and no rule. A later block may take the place of some."""
    nodes, colors = np.arange(count, dtype=np.int32), np.zeros((1, 1, 1), np.int32)
    return Nodes(nodes, nodes * 0, 0, [], np.empty((1, 1, 0), np.int64), colors)


class Subgraph(NamedTuple):
    """The nodes that are present, and the links among them."""

    roles: NDArray[np.uint8]  # For each node and stance in turn.
    links: Numbers | None  # Pairs of nodes. None stands for the edges of the graph.
    is_connected: bool = False
    is_acyclic: bool = False
    # Its stance is the number of components. Its last stands for any higher one too.
    count_judge: int = NO_JUDGE
    cycle_judge: int = NO_JUDGE  # Its stance is 1 if there is a cycle.
    is_mixed: bool = False  # May a link have no marked end, although components are counted?


class Quantifier(NamedTuple):
    """The judge says whether the inner network has a solution in which all nodes *show* the same.

    It has the same nodes. What a node shows is the values of the variables that both have.
    """

    judge: int
    inner: "Structure"
    # For each node and stance in turn.
    outer_shows: Numbers
    inner_shows: Numbers
    inner_rests: Numbers  # The inner stance, less what it shows.
    text: str  # Of its term.


@dataclass(frozen=True, eq=False)
class Structure:
    size: int
    nodes: Sequence[Nodes]
    wires: Sequence[Wires]
    vertices: int  # So many first nodes are those of the graph.
    edges: Numbers | None  # Of the graph, unless they are too many to list.
    edge_nodes: int = 0  # How many nodes stand for edges.

    subgraphs: Sequence[Subgraph] = ()
    quantifiers: Sequence[Quantifier] = ()

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def links_of(self, subgraph: Subgraph) -> Numbers | None:
        """None if they are edges that are not listed."""
        return self.edges if subgraph.links is None else subgraph.links

    def listed(self, edges: Numbers) -> "Structure":
        inner = [one._replace(inner=one.inner.listed(edges)) for one in self.quantifiers]
        return replace(self, edges=edges, quantifiers=inner)

    @property
    def is_local(self) -> bool:
        return not (self.subgraphs or self.quantifiers)

    @property
    def judges(self) -> list[int]:
        """Those within quantifiers too, in the order in which their facts are known."""
        found = [judge for one in self.subgraphs for judge in (one.count_judge, one.cycle_judge)]
        found += [judge for one in self.quantifiers for judge in (one.judge, *one.inner.judges)]
        return sorted(set(found) - {NO_JUDGE})

    @cached_property
    def stances(self) -> Numbers:
        found = np.empty(self.size, np.int32)
        for block in self.nodes:
            found[block.nodes] = block.colors.shape[1]
        return found

    @cached_property
    def starts(self) -> NDArray[np.int64]:
        """Where the stances of each node are among all."""
        return np.concatenate([[0], np.cumsum(self.stances)])

    @cached_property
    def native(self) -> _native.Network:
        """With all edges, if they are listed."""
        return self.unlisted if self.edges is None else self._built(self.edges)

    @cached_property
    def unlisted(self) -> _native.Network:
        """For tables with groups."""
        return self._built(None)

    @cached_property
    def offers(self) -> int:
        """How many things a set of vertices can do to a common neighbour, or 0 if groups cannot
        tell: if those are many, or if the edges differ."""
        if not self.vertices or self.edge_nodes:
            return 0
        for block in self.wires:
            if block.ends and (np.maximum(block.ends[0], block.ends[1]) < self.vertices).any():
                return 0
        inner = [one.inner.offers for one in self.quantifiers]
        own = self.unlisted.count_offers(self.vertices, governing_monitor()) if all(inner) else 0
        return own and max([own, *inner])

    def _built(self, edges: Numbers | None, ties: Numbers | None = None) -> _native.Network:
        """It also has an edge for each pair of the `ties`."""
        builder, monitor = _native.NetworkBuilder(self.size), governing_monitor()
        along = 0 if edges is None else 2 * len(edges)
        count = sum(len(block.ends[0]) if block.ends else along for block in self.wires)
        try:
            if count * _BYTES_PER_WIRE > memory_limit():
                raise MemoryError
            for nodes in self.nodes:
                builder.add_nodes(*nodes, monitor)
            for counter, target_views, source_views, values, ends in self.wires:
                wire = _native.Wire(counter, target_views, source_views, values)
                if ends:
                    builder.add_wires(wire, *ends)
                elif edges is None:
                    builder.add_unlisted(wire)
                else:
                    rows = np.zeros(along, np.int32)
                    builder.add_wires(wire, edges.ravel(), edges[:, ::-1].ravel(), rows)
            if edges is None and self.vertices:
                nothing = np.zeros(self.stances[0], np.int32)
                builder.add_unlisted(
                    _native.Wire(BARRED, nothing, nothing, np.zeros((1, 1, 1), np.int64))
                )
            nothing = np.empty(0, np.int32)
            builder.add_ties(nothing if ties is None else ties)
            for roles, links, *facts in self.subgraphs:
                pairs = links if links is not None else nothing if edges is None else edges
                builder.add_subgraph(roles, np.ascontiguousarray(pairs, np.int32), *facts)
            if self.quantifiers and edges is not None and ties is None:
                own = [replace(self, quantifiers=()), *(one.inner for one in self.quantifiers)]
                ties = np.concatenate([one.native.ends() for one in own])
            for judge, inner, outer_shows, inner_shows, *_ in self.quantifiers:
                pairs = nothing if edges is None else inner.native.ends()
                builder.add_quantifier(
                    judge, inner._built(edges, ties), outer_shows, inner_shows, pairs
                )
            return builder.finish(memory_limit(), monitor)
        except MemoryError:
            raise LimitError(
                f"The rules of the model do not fit in the memory limit of "
                f"{show_bytes(memory_limit())} on this graph."
            ) from None

    @cached_property
    def digest(self) -> str:
        """For checkpoints."""
        found = hashlib.blake2b(digest_size=16)
        parts: list[Any] = [self.edges, *(part for nodes in self.nodes for part in nodes)]
        for *tables, ends in self.wires:
            parts += [*tables, *(ends or ())]
        parts += [part for subgraph in self.subgraphs for part in subgraph]
        for one in self.quantifiers:
            parts += [one.judge, one.inner.digest, one.outer_shows, one.inner_shows]
        for part in parts:
            found.update(
                repr(
                    (part.shape, part.tobytes()) if isinstance(part, np.ndarray) else part
                ).encode()
            )
        return found.hexdigest()
