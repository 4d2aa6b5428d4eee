"""Slices that fix the colours of some vertices, for any constraints that can be fixed.

The need of a sliced vertex cannot be read off its colour. In a plain count, "has a supplier" is
"any neighbours" minus "no supplier", as in `tables/programs/colors/states.py`. Otherwise there is
an option for each neighbour that may be its first supplier.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cliquewidth.model.constraints.needs import excused_in
from cliquewidth.model.fixing import fixing_of
from cliquewidth.model.instance import Instance
from cliquewidth.solving.slicing.slices import Slice, Slices
from cliquewidth.tables.program import Program


class _Option(NamedTuple):
    color: int
    sign: int = 1
    others: int = 0  # So many of its first neighbours are no suppliers.
    supplied: bool = False  # Is the next one?


class VertexSlices(Slices[_Option]):
    def __init__(self, program: Program, sliced: Sequence[int], signed: bool, halved: bool) -> None:
        """If they are `halved`, the first vertex has colour 0, as each has a mirror image."""
        super().__init__(program, sliced)
        instance = program.instance
        self._fixing = fixing_of(instance, sliced)
        self.rest, self.kept = self._fixing.rest, self._fixing.kept
        self._around = [sorted(instance.graph.native.neighbors(v)) for v in sliced]
        options = [color_options(instance, v, signed) for v in sliced]
        self.options = [options[0][:1], *options[1:]] if halved else options

    def _make(self, chosen: Sequence[_Option]) -> Slice:
        rule, narrower = self.program.instance.rule, dict[int, frozenset[int]]()
        others = frozenset(range(rule.colors)) - rule.supplying
        for option, around in zip(chosen, self._around, strict=True):
            wanted = [others] * option.others + [rule.supplying] * option.supplied
            for w, colors in zip(around, wanted, strict=False):
                narrower[w] = narrower.get(w, colors) & colors
        fixing = self._fixing.at([option.color for option in chosen], narrower)
        return self._of(fixing._replace(sign=fixing.sign * math.prod(o.sign for o in chosen)))


def color_options(instance: Instance, v: int, signed: bool) -> list[_Option]:
    options, degree = [], int(instance.graph.degrees[v])
    for color in sorted(instance.allowed.get(v, range(instance.colors))):
        if color not in instance.rule.needy or v in excused_in(instance):
            options.append(_Option(color))
        elif signed:
            options += [_Option(color), _Option(color, -1, degree)]
        else:
            options += [_Option(color, 1, i, True) for i in range(degree)]
    return options
