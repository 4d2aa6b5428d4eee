"""Shares the time for one part among its tables and its subsolvers.

The search for a plan comes first, and if that soon promises a short run, nothing else happens.
Otherwise the part is *wide*. Each method then has a clock, which its work advances in inverse
proportion to its share, and the method whose clock is earliest takes the next turn.
"""

import math
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import Any, Literal, TypeAlias

from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Outlook, Subsolver
from cliquewidth.model.host import fits_as_graph, is_cheap_to_list
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.refusals import TooWide
from cliquewidth.solving.by_tables import by_tables
from cliquewidth.solving.contender import LEAST_SHARE, Contender
from cliquewidth.solving.outside import MEMORY_SHARE, ChildSolver
from cliquewidth.solving.strategy import strategy_of

# The last of the methods that may run.
Reach: TypeAlias = Literal["shortcuts", "tables", "turns", "children"]

# These trade the speed on narrow graphs (the benchmark's study `alone`) against that on wide ones.
# The search has the first amount to itself, and a run of the second is short. Each has a fixed
# part, one for each vertex and one for each vertex or edge.
_HEAD_START, _SHORT_RUN = (SECOND // 25, 1500, 500), (2 * SECOND, 30_000, 2000)
# A plan with less than this work is often a step away from a short run, so the head start grows.
_PROMISING, _LONGER_START = 300 * SECOND, SECOND // 4
# Where a search of our own leads and there is no plan yet, it is so many times shorter.
_HASTE_IF_LED = 10
# Before a longer run, the subsolvers get this share of its work, which is lost if they fail.
_SHARE_OF_RUN = 1 / 4
# The search's share falls when its best plan would take so long.
_FAR_OFF, _SHARE_IF_FAR_OFF = 10**5 * SECOND, 0.15
# The others get this much before a child process is worth its start, which takes the second amount.
_BEFORE_OUTSIDE, _STARTING = SECOND // 50, SECOND // 12
# Where a search of our own leads, the children wait until it has had so much.
_BEFORE_OUTSIDE_IF_LED = SECOND // 2
# An outside solver is expected to do this much while all other methods together do 1. If that is
# too high, they wait for it. If it is too low, its proof waits for them.
_OUTSIDE_PACE = 1.6
# A child is taken to be slower beside an earlier one or a search that leads, which must not wait.
_MOST_CHILDREN, _PACE_OF_SECOND = 2, 0.3
# The log gives a child the time of its own processor, and has a line for ours.
_WAITING = "waiting for children"
# A memory limit below this leaves no room for other methods either.
_LEAST_MEMORY = 2**16
# With more vertices and edges, the first turn of the search takes seconds. Whoever accepts the best
# so far gets a solution and a bound before that.
_HUGE = 500_000
# On a fast machine, tables do up to so many times `SECOND` in a second.
_FASTEST = 2.5


class Schedule:
    """The `closer` is the one method that is sure to close the gap: mostly, the tables.

    `children` is shared among the schedules of one question, to limit their number. `status` gives
    the value and the bound of the whole, for the log.
    """

    def __init__(
        self,
        instance: Instance,
        closer: Subsolver,
        reach: Reach,
        children: set[ChildSolver],
        status: Callable[[], str],
        control: Control,
    ) -> None:
        self.instance, self.best, self.outlook, self.wide = instance, Incumbent(), Outlook(), False
        self._strategy, self._reach, self._control = strategy_of(control), reach, control
        self._closer, self._closer_turns = closer, closer.turns(instance, self.best, control)
        self._in_cases = self._strategy.branching(instance) is not None
        self._closer_spent, self._closer_clock = 0, 0.0
        self._refusal: TooWide | None = None
        self._is_reduced = False
        self._others_spent, self._status = 0.0, status
        self._all_children = children
        self._children: dict[ChildSolver, float] = {}  # With their clocks.

    @cached_property
    def _contenders(self) -> list[Contender]:
        suiting = self._strategy.suiting(self.instance, "turns")
        return [
            Contender(
                s,
                s.turns(self.instance, self.best, self._control),
                bool(s.leads and s.leads(self.instance)),
            )
            for s in suiting
        ]

    @cached_property
    def _is_led(self) -> bool:
        return self._strategy.has_leader(self.instance)

    @cached_property
    def _unstarted(self) -> list[Subsolver]:
        return self._strategy.suiting(self.instance, "child") if self._reach == "children" else []

    @property
    def end_in_sight(self) -> bool:
        return not self.wide or self.outlook.work < math.inf

    @property
    def _stage(self) -> str:
        return "looking for a first solution" if self.best.witness is None else "closing the gap"

    def take_shortcuts(self) -> None:
        control = self._control
        if is_cheap_to_list(self.instance.host):
            for shortcut in self._strategy.suiting(self.instance, "shortcut"):
                if not self.best.closed:
                    control.begin(self._stage)
                    with self._credit(shortcut.name):
                        deque(shortcut.turns(self.instance, self.best, control), 0)
            if control.anytime and self._reach == "children" and self.instance.elements > _HUGE:
                self.open()

    @property
    def _may_turn_wide(self) -> bool:
        return self._reach in ("turns", "children") and self._control.memory >= _LEAST_MEMORY

    def wants_reduction(self) -> bool:
        """True once, when the tables have turned out to cost more than a wide reduction."""
        if self._is_reduced or not self._may_turn_wide:
            return False
        control, enough = self._control, self._scaled(*_HEAD_START)
        is_left_alone = (
            control.checkpoint or control.executor or not isinstance(self.instance.host, Graph)
        )
        is_costly = self._closer_spent > enough / 2 and self.outlook.work > 4 * enough
        self._is_reduced = self.wide or (is_costly and not is_left_alone)
        return self._is_reduced

    def turns_wide(self) -> bool:
        """True once, when the tables are no longer left to themselves."""
        control = self._control
        if self.wide or not self._may_turn_wide:
            return False
        if self._refusal:
            self.wide = fits_as_graph(self.instance.host)
        # Whoever gives a checkpoint or an executor wants them used.
        elif not (control.checkpoint or control.executor) and is_cheap_to_list(self.instance.host):
            short = self._scaled(*_SHORT_RUN)
            head_start, estimate = self._scaled(*_HEAD_START), self.outlook.estimate
            if self._is_led and estimate is None:
                head_start //= _HASTE_IF_LED
            if estimate and estimate.work < _PROMISING:
                head_start += _LONGER_START
            started = self._closer_spent > head_start
            costly = self._run_work() > short or self._closer_spent > short
            # The outlook of one case tells nothing of how many are still to come.
            endless = started and self._in_cases
            self.wide = endless or (costly and (started or self.outlook.ready))
            if self._closer_spent > self._scaled(*_HEAD_START) and self._run_work() > short:
                self._start_racers()
        return self.wide

    def open(self, afresh: bool = False, bounds: bool = True) -> None:
        """Gives each subsolver that opens its first turn. After a limit, they must start afresh.

        Without `bounds`, it stops at the first solution.
        """
        if (is_cheap_to_list if afresh else fits_as_graph)(self.instance.host):
            for contender in [
                c for c in self._contenders if c.subsolver.opens and (afresh or not c.spent)
            ]:
                if afresh:
                    contender.turns = contender.subsolver.turns(
                        self.instance, self.best, self._control
                    )
                if not self.best.closed and (bounds or self.best.witness is None):
                    self._advance_contender(contender)

    def take_turn(self) -> None:
        for child in (child for child in self._children if child.has_news):
            return self._advance_child(child)
        if not self.wide:
            if self.outlook.ready:
                self.stop_children()
            return self._advance_closer()
        self._start_child()
        clocks: dict[Any, float] = {c: c.clock for c in self._contenders}
        clocks.update(self._children)
        earlier_cases = self._closer_spent if self._in_cases else 0
        if not clocks or self._others_spent >= _SHARE_OF_RUN * (earlier_cases + self._run_work()):
            return self._run_closer()
        if not (self._refusal or self.outlook.ready):
            # A turn of the search may take as long as all before it, and is not interrupted.
            clocks[None] = self._closer_clock + self._closer_spent / self._closer_share()
        earliest = min(clocks, key=clocks.__getitem__)
        if isinstance(earliest, ChildSolver):
            self._advance_child(earliest)
        elif earliest:
            self._advance_contender(earliest)
        else:
            self._advance_closer()

    def close_ahead(self) -> None:
        """For the last part only, since the turns that it saves would shift those of the others."""
        for child in self._children:
            if found := child.proof_ahead():
                with self._credit(child.name, _WAITING):
                    self.best.prove(found.bound, found.proof, found.reason)
                return self.stop_children()

    def stop(self, drain: bool) -> None:
        """A method that takes turns may have children of its own."""
        self.stop_children(drain)
        for contender in self._contenders if self.wide else ():
            if contender.subsolver.has_children and isinstance(contender.turns, Generator):
                contender.turns.close()

    def stop_children(self, drain: bool = False) -> None:
        while self._children:
            child, _ = self._children.popitem()
            self._all_children.discard(child)
            with self._credit(child.name, _WAITING):
                child.stop(drain)
            self._control.ledger.add_time(child.name, child.seconds)

    @contextmanager
    def _credit(self, method: str, timed_as: str | None = None) -> Iterator[None]:
        best, ledger = self.best, self._control.ledger
        cost, bound = best.cost, best.bound
        with ledger.timing(timed_as or method):
            yield
        if ledger.is_open and (cost, bound) != (best.cost, best.bound):
            gains = {"solution": best.cost < cost, "bound": best.bound > bound}
            news = " and ".join(f"a better {what}" for what in gains if gains[what])
            news = "there is no solution" if best.bound == math.inf else news + self._status()
            ledger.note(method, {f"better {what}s": int(gains[what]) for what in gains}, news)

    def _scaled(self, fixed: int, per_vertex: int, per_element: int) -> int:
        return fixed + per_vertex * self.instance.vertices + per_element * self.instance.elements

    def _run_work(self) -> float:
        """That of the tables, or infinite if they would not end in time."""
        in_time = self.outlook.work < self._work_left() or self._control.executor
        return self.outlook.work if in_time else math.inf

    def _work_left(self) -> float:
        return _FASTEST * self._control.time_limit * SECOND - self._control.monitor.work

    def _run_closer(self) -> None:
        estimate, own_share = self.outlook.estimate, 1 - _MOST_CHILDREN * MEMORY_SHARE
        if self.outlook.ready and estimate:
            # A run that is sure to close the part in time gets all processors.
            last = not estimate.guessed and self._closer.run is by_tables
            soon = last and self._run_work() * _FASTEST < self._work_left()
            if soon or estimate.memory > own_share * self._control.memory:
                self.stop_children()
        self._advance_closer()

    def _closer_share(self) -> float:
        estimate = self.outlook.estimate
        return 1 if estimate and estimate.work < _FAR_OFF else _SHARE_IF_FAR_OFF

    def _advance_closer(self) -> None:
        if self._refusal:
            raise self._refusal
        start = self._control.monitor.work
        try:
            with self._credit(self._closer.name):
                self.outlook = next(self._closer_turns, self.outlook)
        except TooWide as refusal:
            self._refusal, self.outlook = refusal, Outlook(estimate=self.outlook.estimate)
        work = self._control.monitor.work - start + 1
        self._closer_spent += work
        self._closer_clock += work / self._closer_share() if self.wide else 0

    def _advance_contender(self, contender: Contender) -> None:
        best, monitor = self.best, self._control.monitor
        start, before = monitor.work, (best.cost, best.bound)
        self._control.begin(self._stage)
        with self._credit(contender.subsolver.name):
            if next(contender.turns, True):
                self._contenders.remove(contender)
        work = monitor.work - start + 1
        contender.clock += work / contender.share
        contender.spent += work
        self._others_spent += work
        if before != (best.cost, best.bound):
            contender.gained_at = contender.spent

    def _outside_share(self) -> float:
        """Where two children want the processors, methods that have faded make way."""
        searching = not (self._refusal or self.outlook.ready)
        others = sum(c.share for c in self._contenders) + (self._closer_share() if searching else 0)
        return _OUTSIDE_PACE * max(others, 1 if len(self._children) > 1 else LEAST_SHARE)

    def _start_racers(self) -> None:
        """Their start takes longer than the first turns of the others. It would be lost if the part
        gave way to others."""
        may_give_way = not self._is_reduced and any(
            one.wide and one.suits(self.instance) for one in self._strategy.reductions
        )
        if self._control.threads > 1 and not may_give_way and any(s.races for s in self._unstarted):
            self._start_child(at_once=True)

    def _start_child(self, at_once: bool = False) -> None:
        for child in self._children:
            child.feed()
        delay = _BEFORE_OUTSIDE_IF_LED if self._is_led else _BEFORE_OUTSIDE
        if not at_once and self._contenders and self._others_spent < delay:
            return
        while self._unstarted and len(self._all_children) < _MOST_CHILDREN:
            solver = self._unstarted.pop(0)
            now = min(
                (contender.clock for contender in self._contenders), default=self._closer_clock
            )
            with suppress(OSError):  # Where no process can be started, the other methods go on.
                child = ChildSolver(solver, self.instance, self.best, self._control)
                self._all_children.add(child)
                self._children[child] = now + _STARTING / self._outside_share()

    def _advance_child(self, child: ChildSolver) -> None:
        self._control.begin(self._stage)
        with self._credit(child.name, _WAITING):
            work = child.next_report()
        if work is None:
            del self._children[child]
            self._all_children.discard(child)
            self._control.ledger.add_time(child.name, child.seconds)
            return child.stop()
        is_second = self._is_led or child is not next(iter(self._children))
        self._children[child] += (
            work / self._outside_share() / (_PACE_OF_SECOND if is_second else 1)
        )
        self._others_spent += work / _MOST_CHILDREN if self._contenders else work
