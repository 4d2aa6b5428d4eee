"""Slices of the sets of edges that keep a rule at each vertex, such as matchings.

A sliced vertex makes the moves of all its edges. The order of moves does not matter, so a neighbour
may take them last. That only changes the states in which the neighbour may end.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.edge_rules import EdgeRule, EdgeRuleSpace
from cliquewidth.slicing.slices import Slice, Slices
from cliquewidth.tables.conditions import Conditions


class _Option(NamedTuple):
    state: int
    moves: tuple[int, ...] = ()


class EdgeRuleSlices(Slices[_Option]):
    """An edge between two sliced vertices is left to the first of them."""

    def __init__(self, space: EdgeRuleSpace, graph: Graph, sliced: Sequence[int]) -> None:
        super().__init__(graph, sliced)
        self._rule, self.rest = space.rule, graph.induced(self.kept)
        self.model = space.on(self.kept, self.rest)
        self._around = [
            [w for w in graph.native.neighbors(v) if w not in sliced[:i]]
            for i, v in enumerate(sliced)
        ]
        self.options = [
            _options(space.rule, len(around), len(around) == len(graph.native.neighbors(v)))
            for v, around in zip(sliced, self._around, strict=True)
        ]
        pairs = [(v, w) for v, around in zip(sliced, self._around, strict=True) for w in around]
        self._items = space.items_of(self.kept, self.rest)
        self._decided = [*sliced, *(space.vertices + graph.edge_numbers(pairs)).tolist()]
        self._objective = space.objective.on(self._decided)

    def _make(self, chosen: Sequence[_Option]) -> Slice | None:
        rule, colors = self._rule, [0] * len(chosen)
        ends = dict.fromkeys([*self.sliced, *self.kept], frozenset(rule.final))
        for v, option, around in zip(self.sliced, chosen, self._around, strict=True):
            if option.state not in ends[v]:
                return None
            for w, move in zip(around, option.moves, strict=True):
                color, _, change = rule.moves[move]
                colors.append(color)
                ends[w] = frozenset(old for old, new in change.items() if new in ends[w])
        if not all(ends.values()):
            return None
        space = replace(self.model, conditions=Conditions(ends).on(self.kept))
        return Slice(space, colors, self._objective.cost(colors))


def _options(rule: EdgeRule, edges: int, are_all: bool) -> list[_Option]:
    options = [_Option(state) for state in rule.initial]
    for _ in range(edges):
        options = [
            _Option(change[state], (*moves, move))
            for state, moves in options
            for move, (_, change, _) in enumerate(rule.moves)
            if state in change
        ]
    return [option for option in options if option.state in rule.final or not are_all]


def count_options(rule: EdgeRule, degree: int) -> int:
    """Without listing them, since a vertex of high degree may have too many."""
    ways = [int(state in rule.initial) for state in range(rule.states)]
    for _ in range(degree):
        before, ways = ways, [0] * rule.states
        for old, new in (pair for _, change, _ in rule.moves for pair in change.items()):
            ways[new] += before[old]
    return sum(ways[state] for state in rule.final)
