"""What the search methods have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.tables.plans.plan import MAX_LABELS, Plan
from cliquewidth.widths.orders import Candidate

# What a turn is granted even if the search has no work left, so that every graph gets some plan.
_LEAST_TURN = SECOND // 2
_WORK_PER_ELEMENT = 4000


class SearchMethod(ABC):
    """An endless search that advances in turns, each about as long as all before it at most.

    `score` judges a plan quickly, and lower is better. `base` is the factor by which one more label
    raises it.
    """

    def __init__(
        self, graph: Graph, control: Control, base: float, score: Callable[[Plan], float]
    ) -> None:
        self.graph, self.control, self.base, self._score = graph, control, base, score
        self.best: Candidate | None = None
        self.best_score = float("inf")
        self.spent, self.most_labels = 0, MAX_LABELS
        self.exhausted = False
        self._turns = self.turns()

    @abstractmethod
    def turns(self) -> Iterator[None]:
        """Call `offer` with plans, and yield after each piece of work."""

    def advance(self, work_left: float) -> None:
        """Take a turn. One that overruns the work left ends the method.

        A large graph is granted enough for a few passes over it all the same.
        """
        start, graph = self.control.monitor.work, self.graph
        size = len(graph.names) + len(graph.edges)
        try:
            with self.control.allowing(max(work_left, _LEAST_TURN + _WORK_PER_ELEMENT * size)):
                self.exhausted = next(self._turns, True) is True
        except _native.OutOfWork:
            self.exhausted = True
        self.spent += self.control.monitor.work - start + 1

    def offer(self, candidate: Candidate | None) -> float:
        """Keep the candidate if it is the best so far. Returns its score."""
        if candidate is None:
            return float("inf")
        try:
            score = self._score(candidate.plan)
        except _native.TooWide:
            return float("inf")
        if score < self.best_score or self.best is None:
            self.best, self.best_score = candidate, score
        return score

    @property
    def useful_labels(self) -> int:
        """Plans that are far wider than the best are not worth finishing."""
        return (
            min(self.most_labels, 2 * self.best.plan.width + 8) if self.best else self.most_labels
        )
