"""Matchings, tours, paths and Steiner trees: sets of edges with rules on their degrees."""

from dataclasses import replace
from typing import Any

import numpy as np

from cliquewidth.graphs.forms import Form
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.binding.recognition.reader import Known, Reader, only_counter
from cliquewidth.model.binding.subgraphs import SubgraphDraft
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.constraints.route import Route
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.instance import IN, Instance
from cliquewidth.model.language.arithmetic import Array
from cliquewidth.model.network.shapes import Paths
from cliquewidth.model.objective import Objective


class OnEdges(Reader):
    def read(self) -> Known:
        layers, places = self._layers, self._places
        if self._q != 2 or not places.is_simple or self._has_other_costs or layers.vertices.costs:
            return Known()
        losses = self._losses(layers.edges.costs, [self._choice], places.count("edge"))
        if losses is None:
            return Known()
        self.is_whole &= not self._draft.edge_bans
        objective, degrees = self._objective(losses), self._degrees()
        assert objective
        if not (subgraphs := self._draft.lowering.subgraphs.drafts):
            return self._matching(objective, degrees)
        own = subgraphs[0]
        if not (own.on_edges and own.is_connected and self._is_membership(own.members[0][1])):
            return Known()
        self.is_whole &= len(subgraphs) == 1 and not own.has_judges
        return (
            self._tour(objective, degrees, own)
            or self._paths(degrees, own)
            or self._tree(objective, degrees, own)
        )

    def _degrees(self) -> Array:
        """For each vertex: may it have 0, 1, 2, or more edges, and is any number barred?"""
        degrees = self._places.graph.degrees
        counts = np.arange(max(int(degrees.max()), 3) + 1)
        readable = []
        for condition in self._layers.vertices.conditions:
            counter, rows = only_counter(condition, ()), list[Any]()
            is_degree = (
                counter
                and sorted(part.origin for part in counter.parts) == ["head", "tail"]
                and all(self._is_membership(part.table) for part in counter.parts)
            )
            if is_degree and (holds := self._by_count(condition, counts, [], rows)) is not None:
                readable.append((holds, np.broadcast_to(rows[0], len(degrees))))
            else:
                self.is_whole = False
        # Vertices with the same degree and the same rules are of one kind.
        kinds = degrees.astype(np.int64)
        for holds, own in readable:
            kinds = np.unique(kinds * len(holds) + own, return_inverse=True)[1]
        _, firsts, kinds = np.unique(kinds, return_index=True, return_inverse=True)
        allowed = counts <= degrees[firsts, None]
        for holds, own in readable:
            allowed &= holds[own[firsts]]
        barred = ~allowed & (counts <= degrees[firsts, None])
        return np.column_stack([allowed[:, :3], allowed[:, 3:].any(axis=1), barred.any(axis=1)])[
            kinds
        ]

    def _on_edges(self, objective: Objective, form: Form, rule: Constraint) -> Instance:
        places, n = self._places, len(self._places.names)
        if len(distinct := set(objective.losses)) == 1 and (loss := distinct.pop()):
            objective = replace(objective, losses=[0] * n, per_edge=loss)
        else:
            objective = replace(objective, losses=[*[0] * n, *objective.losses])
        return Instance(
            places.host if objective.per_edge else places.graph, form, objective, (rule,)
        )

    def _matching(self, objective: Objective, degrees: Array) -> Known:
        is_alone, perfect = self._places.graph.degrees == 0, not degrees[0, 0]
        if not self.is_whole or degrees[:, 2:4].any() or not (degrees[:, 1] | is_alone).all():
            return Known()
        if (degrees[:, 0] == perfect).any():
            return Known()
        found = self._on_edges(objective, "edges", DisjointEdges(perfect=perfect))
        return Known(found.with_size(self.sizes), True)

    def _tour(self, objective: Objective, degrees: Array, own: SubgraphDraft) -> Known | None:
        n, spans = len(degrees), own.terminals is None or own.terminals.all()
        if degrees[:, [0, 1, 3]].any() or not degrees[:, 2].all() or not spans:
            return None
        found = self._on_edges(objective, "order", Route())
        if loss := found.objective.per_edge:
            constant = objective.constant + int(n * loss * objective.unit)
            found = replace(
                found, objective=replace(found.objective, per_edge=0, constant=constant)
            )
        return Known(found, self.is_whole and self.sizes is None and not own.is_acyclic)

    def _paths(self, degrees: Array, own: SubgraphDraft) -> Known | None:
        ends, graph = np.flatnonzero(~degrees[:, 0]), self._places.graph
        if not self.is_whole or own.terminals is not None or len(ends) != 2:
            return None
        inner = np.delete(degrees, ends, axis=0)
        if not degrees[ends, 1].all() or degrees[ends, 2:4].any() or inner[:, [1, 3]].any():
            return None
        usable = degrees[:, 2] | ~degrees[:, 0]
        edges = graph.edges[usable[graph.edges].all(axis=1)]
        lengths = range(len(degrees)) if self.sizes is None else self.sizes
        return Known(
            shape=Paths(Graph(range(len(degrees)), edges), int(ends[0]), int(ends[1]), lengths)
        )

    def _tree(self, objective: Objective, degrees: Array, own: SubgraphDraft) -> Known:
        if own.terminals is None or own.terminals.sum() < 2 or min(objective.losses) < 0:
            return Known()
        terminals = dict.fromkeys(np.flatnonzero(own.terminals).tolist(), IN)
        found = self._on_edges(objective, "edges", Tree()).narrowed(terminals)
        return Known(found, False, self.is_whole and self.sizes is None and not degrees[:, 4].any())
