"""The solutions of any space that have one of some sizes.

Each state gets one entry for each size up to the largest that is allowed, so a budget of k costs
about k times the run without it (cpp/tables/sized_tables.hpp).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from cliquewidth.graphs.forms import Form, Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.semirings.cheapest import Cheapest
from cliquewidth.tables.program import Budget, CountingProgram, EntryFormat
from cliquewidth.tables.state_space import Goal, Optimizers, StateSpace


@dataclass(frozen=True)
class SizedSpace(StateSpace):
    inner: StateSpace
    wanted: range  # In ascending order. It may reach beyond the sizes that there are.

    separable = False

    @classmethod
    def of(cls, inner: StateSpace, wanted: range) -> "SizedSpace":
        return cls(inner.objective, inner.conditions, inner, wanted)

    @property
    def sizes(self) -> range:
        start, stop, step = self.wanted.start, self.wanted.stop, self.wanted.step
        return range(start if start >= 0 else start % step, min(stop, self.inner.largest + 1), step)

    def size(self, witness: Witness) -> int:
        return len(witness) if self.form == "edges" else list(witness).count(1)

    def least_cost_from(self, bound: float) -> float:
        """Where the cost goes with the size: that of the cheapest size that is not below the
        bound."""
        return min((c for c in map(self.cost_of_size, self.sizes) if c >= bound), default=math.inf)

    def less(self, taken: int) -> range:
        """The sizes that the rest of a solution may have, beside so many items."""
        return range(self.wanted.start - taken, self.wanted.stop - taken, self.wanted.step)

    @property
    def form(self) -> Form:  # type: ignore[override]
        return self.inner.form

    @property
    def tight_kind(self) -> Any:  # type: ignore[override]
        return self.inner.tight_kind

    @property
    def vertices(self) -> int:
        return self.inner.vertices

    @property
    def amounts(self) -> tuple[int, ...]:
        return self.inner.amounts

    @property
    def largest(self) -> int:
        return self.sizes[-1] if self.sizes else 0

    @property
    def dearest(self) -> int:
        return self.inner.dearest

    @property
    def cost_per_size(self) -> int:
        return self.inner.cost_per_size

    @property
    def most(self) -> int:
        """The chosen items decide a solution. Counted matchings have no items for their edges."""
        items = max(self.items, self.vertices**2) if self.form == "edges" else self.items
        commonest = math.comb(items, min(self.largest, items // 2))
        return min(self.inner.most, len(self.sizes) * commonest)

    @property
    def identity(self) -> list[Any]:
        return [self.inner.identity, [self.sizes.start, self.sizes.stop, self.sizes.step]]

    @property
    def _least(self) -> int:
        return self.inner._least

    def on(self, vertices: Sequence[int], part: Instance) -> "SizedSpace":
        """The part must be the whole, in another order."""
        return SizedSpace.of(self.inner.on(vertices, part), self.wanted)

    def items_of(self, vertices: Sequence[int], part: Instance) -> Sequence[int]:
        return self.inner.items_of(vertices, part)

    def for_slices(self, graph: Graph) -> "SizedSpace | None":
        inner = self.inner.for_slices(graph)
        return None if inner is None else SizedSpace.of(inner, self.wanted)

    def witness(self, colors: Sequence[int]) -> Witness:
        return self.inner.witness(colors)

    def cost(self, instance: Instance, witness: Witness) -> int:
        return self.inner.cost(instance, witness)

    def departure(self, goal: Goal) -> str | None:
        return self.inner.departure("ranked")

    def optimizers(self, ceiling: int | None, control: Control) -> Optimizers:
        return [Cheapest(self)]

    def program(self, entries: EntryFormat, signed: bool = False) -> CountingProgram:
        allowed = tuple(size in self.sizes for size in range(self.largest + 1))
        return self.inner.program(replace(entries, budget=Budget(self.amounts, allowed)), signed)
