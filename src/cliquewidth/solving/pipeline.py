"""The driver: reduce, split, plan, run and lift. The questions then check what it returns."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Outlook, Subsolver
from cliquewidth.model.host import is_cheap_to_list
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.transformation import Transformation, check_lifted
from cliquewidth.runtime.control import Control
from cliquewidth.solving.by_tables import by_tables
from cliquewidth.solving.outside import ChildSolver
from cliquewidth.solving.reducing import is_slow_to_reduce, reduce, reduce_wide
from cliquewidth.solving.schedule import Reach, Schedule
from cliquewidth.solving.strategy import strategy_of

# With more parts, the log does not add up their values at each gain.
_MOST_PARTS_TO_SHOW = 1000


class _Division(NamedTuple):
    """The parts that an instance has given way to, and how to put its solution together."""

    schedules: list[Schedule]
    offset: int
    assemble: Callable[[], Witness | None]


class Optimization:
    """The search for one best solution. It can be stopped after any turn, and asked for `best`.

    Its bound is the sum of the offsets of all transformations and the bounds of all parts.
    """

    def __init__(self, instance: Instance, control: Control, reach: Reach = "children") -> None:
        self._instance, self._control, self._strategy = instance, control, strategy_of(control)
        self._reach: Reach = "tables" if control.tables_only and reach != "shortcuts" else reach
        if self._reach == "children":
            control.tries_hopeless = False
        self._schedules: list[Schedule] = []
        self._whole: _Division | None = None
        self._replaced: dict[Schedule, _Division] = {}  # A wide part may give way to smaller ones.
        self._children: set[ChildSolver] = set()
        self._refutation = Incumbent()

        self._first = Incumbent()  # From the quick methods on the whole instance.

    def turns(self) -> Iterator[Outlook]:
        """The first outlook that is ready comes when all parts are planned, and none has run."""
        control = self._control
        is_hurried = control.anytime and self._reach == "children"
        if is_hurried and is_slow_to_reduce(self._instance, control):
            control.begin("looking for a first solution")
            self._first = subproblems.opening(self._instance, control)
            if self._first.closed:
                return
            yield Outlook()
        self._whole = self._divide(Transformation([self._instance]))
        self._start(self._whole)
        if self._reach == "shortcuts":
            return
        for schedule in self._open():
            while not (
                schedule.best.closed
                or schedule.outlook.ready
                or schedule.wide
                or schedule in self._replaced
            ):
                self._take_turn(schedule)
                yield schedule.outlook._replace(ready=False)
        if outlooks := [schedule.outlook for schedule in self._open()]:
            widest = max(outlooks, key=lambda one: one.estimate.memory if one.estimate else 0)
            yield widest._replace(work=sum(outlook.work for outlook in outlooks))
        while schedules := list(self._open()):
            if self._reach == "children":
                control.expect_end(all(schedule.end_in_sight for schedule in schedules))
            for schedule in schedules:
                if not (self._refutation.closed or schedule.best.closed):
                    self._take_turn(schedule)
                    yield schedule.outlook

    def close_ahead(self) -> None:
        """Takes a child's proof before its turn, if the question ends with that."""
        if self._children and len(schedules := list(islice(self._open(), 2))) == 1:
            schedules[0].close_ahead()

    @property
    def parts(self) -> int:
        return len(self._schedules)

    @property
    def progress(self) -> tuple[float, float]:
        """What a solution would cost at most, and the bound. It is far quicker than `best`."""
        if self._whole is None:
            return self._first.cost, self._first.bound
        offset = sum(d.offset for d in (self._whole, *self._replaced.values()))
        bests = self._bests()
        return offset + sum(b.cost for b in bests), offset + sum(b.bound for b in bests)

    def best(self) -> Incumbent:
        """For the whole instance: the parts' solutions are put together and lifted."""
        whole, bests = replace(self._refutation), self._bests()
        for best in bests:
            whole.note_tables(best)
            if best.bound == math.inf:
                whole.prove(math.inf, best.proof, best.reason)
        if not whole.closed and self._whole and (witness := self._whole.assemble()) is not None:
            whole.offer(witness, cost := self._instance.cost(witness))
            promised, bound = self.progress
            check_lifted(cost, promised)
            if cost < bound or any(best.cost < best.bound for best in bests):
                raise AssertionError("a solution is cheaper than a proved bound")
            proofs = dict.fromkeys(best.proof or "the solution itself" for best in bests)
            whole.prove(max(bound, 0), ", ".join(proofs) or "reductions")
        if not whole.closed:
            if self._first.witness is not None:
                whole.offer(self._first.witness, int(self._first.cost))
            whole.prove(self._first.bound, self._first.proof, self._first.reason)
        return whole

    def stop(self, drain: bool = False) -> None:
        """Ends the child processes. With `drain`, what they have found ahead of time counts."""
        for schedule in self._schedules:
            schedule.stop(drain)

    def salvage(self, bounds: bool = True) -> None:
        """After a limit: finds some solution for each part that has none yet."""
        if self._whole is None and self._first.witness is not None:
            return
        if self._whole is None and is_cheap_to_list(self._instance.host):
            try:
                done = reduce(self._instance, "one", self._control.aside(None), hurried=True)
            except Infeasible as reason:
                return self._refutation.prove(math.inf, "reductions", str(reason))
            self._whole = self._division(Transformation([done.part]), [done])
            self._schedules += self._whole.schedules
        for schedule in self._open():
            if schedule.best.witness is None or not schedule.wide:
                schedule.open(afresh=True, bounds=bounds)

    def _bests(self) -> list[Incumbent]:
        return [schedule.best for schedule in self._schedules if schedule not in self._replaced]

    def _divide(self, outer: Transformation) -> _Division:
        """Reduces and splits each of its parts."""
        try:
            return self._division(outer, list(map(self._split, outer.parts)))
        except Infeasible as reason:
            # Of one among several parts, it would speak as if that were the graph.
            self._refutation.prove(math.inf, "reductions", None if outer.parts[1:] else str(reason))
            return _Division([], 0, lambda: None)

    def _division(self, outer: Transformation, splits: Sequence[Transformation]) -> _Division:
        schedules = [list(map(self._schedule, split.parts)) for split in splits]

        def assemble() -> Witness | None:
            found = [list(map(self._witness, own)) for own in schedules]
            if any(witness is None for own in found for witness in own):
                return None
            return outer.lift(*(split.lift(*own) for split, own in zip(splits, found, strict=True)))

        offset = outer.offset + sum(split.offset for split in splits)
        return _Division(list(chain(*schedules)), offset, assemble)

    def _split(self, instance: Instance) -> Transformation:
        done = reduce(instance, "one", self._control)
        if not done.part.vertices:
            return done.then(Transformation([], 0, list))
        return done.then(self._strategy.split(done.part, "one", self._control, False))

    def _witness(self, schedule: Schedule) -> Witness | None:
        inner = self._replaced.get(schedule)
        return inner.assemble() if inner else schedule.best.witness

    def _start(self, division: _Division) -> None:
        """Only now do its parts count, so that Ctrl-C cannot leave a bound counted twice."""
        self._schedules += division.schedules
        for schedule in division.schedules:
            schedule.take_shortcuts()

    def _schedule(self, instance: Instance) -> Schedule:
        if instead := self._strategy.suiting(instance, "instead"):
            closer = instead[0]
        else:
            closer = _BY_CASES if self._strategy.branching(instance) else _BY_TABLES
        return Schedule(instance, closer, self._reach, self._children, self._status, self._control)

    def _status(self) -> str:
        """For the log."""
        cost, bound = self.progress if self.parts <= _MOST_PARTS_TO_SHOW else (math.inf, math.inf)
        if not self._control.solving or bound == math.inf or not self._instance.has_objective:
            return ""
        best = "none" if cost == math.inf else self._instance.value(int(cost))
        return f" (best {best}, bound {self._instance.value(max(int(bound), 0))})"

    def _take_turn(self, schedule: Schedule) -> None:
        turns_wide = schedule.turns_wide()
        if schedule.wants_reduction():
            try:
                if found := reduce_wide(schedule.instance, self._control):
                    self._replaced[schedule] = self._divide(found)
                    return self._start(self._replaced[schedule])
            except Infeasible as reason:
                schedule.best.prove(math.inf, "reductions", str(reason))
        if turns_wide:
            schedule.open()
        elif not schedule.best.closed:
            schedule.take_turn()
        if schedule.best.closed:
            schedule.stop_children()
        if schedule.best.bound == math.inf:
            self._refutation = replace(schedule.best, width=0, largest_table=0)

    def _open(self) -> Iterator[Schedule]:
        """The parts that are not closed, unless one has turned out to have no solution."""
        if any(schedule.best.bound == math.inf for schedule in self._schedules):
            return
        for schedule in self._schedules:
            if not (self._refutation.closed or schedule.best.closed or schedule in self._replaced):
                yield schedule


def _by_cases(instance: Instance, best: Incumbent, control: Control) -> Iterator[Outlook]:
    branching = strategy_of(control).branching(instance)
    assert branching
    for case in branching.cases(instance, lambda: best.cost, control):
        search = Optimization(case.part, control, "tables")
        yield from search.turns()
        best.note_tables(found := search.best())
        if found.witness is not None and (promised := case.offset + found.cost) < best.cost:
            best.offer(lifted := case.lift(found.witness), cost := instance.cost(lifted))
            check_lifted(cost, promised)
    best.prove(best.cost, "tables" if best.largest_table else "reductions")


_BY_TABLES = Subsolver("tables", by_tables, bool, "instead")
_BY_CASES = Subsolver("cases", _by_cases, bool, "instead")
