"""Colourings in which the ends of each edge differ, and all colours are alike.

Tables may then tell the colours apart (`colors/colorings.py`), or not (`color_classes.py`).
"""

import math
from collections.abc import Sequence

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.distinct import Distinct, colorings, is_coloring
from cliquewidth.model.fixing import spelled_out
from cliquewidth.model.host import Host, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.rule import MAX_COLORS, too_many_colors
from cliquewidth.tables.program import Optimizers, Program
from cliquewidth.tables.programs.color_classes import (
    ChromaticPolynomial,
    ColorClasses,
    ColoringCount,
)
from cliquewidth.tables.programs.colors.colorings import CheapestColoring, Colorings
from cliquewidth.tables.programs.colors.cost import ColorRecurrence
from cliquewidth.tables.recurrence import Computation, EntryFormat
from cliquewidth.tables.semirings.counts import Count

# With so few colours, arrays of all colourings mostly beat sparse tables of colour classes, so the
# search looks for a plan that suits them. Beyond the second number they are not even considered.
_FEW_COLORS, _MOST_NAMED = 4, 16


class ProperColorings(Colorings):
    @staticmethod
    def suits(instance: Instance) -> bool:
        return is_coloring(instance) and instance.get(Distinct).q is not None

    @property
    def q(self) -> int:
        return self.instance.get(Distinct).q or 0

    def optimizers(self, ceiling: int | None) -> Optimizers:
        classes = ColorClasses(q := min(self.q, max(self.instance.vertices, 1)), prune=True)
        if q > _MOST_NAMED:
            return [classes]
        named = CheapestColoring(ProperColorings(colorings(self.instance.host, q)))
        return [named, classes] if q <= _FEW_COLORS else [classes, named]

    def counters(self, optimal: bool) -> Sequence[Computation[int]]:
        classes = ColoringCount(self.instance.vertices, self.q)
        if self.q > _MOST_NAMED:
            return [classes]
        return [Count(self), classes] if self.q <= _FEW_COLORS else [classes, Count(self)]

    def _recurrence(self, entries: EntryFormat, signed: bool) -> ColorRecurrence:
        if self.q > MAX_COLORS:
            raise too_many_colors()
        return super()._recurrence(entries, signed)

    def for_slices(self) -> Program | None:
        """In a slice, the colours are no longer alike."""
        return Colorings(spelled_out(self.instance.bare))


def chromatic_polynomial_of(part: Host) -> ChromaticPolynomial:
    """The sizes of its coefficients add up to the number of acyclic orientations (Stanley 1973).

    Each of those has its own out-degrees, which gives a bound.
    """
    n = len(names_of(part))
    degrees = part.degrees.tolist() if isinstance(part, Graph) else range(n)
    return ChromaticPolynomial(n, math.prod(degree + 1 for degree in degrees))
