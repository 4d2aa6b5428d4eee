"""The pipeline for a question about many solutions: a sum over cases of a product over parts."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from cliquewidth.methods import subproblems
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.planning import Answer, PlannedRun, plan
from cliquewidth.solving.reducing import reduce
from cliquewidth.solving.refusal import too_long
from cliquewidth.solving.strategy import strategy_of
from cliquewidth.tables.program import Goal, Program
from cliquewidth.tables.recurrence import Computation

# The items of each part, and its answer.
Parts: TypeAlias = list[tuple[Sequence[int], Answer]]

# Without a time limit, nobody waits for more than a month. With one, a run of up to an hour is
# tried in any case. A prediction may be too high by the last factor, and a guess by more.
_MONTH, _HOUR, _DOUBT = 30 * 86400 * SECOND, 3600 * SECOND, 30


def cases(
    instance: Instance, goal: Goal, control: Control, optimal: bool = False
) -> Iterator[Transformation]:
    """Reduced instances that share no solution, and hold all, or with `optimal` all the best.

    There are none if there is plainly no solution. Most problems have one case.
    """
    try:
        done = reduce(instance, goal, control)
    except Infeasible:
        return
    if (branching := strategy_of(control).branching(done.part)) is None:
        yield done
    elif not optimal:
        yield from branching.cases(done.part, lambda: math.inf, control)
    elif (least := subproblems.optimize(done.part, control, "tables").cost) < math.inf:
        for case in branching.cases(done.part, lambda: least + 1, control):
            if case.offset + subproblems.optimize(case.part, control, "tables").cost == least:
                yield case


def evaluate(
    instance: Instance,
    goal: Goal,
    computation: Callable[[Program], Computation[Answer]],
    control: Control,
    whole: bool = False,
) -> Parts[Answer]:
    """All parts are planned before any runs. With `whole` there is only one."""
    strategy = strategy_of(control)
    split = strategy.split(instance, goal, control, whole)
    runs = [planned(p.host, [computation(strategy.program(p, goal))], control) for p in split.parts]
    return [
        (instance.items_of(vertices, run.part), answer_of(run, control))
        for vertices, run in zip(split.members or (), runs, strict=True)
    ]


def answer_of(run: PlannedRun[Answer], control: Control) -> Answer:
    with control.ledger.timing("tables"):
        return run.run(control)


def planned(
    part: Host, computations: Sequence[Computation[Answer]], control: Control
) -> PlannedRun[Answer]:
    """With no other method to take turns with. Also refuses a run that would take too long."""
    turns = plan(part, computations, control)
    with control.ledger.timing("planning"):
        try:
            while True:
                next(turns)
        except StopIteration as end:
            run: PlannedRun[Answer] = end.value
    return accepted(run, control)


def accepted(run: PlannedRun[Answer], control: Control) -> PlannedRun[Answer]:
    if run.outlook.work > _most_work(run.estimate.guessed, control):
        raise too_long(run.outlook.work, run.width, control)
    return run


def _most_work(guessed: bool, control: Control) -> float:
    """Whoever gives a checkpoint or an executor is ready for a long run."""
    if control.checkpoint or control.executor is not None:
        return math.inf
    if math.isinf(control.time_limit):
        return _MONTH * (_DOUBT if guessed else 1)
    allowed = control.time_limit * SECOND * control.threads * _DOUBT
    return max(allowed, _MONTH * _DOUBT if guessed else _HOUR)
