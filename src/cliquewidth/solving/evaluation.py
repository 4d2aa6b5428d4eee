"""The pipeline for a question about many solutions: a sum over cases of a product over parts."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

from cliquewidth.instances.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.solving.pipeline import optimize, reduce
from cliquewidth.solving.planning import Answer, PlannedRun, plan
from cliquewidth.solving.problem import Case, Infeasible, Model
from cliquewidth.solving.splitting import split
from cliquewidth.tables.program import Computation
from cliquewidth.tables.state_space import Goal

# The items of each part, and its answer.
Parts: TypeAlias = list[tuple[Sequence[int], Answer]]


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
    """With no other method to take turns with."""
    turns = plan(part, ways, control)
    while True:
        try:
            next(turns)
        except StopIteration as end:
            run: PlannedRun[Answer] = end.value
            return run
