"""Colourings in which the ends of each edge differ, and all colours are alike.

Tables may then tell the colours apart (`colors/space.py`), or not (`color_classes.py`).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, names_of
from cliquewidth.programs.color_classes import ChromaticPolynomial, ColorClasses, ColoringCount
from cliquewidth.programs.colors.cost import ColorProgram
from cliquewidth.programs.colors.rule import MAX_COLORS, Rule, too_many_colors
from cliquewidth.programs.colors.space import CheapestColoring, ColorSpace
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.counts import Count
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import Computation, EntryFormat
from cliquewidth.tables.state_space import Optimizers, StateSpace

# With so few colours, arrays of all colourings mostly beat sparse tables of colour classes, so the
# search looks for a plan that suits them. Beyond the second number they are not even considered.
_FEW_COLORS, _MOST_NAMED = 4, 16


@dataclass(frozen=True)
class ProperColorings(ColorSpace):
    """With q colours. The tight method runs on colour classes only if it is `by_classes`."""

    q: int
    by_classes: bool = False

    colors_alike = True

    @classmethod
    def of(cls, q: int, vertices: int, by_classes: bool = False) -> "ProperColorings":
        named = range(min(q, MAX_COLORS))
        rule = Rule(tuple(named), (1,) * len(named), tuple((c, c) for c in named))
        return cls(Objective.free(len(named), vertices), Conditions(), rule, q, by_classes)

    def unconditioned_on(self, vertices: Sequence[int]) -> ColorSpace:
        """In a slice, the colours are no longer alike."""
        return ColorSpace(self.objective.on(vertices), Conditions(), self.rule)

    def optimizers(self, ceiling: int | None, control: Control) -> Optimizers:
        if control.tight:
            return [ColorClasses(self.q, False) if self.by_classes else CheapestColoring(self)]
        classes = ColorClasses(q := min(self.q, max(self.vertices, 1)), prune=True)
        if q > _MOST_NAMED:
            return [classes]
        named = CheapestColoring(self.of(q, self.vertices))
        return [named, classes] if q <= _FEW_COLORS else [classes, named]

    def counters(self, optimal: bool, control: Control) -> Sequence[Computation[int]]:
        if control.tight:
            return []
        classes = ColoringCount(self.vertices, self.q)
        if self.q > _MOST_NAMED:
            return [classes]
        return [Count(self), classes] if self.q <= _FEW_COLORS else [classes, Count(self)]

    def program(self, entries: EntryFormat, signed: bool = False) -> ColorProgram:
        if self.q > MAX_COLORS:
            raise too_many_colors()
        return super().program(entries, signed)


@dataclass(frozen=True)
class ChromaticSpace(StateSpace):
    """With any number of colours, which is the cost. Tables take one number at a time."""

    separable = False

    @classmethod
    def of(cls, instance: Instance) -> "ChromaticSpace":
        return cls(Objective.free(1, len(names_of(instance))), Conditions())

    def cost(self, instance: Instance, witness: Witness) -> int:
        return len(set(witness))


def colors_to_beat(space: StateSpace, cost: float) -> int | None:
    """With how many colours a colouring would be news. None if the colours are not alike."""
    if isinstance(space, ProperColorings):
        return space.q
    return int(min(cost, space.vertices + 1)) - 1 if isinstance(space, ChromaticSpace) else None


def bound_without(space: StateSpace, q: int) -> float:
    """What follows for the cost if q colours do not suffice."""
    return q + 1 if isinstance(space, ChromaticSpace) else math.inf


def chromatic_polynomial_of(part: Instance) -> ChromaticPolynomial:
    """The sizes of its coefficients add up to the number of acyclic orientations (Stanley 1973).

    Each of those has its own out-degrees, which gives a bound.
    """
    n = len(names_of(part))
    degrees = part.degrees.tolist() if isinstance(part, Graph) else range(n)
    return ChromaticPolynomial(n, math.prod(degree + 1 for degree in degrees))
