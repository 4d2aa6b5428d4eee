"""Branch-and-cut for shortest tours, after Applegate, Bixby, Chvátal and Cook (2006).

At the root, cuts and local search take turns, and each edge that the gap rules out is discarded.
The local search follows the relaxation, whose edges are nearly those of a best tour.
"""

from collections import deque
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from cliquewidth.graphs import forms
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.exact.branch_and_cut import branch_and_cut
from cliquewidth.methods.exact.leaves import Leaves
from cliquewidth.methods.exact.search_tree import Point, SearchTree, is_gaining
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.methods.tours.held_karp import one_trees
from cliquewidth.methods.tours.lin_kernighan import FEWEST_VERTICES, tour_search
from cliquewidth.methods.tours.relaxation import OfTours
from cliquewidth.model.constraints.route import is_tour
from cliquewidth.model.encoding import Floats
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation

_MOST_EDGES = 5_000_000
# The first columns are so many edges of each kind at each vertex.
_FIRST_COLUMNS = 3
# The rounds of cuts between two pricings at the root, and the pricings that must show a gain.
_ROUNDS, _PRICINGS = 4, 2
# The share of all work that local search gets.
_SHARE_OF_SEARCH = 0.15


@subsolver(lambda instance: is_tour(instance) and instance.elements <= _MOST_EDGES, place="child")
def tour_cuts(instance: Instance, best: Incumbent, report: Reporter) -> None:
    if instance.vertices < FEWEST_VERTICES or not (trees := one_trees(instance, report.monitor)):
        branch_and_cut.run(instance, best, report)
        return
    columns = trees.promising(_FIRST_COLUMNS, report.monitor)
    if best.witness is not None:
        columns = np.union1d(columns, instance.graph.edge_numbers(instance.edges_of(best.witness)))
    lp = _Guided(instance, columns, best, report)
    lp.tighten()
    if not best.closed:
        SearchTree(lp, instance.cost, best).search()


class _Guided(OfTours):
    """The relaxation, with the local search and the tables that follow it."""

    def __init__(
        self, instance: Instance, columns: NDArray[np.integer], best: Incumbent, report: Reporter
    ) -> None:
        super().__init__(instance, columns, report)
        self._instance, self._best, self._leaves = instance, best, Leaves(instance, report.control)
        self._searched = 0

    def tighten(self) -> None:
        best, estimates = self._best, list[Fraction]()
        while True:
            for _ in range(_ROUNDS):
                x, estimate = self.estimate()
                if estimate >= best.cost - 1 or not self.cut(x):
                    break
            (point,) = deque(self.solve(best.cost), 1)
            best.prove(min(point.bound, best.cost), "branch-and-cut")
            estimates.append(point.estimate)
            if not best.closed and (tour := self.solution_near(point.x)) is not None:
                best.offer(tour, self._instance.cost(tour))
            if best.closed:
                return
            self.discard(point, best.cost)
            if not is_gaining(estimates, _PRICINGS, best.cost):
                return

    def solution_near(self, x: Floats) -> Witness | None:
        instance, monitor = self._instance, self._report.monitor
        whole = self._ends[x > 1 - 1e-6]
        if len(whole) == instance.vertices and (np.bincount(whole.ravel()) == 2).all():
            tour = forms.cycle_along(whole.tolist(), instance.vertices)
            if len(set(tour)) == instance.vertices:
                return tour
        work = int(_SHARE_OF_SEARCH * monitor.work) - self._searched
        if work < 10_000 * instance.vertices:
            return None
        start, used = monitor.work, self.edges[x > 1e-6]
        guide = tour_search(instance, used, None, start).advance(work // 8, monitor)
        found = tour_search(instance, self.edges[self._columns], guide, start).advance(
            work, monitor
        )
        self._searched += monitor.work - start
        return found

    def finished(self, point: Point, best: Incumbent) -> bool:
        if point.is_whole or best.cost - point.estimate < self.blur:
            rest = Transformation.to_edges(self._instance, self.edges[self.high])
            # Only the last digits of long weights are in doubt, which that method can tell.
            inner = Incumbent(cost=best.cost - rest.offset)
            branch_and_cut.run(rest.part, inner, self._report)
            if inner.witness is not None:
                best.offer(inner.witness, self._instance.cost(inner.witness))
            return inner.closed
        return self._leaves.finish_node(self.edges[self.high], best)
