"""The driver: reduce, split, plan, run and lift. The questions then check what it returns."""

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import Any, TypeVar

from cliquewidth.graphs.forms import Witness, gathered
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.planning import Answer, Outlook, plan
from cliquewidth.solving.problem import Infeasible, Kernel, Model
from cliquewidth.solving.schedule import Reach, Schedule
from cliquewidth.solving.splitting import Part, split
from cliquewidth.tables.program import Computation
from cliquewidth.tables.state_space import Goal

Returned = TypeVar("Returned")


def reduce(model: Model[Any], goal: Goal, control: Control) -> Kernel:
    """Raises `Infeasible` if a reduction shows that there is no solution."""
    lifts = []
    for reduction in model.problem._methods.reductions:
        applies = goal in reduction.goals and (reduction.required or not control.tight)
        if applies and (kernel := reduction.apply(model, control)):
            model = kernel.model
            lifts.append(kernel.lift)

    def lift(witness: Witness) -> Witness:
        for step in reversed(lifts):
            witness = step(witness)
        return witness

    return Kernel(model, lift)


def evaluate(
    model: Model[Any],
    goal: Goal,
    ways: Callable[[Model[Any]], Sequence[Computation[Answer]]],
    control: Control,
) -> list[tuple[Sequence[int], Answer]]:
    """The vertices and the answer of each part, for a question about many solutions.

    There are no parts if there is plainly no solution. All parts are planned before any runs.
    """
    try:
        parts = split(reduce(model, goal, control).model, goal, control)
    except Infeasible:
        return []
    runs = [_to_the_end(plan(part.instance, ways(part), control)) for _, part in parts]
    return [(part.vertices, run.run(control)) for part, run in zip(parts, runs, strict=True)]


class Optimization:
    """The search for one best solution. It can be stopped after any turn, and asked for `best`."""

    def __init__(self, model: Model[Any], control: Control, reach: Reach = "rivals") -> None:
        self._control, self._reach = control, reach
        self._kernel = Kernel(model)
        self._reason: str | None = None  # Not None once it is known that there is no solution.
        self._parts: list[tuple[Part, Schedule]] = []
        self._model = model
        try:
            self._kernel = reduce(model, "one", control)
        except Infeasible as reason:
            self._reason = str(reason)
            return
        methods = self._kernel.model.problem._methods
        exact = methods.exact or (_by_cases if methods.branching else _by_tables)
        self._parts = [
            (part, Schedule(part.model, exact, reach, control))
            for part in split(self._kernel.model, "one", control)
        ]
        if not self._kernel.model.space.vertices:
            self._parts[0][1].best.offer([], 0)

    def turns(self) -> Iterator[Outlook]:
        """The first outlook that is ready comes when all parts are planned, and none has run."""
        for schedule in self._open():
            schedule.take_shortcuts()
        if self._reach == "shortcuts":
            return
        for schedule in self._open():
            while not (schedule.best.closed or schedule.outlook.ready):
                schedule.take_turn()
                yield schedule.outlook._replace(ready=False)
        if outlooks := [schedule.outlook for schedule in self._open()]:
            widest = max(outlooks, key=lambda one: one.estimate.memory if one.estimate else 0)
            yield widest._replace(work=sum(outlook.work for outlook in outlooks))
        for schedule in self._open():
            while not schedule.best.closed:
                schedule.take_turn()
                yield schedule.outlook

    def best(self) -> Incumbent:
        """For the whole model: the parts' solutions are put together and lifted."""
        whole, bests = Incumbent(), [schedule.best for _, schedule in self._parts]
        if self._reason is not None:
            whole.prove(math.inf, self._reason or None)
        for best in bests:
            whole.note_tables(best)
        found = [
            (part.vertices, schedule.best.witness)
            for part, schedule in self._parts
            if schedule.best.witness is not None
        ]
        if bests and len(found) == len(bests):
            witness = self._kernel.lift(gathered(self._kernel.model.space.form, found))
            whole.offer(witness, self._model.cost(witness))
            whole.prove(whole.cost - sum(best.cost - best.bound for best in bests))
        return whole

    def _open(self) -> Iterator[Schedule]:
        """The parts that are not closed, until one of them turns out to have no solution."""
        for _, schedule in self._parts:
            if self._reason is None and not schedule.best.closed:
                yield schedule
            if schedule.best.bound == math.inf:
                self._reason = schedule.best.reason or ""


def optimize(model: Model[Any], control: Control, reach: Reach = "rivals") -> Incumbent:
    search = Optimization(model, control, reach)
    for _ in search.turns():
        pass
    return search.best()


def _by_tables(model: Model[Any], best: Incumbent, control: Control) -> Iterator[Outlook]:
    run = yield from plan(model.instance, model.space.optimizers(best.ceiling, control), control)
    yield run.outlook
    found = run.run(control)
    error_bound = getattr(run.computation, "error_bound", 0)
    best.note_tables(
        Incumbent(width=run.width, largest_table=int(found.sizes.max()), error_bound=error_bound)
    )
    if found.cost is not None:
        best.offer(*model.space.traced(model.instance, found))
    best.prove(best.cost)


def _by_cases(model: Model[Any], best: Incumbent, control: Control) -> Iterator[Outlook]:
    assert model.problem._methods.branching
    for case in model.problem._methods.branching(model, lambda: best.cost, control):
        search = Optimization(case.kernel.model, control, "tables")
        yield from search.turns()
        best.note_tables(found := search.best())
        if found.witness is not None and case.cost + found.cost < best.cost:
            best.offer(case.kernel.lift(found.witness), case.cost + int(found.cost))
    best.prove(best.cost)


def _to_the_end(turns: Generator[Any, None, Returned]) -> Returned:
    while True:
        try:
            next(turns)
        except StopIteration as end:
            returned: Returned = end.value
            return returned
