"""Slices of a problem of colours. A sliced vertex restricts its neighbours, or meets their needs.

Its own need cannot be read off its colour. In a plain count, "has a supplier" is "any neighbours"
minus "no supplier", as in `programs/colors/rule.py`. Otherwise there is an option for each
neighbour that may be its first supplier.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.slicing.slices import Slice, Slices
from cliquewidth.tables.conditions import Conditions


class _Option(NamedTuple):
    color: int
    sign: int = 1
    others: int = 0  # So many of its first neighbours are no suppliers.
    supplied: bool = False  # Is the next one?


class ColorSlices(Slices[_Option]):
    """All needy colours must have the same suppliers."""

    def __init__(
        self, space: ColorSpace, graph: Graph, sliced: Sequence[int], signed: bool
    ) -> None:
        super().__init__(graph, sliced)
        self._space = space
        self.rest = graph.induced(self.kept)
        self._around = [sorted(graph.native.neighbors(v)) for v in sliced]
        self.options = [self.options_of(space, graph, v, signed) for v in sliced]
        self.model = space.unconditioned_on(self.kept)

    @staticmethod
    def options_of(space: ColorSpace, graph: Graph, v: int, signed: bool) -> list[_Option]:
        options, around = [], graph.native.neighbors(v)
        for color in sorted(space.conditions.allowed.get(v, range(space.colors))):
            if color not in space.rule.needy or v in space.conditions.excused:
                options.append(_Option(color))
            elif signed:
                options += [_Option(color), _Option(color, -1, len(around))]
            else:
                options += [_Option(color, 1, i, True) for i in range(len(around))]
        return options

    def _make(self, chosen: Sequence[_Option]) -> Slice | None:
        rule, every = self._space.rule, frozenset(range(self._space.colors))
        colors, excused = [option.color for option in chosen], set(self._space.conditions.excused)
        allowed = dict(self._space.conditions.allowed)
        allowed |= {v: frozenset([color]) for v, color in zip(self.sliced, colors, strict=True)}
        for option, around in zip(chosen, self._around, strict=True):
            beside = every - {d for c, d in rule.forbidden if c == option.color}
            for i, w in enumerate(around):
                left = allowed.get(w, every) & beside
                if i < option.others:
                    left -= rule.supplying
                elif i == option.others and option.supplied:
                    left &= rule.supplying
                if not left:
                    return None
                allowed[w] = left
            if option.color in rule.supplying:
                excused.update(around)
        conditions = Conditions(allowed, frozenset(excused)).on(self.kept)
        cost = self._space.objective.on(self.sliced).cost(colors)
        sign = (-1) ** sum(option.sign < 0 for option in chosen)
        sign *= self._space.sign_of(dict(zip(self.sliced, colors, strict=True)))
        if negative := self._space.negative:  # Those vertices have no part in the size.
            colors = [0 if negative[v] else c for v, c in zip(self.sliced, colors, strict=True)]
        return Slice(replace(self.model, conditions=conditions), colors, cost, sign)
