"""The driver: reduce, split, plan, run and lift. The questions then check what it returns."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeAlias

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness, gathered
from cliquewidth.instances.instance import is_cheap_to_list
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.outside import ChildSolver
from cliquewidth.solving.planning import Outlook, plan
from cliquewidth.solving.problem import Infeasible, Kernel, Model, Pieces
from cliquewidth.solving.refusal import TooWide
from cliquewidth.solving.schedule import Reach, Schedule
from cliquewidth.solving.splitting import split
from cliquewidth.tables.state_space import Goal

_Assembly: TypeAlias = Callable[[], Witness | None]

# A guess of a run's work can be far too low. A run that takes so many times its guess is given up,
# and starts again with a higher guess when the rivals have had their share of that.
_OVERRUN, _LEAST_ALLOWED = 3, SECOND


def reduce(model: Model[Any], goal: Goal, control: Control, slow: bool = True) -> Kernel:
    """Raises `Infeasible` if a reduction shows that there is no solution.

    Where a reduction leads to a model with other methods, its reductions take over.
    """
    lifts = []
    control.begin("reducing")
    if isinstance(space := model.space, SizedSpace):
        inner, last = reduce(model.unsized, "ranked" if goal == "one" else goal, control, slow)
        model, lifts = inner.sized(space.wanted), [last]
        if not model.space.sizes:
            raise Infeasible("no solution is that large" if space.wanted else "no size is allowed")
    methods = model.methods
    for reduction in methods.reductions:
        applies = goal in reduction.goals and (reduction.required or not control.tight)
        if applies and (slow or not reduction.slow) and (kernel := reduction.apply(model, control)):
            model = kernel.model
            lifts.append(kernel.lift)
        if model.methods is not methods:
            model, last = reduce(model, goal, control, slow)
            lifts.append(last)
            break

    def lift(witness: Witness) -> Witness:
        for step in reversed(lifts):
            witness = step(witness)
        return witness

    return Kernel(model, lift)


class Optimization:
    """The search for one best solution. It can be stopped after any turn, and asked for `best`."""

    def __init__(self, model: Model[Any], control: Control, reach: Reach = "outside") -> None:
        self._model, self._control = model, control
        self._reach: Reach = "tables" if control.tables_only and reach != "shortcuts" else reach
        if self._reach == "outside":
            control.tries_hopeless = False
        self._schedules: list[Schedule] = []
        # A wide part may give way to smaller ones. This puts its solution together from theirs.
        self._replaced: dict[Schedule, _Assembly] = {}
        self._children: set[ChildSolver] = set()
        self._refutation = Incumbent()
        self._assemble: _Assembly | None = None
        self._first = Incumbent()  # From the quick methods on the whole model.

    def turns(self) -> Iterator[Outlook]:
        """The first outlook that is ready comes when all parts are planned, and none has run."""
        slow = any(reduction.slow for reduction in self._model.unsized.methods.reductions)
        if slow and self._control.anytime and self._reach == "outside":
            self._control.begin("looking for a first solution")
            self._first = opening(self._model, self._control)
            if self._first.closed:
                return
            yield Outlook()
        self._assemble = self._decompose(Kernel(self._model))
        self._take_shortcuts(0)
        if self._reach == "shortcuts":
            return
        for schedule in self._open():
            while not (schedule.best.closed or schedule.outlook.ready or schedule.wide):
                self._take_turn(schedule)
                yield schedule.outlook._replace(ready=False)
        if outlooks := [schedule.outlook for schedule in self._open()]:
            widest = max(outlooks, key=lambda one: one.estimate.memory if one.estimate else 0)
            yield widest._replace(work=sum(outlook.work for outlook in outlooks))
        while schedules := list(self._open()):
            if self._reach == "outside":
                self._control.expect_end(all(schedule.end_in_sight for schedule in schedules))
            for schedule in schedules:
                if not self._refutation.closed:
                    self._take_turn(schedule)
                    yield schedule.outlook

    @property
    def parts(self) -> int:
        return len(self._schedules)

    @property
    def progress(self) -> tuple[float, float]:
        """It changes when `best` would, and is far quicker to get."""
        bests = [schedule.best for schedule in self._schedules] or [self._first]
        return sum(best.cost for best in bests), sum(best.bound for best in bests)

    def best(self) -> Incumbent:
        """For the whole model: the parts' solutions are put together and lifted."""
        whole = replace(self._refutation)
        bests = [s.best for s in self._schedules if s not in self._replaced]
        for best in bests:
            whole.note_tables(best)
            if best.bound == math.inf:
                whole.prove(math.inf, best.proof, best.reason)
        if not whole.closed and self._assemble and (witness := self._assemble()) is not None:
            whole.offer(witness, self._model.cost(witness))
            proofs = dict.fromkeys(best.proof or "the solution itself" for best in bests)
            gap = sum(best.cost - best.bound for best in bests)
            if gap < 0:
                raise AssertionError("a solution is cheaper than a proved bound")
            whole.prove(whole.cost - gap, ", ".join(proofs) or "reductions")
        if not whole.closed:
            if self._first.witness is not None:
                whole.offer(self._first.witness, int(self._first.cost))
            whole.prove(self._first.bound, self._first.proof, self._first.reason)
        return whole

    def stop(self, drain: bool = False) -> None:
        """Ends the outside solvers. With `drain`, what they have found ahead of time counts."""
        for schedule in self._schedules:
            schedule.stop_children(drain)

    def salvage(self, bounds: bool = True) -> None:
        """After a limit: finds some solution for each part that has none yet."""
        if self._assemble is None and self._first.witness is not None:
            return
        if self._assemble is None and is_cheap_to_list(self._model.instance):
            # The tight method takes only the reductions that the other methods rely on.
            (hurried := self._control.aside(None)).tight = True
            try:
                model, lift = reduce(self._model, "one", hurried, slow=False)
            except Infeasible as reason:
                return self._refutation.prove(math.inf, "reductions", str(reason))
            self._schedules = [whole := self._schedule(model)]
            self._assemble = lambda: None if (w := whole.best.witness) is None else lift(w)
        for schedule in self._open():
            if schedule.best.witness is None or not schedule.wide:
                schedule.open(afresh=True, bounds=bounds)

    def _decompose(self, outer: Kernel) -> _Assembly:
        """Reduces and splits its model, and adds a schedule for each part."""
        try:
            kernel = reduce(outer.model, "one", self._control)
        except Infeasible as reason:
            self._refutation.prove(math.inf, "reductions", str(reason))
            return lambda: None
        space = kernel.model.space
        parts = split(kernel.model, "one", self._control) if space.vertices else []
        schedules = [self._schedule(part.model) for part in parts]
        self._schedules += schedules

        def assemble() -> Witness | None:
            found = []
            for part, schedule in zip(parts, schedules, strict=True):
                inner = self._replaced.get(schedule)
                if (witness := inner() if inner else schedule.best.witness) is None:
                    return None
                found.append((part.vertices, witness))
            return outer.lift(kernel.lift(gathered(space.form, found)))

        return assemble

    def _take_shortcuts(self, first: int) -> None:
        for schedule in self._schedules[first:]:
            schedule.take_shortcuts()

    def _replace(self, found: Kernel | Pieces) -> _Assembly:
        if isinstance(found, Kernel):
            return self._decompose(found)
        pieces = [self._decompose(Kernel(model)) for model in found.models]
        self._refutation.reason = None  # It would speak of a piece as if that were the graph.

        def assemble() -> Witness | None:
            solved = [witness for piece in pieces if (witness := piece()) is not None]
            return found.join(solved) if len(solved) == len(pieces) else None

        return assemble

    def _schedule(self, model: Model[Any]) -> Schedule:
        methods = model.methods
        exact = methods.exact or (_by_cases if methods.branching else _by_tables)
        return Schedule(model, exact, self._reach, self._children, self._control)

    def _take_turn(self, schedule: Schedule) -> None:
        if schedule.turns_wide():
            try:
                for reduction in schedule.model.methods.wide_reductions:
                    if found := reduction(schedule.model, self._control):
                        known = len(self._schedules)
                        self._replaced[schedule] = self._replace(found)
                        return self._take_shortcuts(known)
            except Infeasible as reason:
                schedule.best.prove(math.inf, "reductions", str(reason))
            schedule.open()
        else:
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


def optimize(model: Model[Any], control: Control, reach: Reach = "outside") -> Incumbent:
    search = Optimization(model, control, reach)
    try:
        for _ in search.turns():
            pass
    finally:
        search.stop()
    return search.best()


def opening(model: Model[Any], control: Control, bounds: bool = True) -> Incumbent:
    """What a few passes over the graph find. Without `bounds`, it stops at the first solution."""
    (search := Optimization(model, control.aside(None), "rivals")).salvage(bounds)
    return search.best()


def optimize_within(model: Model[Any], work: int, control: Control) -> Incumbent | None:
    """By reductions and tables alone. None if they need far more than so much work."""
    search = Optimization(model, control, "tables")
    with suppress(TooWide, _native.OutOfWork), control.allowing(3 * work):
        if not any(outlook.ready and outlook.work > 2 * work for outlook in search.turns()):
            return search.best()
    return None


def _by_tables(model: Model[Any], best: Incumbent, control: Control) -> Iterator[Outlook]:
    ways = model.space.optimizers(ceiling := best.ceiling, control)
    run = yield from plan(model.instance, ways, control)
    way, outlook, found = ways.index(run.computation), run.outlook, None
    doubtful = run.estimate.guessed and model.methods.rivals and not control.tables_only
    while found is None:
        yield outlook
        if best.ceiling != ceiling:
            # Rivals have found a better solution since, which rules out more states.
            lower = model.space.optimizers(ceiling := best.ceiling, control)
            run = run._replace(computation=lower[way])
        allowed = max(_OVERRUN * outlook.work, _LEAST_ALLOWED) if doubtful else math.inf
        found = run.run_within(allowed, control)
        outlook = outlook._replace(work=_OVERRUN * allowed)
    error_bound = getattr(run.computation, "error_bound", 0)
    best.note_tables(
        Incumbent(width=run.width, largest_table=int(found.sizes.max()), error_bound=error_bound)
    )
    if found.cost is not None:
        space = getattr(found, "space", None) or model.space
        best.offer(*space.traced(model.instance, found))
    best.prove(best.cost, "tables")


def _by_cases(model: Model[Any], best: Incumbent, control: Control) -> Iterator[Outlook]:
    assert model.methods.branching
    for case in model.methods.branching(model, lambda: best.cost, control):
        search = Optimization(case.kernel.model, control, "tables")
        yield from search.turns()
        best.note_tables(found := search.best())
        if found.witness is not None and case.cost + found.cost < best.cost:
            best.offer(case.kernel.lift(found.witness), case.cost + int(found.cost))
    best.prove(best.cost, "tables" if best.largest_table else "reductions")
