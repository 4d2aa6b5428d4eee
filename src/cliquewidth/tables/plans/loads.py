"""Which vertices weigh most on the tables of a plan."""

from collections.abc import Callable, Sequence

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.tables.plans.plan import Plan

# Tables so much smaller than the largest have no say.
_NEGLIGIBLE = 1e-4
# A vertex to branch on is judged by so many of the largest tables. Each of its neighbours is taken
# to save this share more, as the next search then has more freedom (the study `cubic`).
_TABLES_WITH_A_SAY = 100
_GAIN_PER_NEIGHBOR = 0.05


class Loads:
    """The sizes of the large tables as vertices are sliced, in shares of the largest at the start.

    A terminal multiplies a table by the `base`, and slicing it divides the table by the `gain`. The
    plan is for the vertices that are `kept`, of which about `wanted` will be sliced.
    """

    def __init__(
        self, plan: Plan, kept: Sequence[int], base: float, gain: float, wanted: int
    ) -> None:
        sizes = base ** (plan.terminals.astype(np.float64) - plan.width)
        (steps,) = np.nonzero(sizes >= _NEGLIGIBLE / gain**wanted)
        bags = [plan.native.terminals_at(step) for step in steps.tolist()]
        tables = np.repeat(np.arange(len(bags)), list(map(len, bags)))
        members = np.array([v for bag in bags for v in bag], np.int64)
        real = members < len(kept)
        self._tables, self._members = tables[real], np.array(kept, np.int64)[members[real]]
        self._sizes, self._gain = sizes[steps], gain

    @property
    def largest(self) -> float:
        return float(self._sizes.max())

    @property
    def total(self) -> float:
        return float(self._sizes.sum())

    def slice(self, v: int) -> None:
        own = self._members == v
        self._sizes[self._tables[own]] /= self._gain
        self._tables, self._members = self._tables[~own], self._members[~own]

    def slice_best(self, options: Callable[[int], int]) -> int | None:
        """Takes the vertex of a largest table that adds least to the work of all slices."""
        if not len(self._members):
            return None
        sizes = self._sizes[self._tables]
        candidates = np.unique(self._members[sizes >= 0.99 * sizes.max()])
        saved = np.bincount(self._members, sizes)[candidates] * (1 - 1 / self._gain)
        counts = np.array([min(options(v), 2**60) for v in candidates.tolist()], np.float64)
        self.slice(best := int(candidates[(counts * (self.total - saved)).argmin()]))
        return best


def busiest(plan: Plan, graph: Graph) -> int:
    """The vertex on which to branch for independent sets: it leaves the least work on this plan.

    One branch loses the vertex, and the other its neighbours too.
    """
    steps = np.argsort(-plan.terminals, kind="stable")[:_TABLES_WITH_A_SAY]
    holds = np.zeros((len(graph.names), len(steps)))
    for column, step in enumerate(steps.tolist()):
        holds[plan.native.terminals_at(step), column] = 1
    near = holds.copy()
    for tails, heads in (graph.edges.T, graph.edges.T[::-1]):
        np.add.at(near, tails, holds[heads])
    sizes = np.exp2(plan.terminals[steps] - plan.width)
    work = ((np.exp2(-holds) + np.exp2(-near)) * sizes).sum(axis=1)
    return int((work * (1 - _GAIN_PER_NEIGHBOR) ** graph.degrees).argmin())
