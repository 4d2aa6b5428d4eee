"""Shares the time for one part among its tables, their rivals and the outside solvers.

The search for a plan comes first, and if that soon promises a short run, nothing else happens.
Otherwise the part is *wide*. Each method then has a clock, which its work advances in inverse
proportion to its share, and the method whose clock is earliest takes the next turn.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from cliquewidth.instances.instance import fits_as_graph, is_cheap_to_list
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.outside import MEMORY_SHARE, ChildSolver
from cliquewidth.solving.planning import Outlook
from cliquewidth.solving.problem import ExactMethod, Model, Rival
from cliquewidth.solving.refusal import TooWide

# The last of the methods that may run.
Reach: TypeAlias = Literal["shortcuts", "tables", "rivals", "outside"]

# These trade the speed on narrow graphs (the benchmark's study `alone`) against that on wide ones.
# The search has the first amount to itself, and a run of the second is short. Each has a fixed
# part, one for each vertex and one for each vertex or edge.
_HEAD_START, _SHORT_RUN = (SECOND // 25, 1500, 500), (2 * SECOND, 30_000, 2000)
# A plan with less than this work is often a step away from a short run, so the head start grows.
_PROMISING, _LONGER_START = 300 * SECOND, SECOND // 4
# Before a longer run, the rivals get this share of its work, which is lost if they fail.
_SHARE_OF_RUN = 1 / 4
# The search's share falls when its best plan would take so long.
_FAR_OFF, _SHARE_IF_FAR_OFF = 10**5 * SECOND, 0.15
# The share of a method that gains nothing is halved after so much work, and has a floor.
_PATIENCE, _LEAST_SHARE = SECOND // 10, 0.1
# The rivals get this much before a child process is worth its start, which takes the second amount.
_BEFORE_OUTSIDE, _STARTING = SECOND // 25, SECOND // 3
# An outside solver is expected to do this much while all other methods together do 1. If that is
# too high, they wait for it. If it is too low, its proof waits for them.
_OUTSIDE_PACE = 1.6
_MOST_CHILDREN = 2
# A memory limit below this leaves no room for other methods either.
_LEAST_MEMORY = 2**16
# With more vertices and edges, the first turn of the search takes seconds. Whoever accepts the best
# so far gets a solution and a bound before that.
_HUGE = 500_000
# On a fast machine, tables do up to so many times `SECOND` in a second.
_FASTEST = 2.5


@dataclass(eq=False)
class _Contender:
    rival: Rival
    turns: Iterator[None]
    clock: float = 0
    spent: int = 0
    gained_at: int = 0

    @property
    def share(self) -> float:
        idle = (self.spent - self.gained_at) / (self.gained_at + _PATIENCE)
        return self.rival.share * (max(1 / (1 + idle), _LEAST_SHARE) if self.rival.fades else 1)


class Schedule:
    """`children` is shared among the schedules of one question, to limit their number."""

    def __init__(
        self,
        model: Model[Any],
        exact: ExactMethod,
        reach: Reach,
        children: set[ChildSolver],
        control: Control,
    ) -> None:
        self.model, self.best, self.outlook, self.wide = model, Incumbent(), Outlook(), False
        self._methods, self._reach, self._control = model.methods, reach, control
        self._exact = exact(model, self.best, control)
        self._exact_spent, self._exact_clock = 0, 0.0
        self._refusal: TooWide | None = None
        self._rivals = [
            _Contender(r, r.run(model, self.best, control)) for r in self._methods.rivals
        ]
        self._rivals_spent = 0.0
        self._unstarted = list(self._methods.outside) if reach == "outside" else []
        self._all_children = children
        self._children: dict[ChildSolver, float] = {}  # With their clocks.

    @property
    def end_in_sight(self) -> bool:
        return not self.wide or self.outlook.work < math.inf

    @property
    def _stage(self) -> str:
        return "looking for a first solution" if self.best.witness is None else "closing the gap"

    def take_shortcuts(self) -> None:
        control = self._control
        if not control.tight and is_cheap_to_list(self.model.instance):
            for shortcut in self._methods.shortcuts:
                if not self.best.closed:
                    control.begin(self._stage)
                    shortcut(self.model, self.best, control)
            if control.anytime and self._reach == "outside" and self.model.size > _HUGE:
                self.open()

    def turns_wide(self) -> bool:
        """True once, when the tables are no longer left to themselves."""
        control = self._control
        if self.wide or self._reach not in ("rivals", "outside"):
            return False
        if control.memory < _LEAST_MEMORY:
            return False
        if self._refusal:
            self.wide = fits_as_graph(self.model.instance)
        # Whoever gives a checkpoint or an executor wants them used.
        elif not (control.checkpoint or control.executor) and is_cheap_to_list(self.model.instance):
            short = self._scaled(*_SHORT_RUN)
            head_start, estimate = self._scaled(*_HEAD_START), self.outlook.estimate
            if estimate and estimate.work < _PROMISING:
                head_start += _LONGER_START
            started = self._exact_spent > head_start
            costly = self._run_work() > short or self._exact_spent > short
            # The outlook of one case tells nothing of how many are still to come.
            endless = started and self._methods.branching is not None
            self.wide = endless or (costly and (started or self.outlook.ready))
        return self.wide

    def open(self, afresh: bool = False, bounds: bool = True) -> None:
        """Gives each rival that opens its first turn. After a limit, they must start afresh.

        Without `bounds`, it stops at the first solution.
        """
        if (is_cheap_to_list if afresh else fits_as_graph)(self.model.instance):
            for contender in [c for c in self._rivals if c.rival.opens and (afresh or not c.spent)]:
                if afresh:
                    contender.turns = contender.rival.run(self.model, self.best, self._control)
                if not self.best.closed and (bounds or self.best.witness is None):
                    self._advance_rival(contender)

    def take_turn(self) -> None:
        if not self.wide:
            return self._advance_exact()
        self._start_child()
        clocks: dict[Any, float] = {c: c.clock for c in self._rivals}
        clocks.update(self._children)
        earlier_cases = self._exact_spent if self._methods.branching else 0
        if not clocks or self._rivals_spent >= _SHARE_OF_RUN * (earlier_cases + self._run_work()):
            return self._run_exact()
        if not (self._refusal or self.outlook.ready):
            # A turn of the search may take as long as all before it, and is not interrupted.
            clocks[None] = self._exact_clock + self._exact_spent / self._exact_share()
        earliest = min(clocks, key=clocks.__getitem__)
        if isinstance(earliest, ChildSolver):
            self._advance_child(earliest)
        elif earliest:
            self._advance_rival(earliest)
        else:
            self._advance_exact()

    def stop_children(self, drain: bool = False) -> None:
        while self._children:
            child, _ = self._children.popitem()
            self._all_children.discard(child)
            child.stop(drain)

    def _scaled(self, fixed: int, per_vertex: int, per_element: int) -> int:
        vertices: int = self.model.space.vertices
        return fixed + per_vertex * vertices + per_element * self.model.size

    def _run_work(self) -> float:
        """That of the tables, or infinite if they would not end in time."""
        in_time = self.outlook.work < self._work_left() or self._control.executor
        return self.outlook.work if in_time else math.inf

    def _work_left(self) -> float:
        return _FASTEST * self._control.time_limit * SECOND - self._control.monitor.work

    def _run_exact(self) -> None:
        estimate, own_share = self.outlook.estimate, 1 - _MOST_CHILDREN * MEMORY_SHARE
        if self.outlook.ready and estimate:
            # A run that is sure to close the part in time gets all processors.
            last = not (estimate.guessed or self._methods.exact or self._methods.branching)
            soon = last and self._run_work() * _FASTEST < self._work_left()
            if soon or estimate.memory > own_share * self._control.memory:
                self.stop_children()
        self._advance_exact()

    def _exact_share(self) -> float:
        estimate = self.outlook.estimate
        return 1 if estimate and estimate.work < _FAR_OFF else _SHARE_IF_FAR_OFF

    def _advance_exact(self) -> None:
        if self._refusal:
            raise self._refusal
        start = self._control.monitor.work
        try:
            self.outlook = next(self._exact, self.outlook)
        except TooWide as refusal:
            self._refusal, self.outlook = refusal, Outlook(estimate=self.outlook.estimate)
        work = self._control.monitor.work - start + 1
        self._exact_spent += work
        self._exact_clock += work / self._exact_share() if self.wide else 0

    def _advance_rival(self, contender: _Contender) -> None:
        best, monitor = self.best, self._control.monitor
        start, before = monitor.work, (best.cost, best.bound)
        self._control.begin(self._stage)
        if next(contender.turns, True):
            self._rivals.remove(contender)
        work = monitor.work - start + 1
        contender.clock += work / contender.share
        contender.spent += work
        self._rivals_spent += work
        if before != (best.cost, best.bound):
            contender.gained_at = contender.spent

    def _outside_share(self) -> float:
        """Where two children want the processors, methods that have faded make way."""
        searching = not (self._refusal or self.outlook.ready)
        others = sum(c.share for c in self._rivals) + (self._exact_share() if searching else 0)
        return _OUTSIDE_PACE * max(others, 1 if len(self._children) > 1 else _LEAST_SHARE)

    def _start_child(self) -> None:
        for child in self._children:
            child.feed()
        if self._rivals and self._rivals_spent < _BEFORE_OUTSIDE:
            return
        while self._unstarted and len(self._all_children) < _MOST_CHILDREN:
            if not (solver := self._unstarted.pop(0)).suits(model := self.model):
                continue
            now = min((contender.clock for contender in self._rivals), default=self._exact_clock)
            with suppress(OSError):  # Where no process can be started, the other methods go on.
                child = ChildSolver(solver.run, model.graph, model.space, self.best, self._control)
                self._all_children.add(child)
                self._children[child] = now + _STARTING / self._outside_share()

    def _advance_child(self, child: ChildSolver) -> None:
        self._control.begin(self._stage)
        if (work := child.next_report()) is None:
            del self._children[child]
            self._all_children.discard(child)
            return child.stop()
        self._children[child] += work / self._outside_share()
        self._rivals_spent += work / _MOST_CHILDREN if self._rivals else work
