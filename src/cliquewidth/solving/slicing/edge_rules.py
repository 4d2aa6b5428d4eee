"""Slices of the sets of edges that keep a rule at each vertex, such as matchings.

A sliced vertex makes the moves of all its edges. The order of moves does not matter, so a neighbour
may take them last. That only changes the states in which the neighbour may end.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

from cliquewidth.graphs.forms import Witness, gathered
from cliquewidth.model.instance import Infeasible
from cliquewidth.model.transformation import Transformation
from cliquewidth.solving.slicing.slices import Slice, Slices
from cliquewidth.tables.programs.edge_rules import EdgeRule, EdgeRules


class _Option(NamedTuple):
    state: int
    moves: tuple[int, ...] = ()


class EdgeRuleSlices(Slices[_Option]):
    """An edge between two sliced vertices is left to the first of them."""

    def __init__(self, program: EdgeRules, sliced: Sequence[int]) -> None:
        super().__init__(program, sliced)
        whole, graph, self._rule = program.instance, program.instance.graph, program.rule
        self.kept = sorted(set(range(whole.vertices)).difference(sliced))
        self.rest = whole.on(self.kept, graph.induced(self.kept))
        self._around = [
            [w for w in graph.native.neighbors(v) if w not in sliced[:i]]
            for i, v in enumerate(sliced)
        ]
        self.options = [
            _options(self._rule, len(around), len(around) == len(graph.native.neighbors(v)))
            for v, around in zip(sliced, self._around, strict=True)
        ]
        self._pairs = [
            (v, w) for v, around in zip(sliced, self._around, strict=True) for w in around
        ]
        self._decided = whole.objective.on(
            (whole.vertices + graph.edge_numbers(self._pairs)).tolist()
        )

    def _make(self, chosen: Sequence[_Option]) -> Slice:
        rule, colors = self._rule, list[int]()
        ends = dict.fromkeys([*self.sliced, *self.kept], frozenset(rule.final))
        for v, option, around in zip(self.sliced, chosen, self._around, strict=True):
            if option.state not in ends[v]:
                raise Infeasible
            for w, move in zip(around, option.moves, strict=True):
                color, _, change = rule.moves[move]
                colors.append(color)
                ends[w] = frozenset(old for old, new in change.items() if new in ends[w])
        if not all(ends.values()):
            raise Infeasible
        part = replace(self.rest, allowed=dict(enumerate(map(ends.__getitem__, self.kept))))
        taken = [(min(pair), max(pair)) for pair in compress(self._pairs, colors)]

        def lift(found: Witness) -> Witness:
            return [*gathered("edges", [(self.kept, found)]), *taken]

        offset = self._decided.cost(colors)
        return self._of(Transformation([part.beside(len(taken))], offset, lift, size=len(taken)))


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
