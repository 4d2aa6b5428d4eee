"""The pipeline for a question about many solutions: a sum over cases of a product over parts."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

from cliquewidth.instances.instance import Instance
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.pipeline import optimize, reduce
from cliquewidth.solving.planning import Answer, PlannedRun, plan
from cliquewidth.solving.problem import Case, Infeasible, Model
from cliquewidth.solving.refusal import too_long
from cliquewidth.solving.splitting import split
from cliquewidth.tables.program import Computation
from cliquewidth.tables.state_space import Goal

# The items of each part, and its answer.
Parts: TypeAlias = list[tuple[Sequence[int], Answer]]

# Without a time limit, nobody waits for more than a month. With one, a run of up to an hour is
# tried in any case. A prediction may be too high by the last factor, and a guess by more.
_MONTH, _HOUR, _DOUBT = 30 * 86400 * SECOND, 3600 * SECOND, 30


def cases(model: Model[Any], goal: Goal, control: Control, optimal: bool = False) -> Iterator[Case]:
    """Reduced models that share no solution, and hold all, or with `optimal` all the best.

    There are none if there is plainly no solution. Most problems have one case.
    """
    try:
        kernel = reduce(model, goal, control)
    except Infeasible:
        return
    if (branching := kernel.model.methods.branching) is None:
        # Costs are counted from the least that the items allow, which a reduction may change.
        yield Case(kernel, kernel.model.space._least - model.space._least)
    elif not optimal:
        yield from branching(kernel.model, lambda: math.inf, control)
    elif (least := optimize(model, control, "tables").cost) < math.inf:
        for case in branching(kernel.model, lambda: least + 1, control):
            if case.cost + optimize(case.kernel.model, control, "tables").cost == least:
                yield case


def evaluate(
    case: Case,
    goal: Goal,
    ways: Callable[[Model[Any]], Sequence[Computation[Answer]]],
    control: Control,
    whole: bool = False,
) -> Parts[Answer]:
    """All parts are planned before any runs. With `whole` there is only one."""
    model = case.kernel.model
    parts = split(model, goal, control, whole)
    runs = [planned(part.instance, ways(part), control) for _, part in parts]
    return [
        (model.space.items_of(vertices, part.instance), run.run(control))
        for (vertices, part), run in zip(parts, runs, strict=True)
    ]


def planned(
    part: Instance, ways: Sequence[Computation[Answer]], control: Control
) -> PlannedRun[Answer]:
    """With no other method to take turns with. Also refuses a run that would take too long."""
    turns = plan(part, ways, control)
    while True:
        try:
            next(turns)
        except StopIteration as end:
            run: PlannedRun[Answer] = end.value
            break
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
