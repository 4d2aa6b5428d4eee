"""The subgraphs whose components or cycles a statement speaks of.

Each becomes an induced subgraph of the network. For a term on edges, all vertices are present, and
each chosen edge is a node that is linked to its two ends.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from cliquewidth.errors import LimitError
from cliquewidth.model.binding.layers import Choice, Layer, Layers
from cliquewidth.model.binding.tabulation import Tabulation, Tabulator
from cliquewidth.model.language.arithmetic import Array, is_number
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import COMPARISONS, Term, below, brief
from cliquewidth.model.network.structure import ABSENT, MARKED, NO_JUDGE, PRESENT, Subgraph

# cpp/model/network/network.hpp has a bit for each.
_MOST_SUBGRAPHS = 64

# Some nodes, and whether each is present by its stance.
Members: TypeAlias = list[tuple[Layer, Tabulation]]


@dataclass(eq=False)
class SubgraphDraft:
    on_edges: bool
    members: Members  # The vertices, or the edges.
    vertices: Members  # For edges: their ends.
    counts: bool = False
    terminals: Array | None = None  # If only components with such a vertex are counted.
    is_connected: bool = False
    is_acyclic: bool = False
    count_judge: Choice | None = None
    cycle_judge: Choice | None = None

    @property
    def has_judges(self) -> bool:
        return bool(self.count_judge or self.cycle_judge)


class Subgraphs:
    """Terms about the same subgraph share it, and so the partition in the states of the tables."""

    def __init__(self, statement: Statement, layers: Layers, tabulator: Tabulator) -> None:
        self._statement, self._layers, self._tabulator = statement, layers, tabulator
        self.drafts: list[SubgraphDraft] = []
        self._alike: dict[Any, tuple[Any, list[SubgraphDraft]]] = {}

    def require(self, term: Term, tables: Sequence[Tabulation], on_edges: bool) -> None:
        """The tables say where the subgraph is: one for all places, or one for each."""
        own = self._draft_for(term, tables, on_edges, None)
        own.is_acyclic |= term._operator == "acyclic"
        own.is_connected |= term._operator != "acyclic"

    def value(self, term: Term, tables: Sequence[Tabulation], on_edges: bool) -> Tabulation:
        layers, operator = self._layers, term._operator
        size = {"acyclic": None, "components": self._counts_that_matter}.get(operator, 3)
        own = self._draft_for(term, tables, on_edges, size)
        if size is None:
            own.cycle_judge = own.cycle_judge or layers.choose(layers.single(term), 2, term)
            return self._tabulator.table((own.cycle_judge,), np.array([1, 0]))
        own.count_judge = own.count_judge or layers.choose(layers.single(term), size, term)
        values = np.arange(size) if operator == "components" else np.array([1, 1, 0])
        return self._tabulator.table((own.count_judge,), values)

    @cached_property
    def _counts_that_matter(self) -> int:
        """If numbers of components are only compared with constants, all higher ones are alike."""
        statement, most = self._statement, 1
        roots, every = [statement.objective, *statement.rules], len(statement.places.names)
        if statement.objective._operator == "components":
            most = every
        for term in below(roots):
            if any(one._operator == "components" for one in term._operands):
                limits = [one._detail for one in term._operands if one._operator == "constant"]
                is_plain = term._operator in COMPARISONS and limits and is_number(limits[0])
                most = max(most, math.floor(limits[0]) + 1 if is_plain else every)
        return max(min(most, every), 1) + 1

    def _draft_for(
        self, term: Term, tables: Sequence[Tabulation], on_edges: bool, size: int | None
    ) -> SubgraphDraft:
        counts, terminals = term._operator != "acyclic", None
        if term._operator == "connects":
            terminals = self._statement.terminals(term)
            if terminals is None and on_edges:
                terminals = np.ones(len(self._statement.places.names), bool)
        _, alike = self._alike.setdefault((on_edges, *map(id, tables)), (tables, []))

        def suits(own: SubgraphDraft) -> bool:
            has_room = size is None or own.count_judge is None or own.count_judge.size == size
            is_same = np.array_equal(own.terminals, terminals)  # type: ignore[arg-type]
            return not (counts and own.counts) or (has_room and is_same)

        if (found := next(filter(suits, alike), None)) is None:
            if len(self.drafts) == _MOST_SUBGRAPHS:
                raise LimitError(
                    f"A model may speak of the components or cycles of {_MOST_SUBGRAPHS} "
                    f"subgraphs, and {brief(term)} is about one more."
                )
            members = alike[0].members if alike else self._members(term, tables, on_edges)
            found = SubgraphDraft(on_edges, members, self._vertices if on_edges else [])
            alike.append(found)
            self.drafts.append(found)
        if counts:
            found.counts, found.terminals = True, terminals
        return found

    def _members(self, term: Term, tables: Sequence[Tabulation], on_edges: bool) -> Members:
        layers = self._layers
        if layers.vertices.count and on_edges:
            layers.open_edges()
            return [(layers.edges, layers.in_stance(layers.edges, tables[0], term))]
        if layers.vertices.count:
            return [(layers.vertices, tables[0])]
        found: dict[Layer, Tabulation] = {}
        for table in tables:
            own = {one.layer if isinstance(one, Choice) else None for one in table.inputs}
            if len(own) != 1 or (layer := own.pop()) is None or layer in found:
                table = layers.hidden(layer := layers.single(term), table, term)
            found[layer] = table
        return list(found.items())

    @cached_property
    def _vertices(self) -> Members:
        layers, always = self._layers, self._tabulator.constant(1)
        if layers.vertices.count:
            return [(layers.vertices, always)]
        return [(layers.single(self._statement.objective), always) for _ in layers.places.names]


def assembled(draft: SubgraphDraft, layers: Layers, starts: Array) -> Subgraph:
    """`starts` says where the stances of each node are among all."""
    roles, places = np.full(starts[-1], ABSENT, np.uint8), layers.places

    def fill(members: Members, marked: Any) -> Array:
        nodes = [
            node for layer, _ in members for node in range(layer.first, layer.first + layer.count)
        ]
        own, done = np.broadcast_to(np.where(marked, MARKED, PRESENT), len(nodes)), 0
        for layer, table in members:
            shape = [layer.count, *(one.size for one in layer.choices[::-1])]
            present = np.broadcast_to(table.along(layer.choices[::-1], table.rows), shape)
            found = present.reshape(layer.count, layer.stances) * own[done:][: layer.count, None]
            roles[starts[layer.first] :][: found.size], done = found.ravel(), done + layer.count
        return np.array(nodes, np.int32)

    terminals, links = draft.terminals, None
    if draft.on_edges:
        edges = fill(draft.members, draft.counts and terminals is None)
        ends = fill(draft.vertices, terminals is not None and terminals)[places.ends]
        links = np.stack([edges.repeat(2), ends.ravel()], axis=1)
    else:
        vertices = fill(draft.members, draft.counts if terminals is None else terminals)
        links = None if layers.vertices.count else vertices[places.graph.edges]
    judges = (
        one.layer.first if one else NO_JUDGE for one in (draft.count_judge, draft.cycle_judge)
    )
    is_mixed = terminals is not None and not terminals.all()
    return Subgraph(
        roles, links, draft.is_connected, draft.is_acyclic, next(judges), next(judges), is_mixed
    )
