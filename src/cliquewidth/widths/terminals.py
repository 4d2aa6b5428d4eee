"""The search for plans of terminals alone: tree decompositions. It suits sparse graphs."""

import math
from collections.abc import Iterator, Sequence
from itertools import count

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.recurrence import Estimate, Recurrence
from cliquewidth.widths import tree_decomposition
from cliquewidth.widths.method import SearchMethod
from cliquewidth.widths.orders import plan_order

# No table has this many terminals, so wider decompositions are not worth improving.
_HOPELESS = 100
# With so many vertices there may be time for one turn only, so that makes both quick orders. Small
# degrees give a strip more than twice its width, and take longer than the sweep.
_LONG, _THIN = 5000, 10
# Annealing takes these temperatures in turn, as no one of them suits every graph.
_HEATS = (0.1, 0.3, 0.05, 0.2)


class TerminalSearch(SearchMethod):
    """Starts from quick orders, then alternates fresh decompositions with annealing of the best.

    Annealing rotates the elimination forest to lower the sum of base^terminals over its subtrees.
    """

    is_strip = False
    # Do the states of a terminal depend on how many of its edges are made?
    edges_matter = False
    pairing = 0.0  # As a recurrence has it.

    def turns(self) -> Iterator[None]:
        graph, control, monitor = self.graph.native, self.control, self.control.monitor
        self._tree = _native.single_module(graph)
        if self.graph.start:
            self._try(self.graph.start)
        if graph.size >= _LONG:
            line = _native.sweep_order(graph, control.next_seed(), monitor)
            found = plan_order(self._tree, line, control, terminal=True, max_labels=_THIN)
            if found:
                self.is_strip = True
                self.offer(found)
                yield
        self._try(_native.min_degree_order(graph, _HOPELESS // 2, control.next_seed(), monitor))
        if graph.size < _LONG:
            yield
        self._try(_native.sweep_order(graph, control.next_seed(), monitor))
        if self.edges_matter and self.best:
            # A sweep crosses a lattice on the slant, where a terminal has half of its edges made.
            # The order in which the vertices were given mostly goes by rows.
            given, labels = range(graph.size), self.best.plan.width + 1
            self.offer(plan_order(self._tree, given, control, terminal=True, max_labels=labels))
        yield
        for turn in count():
            if self.best is None or self.best.plan.width > 3 * _HOPELESS:
                return
            work = max(self.spent // 4, 2000 * graph.size)
            fresh = self._fresh_order(turn, self.best.plan.width, work)
            if fresh is not None:
                self._try(fresh)
                yield
            if self.best.plan.width > _HOPELESS:
                if turn > 3:
                    return
                continue
            start = fresh if fresh is not None and turn % 2 else self.best.order
            heat, seed = _HEATS[turn % len(_HEATS)], control.next_seed()
            bases = self.base, self.base**self.pairing
            self._try(_native.anneal_forest(graph, start, *bases, heat, work, seed, monitor))
            yield

    def _fresh_order(self, turn: int, width: int, work: int) -> Sequence[int] | None:
        graph, control = self.graph, self.control
        affordable = min(8 * work, control.seconds_left * SECOND / 2)
        if turn % 3 == 0 and tree_decomposition.expected_work(graph, width) < affordable:
            return tree_decomposition.min_fill_order(graph, width, control)
        if turn % 3 == 1:
            steps = work // tree_decomposition.expected_work(graph, width, 1) * 3
            if steps and work < affordable:
                return tree_decomposition.flow_cutter_order(graph, width, steps, control)
        if turn % 6 == 2:
            return _native.sweep_order(graph.native, control.next_seed(), control.monitor)
        return None

    def _try(self, order: Sequence[int]) -> None:
        most = self.useful_labels
        self.offer(plan_order(self._tree, order, self.control, terminal=True, max_labels=most))


def improved_plan(
    graph: Graph, recurrence: Recurrence, work: float, control: Control
) -> Estimate | None:
    """After about so much work, from the graph's `start`. Memory past the limit costs time too."""

    def score(plan: Plan) -> float:
        estimate = recurrence.predict(plan, control)
        return estimate.work * math.sqrt(math.sqrt(max(estimate.memory / control.memory, 1)))

    search = TerminalSearch(graph, control, recurrence.bases[0], score)
    while not search.exhausted and (not search.spent or search.spent < work):
        search.advance(work - search.spent)
    return recurrence.predict(search.best.plan, control) if search.best else None
