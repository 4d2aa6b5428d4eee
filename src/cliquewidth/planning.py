"""From an instance to answers: split it, plan every part, refuse what cannot fit, and run."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar, cast

import numpy as np

from cliquewidth import _native
from cliquewidth.control import SECOND, Control
from cliquewidth.engine import cost
from cliquewidth.engine.cost import Estimate, Workload
from cliquewidth.engine.plan import MAX_LABELS, Plan
from cliquewidth.engine.tasks import Task
from cliquewidth.errors import LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.graph import Graph
from cliquewidth.instance import Instance, as_graph, names_of
from cliquewidth.search.cheapest import cheapest_plan
from cliquewidth.search.narrowest import narrowest_program
from cliquewidth.units import counted, show_bytes, show_duration

Answer = TypeVar("Answer")

# Components up to this size are not worth a search each, and are taken in batches.
_TINY_COMPONENT, _BATCH = 12, 240
# A given expression is searched anew only if its graph is cheap to list.
_MOST_VERTICES_TO_REWORK = 2000
# Residues pass through Python lists on their way to a count.
_BYTES_PER_RESIDUE = 100


class Part(NamedTuple, Generic[Answer]):
    vertices: Sequence[int]
    width: int
    answer: Answer


class TooWide(LimitError):
    """Its message can be given again with the name of a file and the options of the command."""

    def __init__(self, problem: str, reason: str, searched: bool, short_of_memory: bool) -> None:
        super().__init__(problem, reason, searched, short_of_memory)

    def __str__(self) -> str:
        return self.describe("The graph", "search_time", "memory_limit")

    def describe(self, subject: str, search_time: str, memory_limit: str) -> str:
        problem, reason, searched, short_of_memory = self.args
        ways = [f"try a longer search with {search_time}"] * searched
        ways += [f"raise {memory_limit}"] * short_of_memory
        advice = ", or ".join(ways).capitalize() or "Try a narrower expression"
        return f"{subject} is too wide for {problem}: {reason}. {advice}."


def answer_parts(
    problem: str,
    instance: Instance,
    task_for: Callable[[Sequence[int]], Task[Answer]],
    control: Control,
) -> list[Part[Answer]]:
    """Answers for sets of vertices that have no edges between them and cover the instance."""
    searched = isinstance(instance, Graph)
    control.begin("searching for an expression" if searched else "planning")
    planned = []
    for vertices, part in _split(instance, control):
        task = task_for(vertices)
        if (needed := task.workload.lanes * _BYTES_PER_RESIDUE) > control.memory:
            raise LimitError(
                f"The answer is too large: putting it together would take about "
                f"{show_bytes(needed)}, and the memory limit is {show_bytes(control.memory)}."
            )
        estimate, width = _plan(part, task.workload, control)
        if estimate is None or not estimate.fits(control):
            raise _refusal(problem, estimate, width, searched, control)
        planned.append((vertices, width, task, estimate))

    control.begin("filling tables", sum(estimate.work for *_, estimate in planned))
    try:
        return [Part(part, k, task.run(estimate, control)) for part, k, task, estimate in planned]
    except MemoryError:
        reason = f"its tables outgrew the memory limit of {show_bytes(control.memory)}"
        raise TooWide(problem, reason, searched, True) from None


def _split(instance: Instance, control: Control) -> list[tuple[Sequence[int], Instance]]:
    whole: list[tuple[Sequence[int], Instance]] = [(range(len(names_of(instance))), instance)]
    if isinstance(instance, Expression):
        return whole
    if control.tight:
        # Numbers as titles, so that the expression's vertices can be told by them.
        numbered = replace(instance, names=whole[0][0])
        found = Expression(narrowest_program(numbered, "multi", control, 2 * SECOND))
        return [(cast(Sequence[int], names_of(found)), found)]
    component = instance.native.components()
    sizes = np.bincount(component)
    tiny = sizes <= _TINY_COMPONENT
    batch = np.where(tiny, np.cumsum(sizes * tiny) // _BATCH, -1 - np.arange(len(sizes)))
    distinct, part_of = np.unique(batch, return_inverse=True)
    if len(distinct) <= 1:
        return whole
    parts = instance.split(part_of[component].astype(np.int32))
    return [(cast(Sequence[int], part.names), part) for part in parts]


def _plan(part: Instance, workload: Workload, control: Control) -> tuple[Estimate | None, int]:
    """The best plan and its width."""
    found = None
    if isinstance(part, Expression):
        given = _plan_expression(part, workload, control)
        cheap = given and given.fits(control) and given.work < SECOND
        if cheap or control.tight or len(names_of(part)) > _MOST_VERTICES_TO_REWORK:
            return given, part.width
        found = cheapest_plan(as_graph(part), workload, control)
        if given and given.fits(control) and not (found and found.work < given.work):
            return given, part.width
    else:
        found = cheapest_plan(part, workload, control)
    return found, found.plan.width if found else 0


def _plan_expression(given: Expression, workload: Workload, control: Control) -> Estimate | None:
    try:
        plan = Plan.of_expression(given._flat, control)
    except _native.TooWide:
        return None
    if plan.groups.any() and not workload.rule.allows_groups:
        if control.tight or len(names_of(given)) > _MOST_VERTICES_TO_REWORK:
            raise LimitError("On an expression, or with the tight method, the limit is 63 colours.")
        return None
    bounded = replace(workload, rule=replace(workload.rule, guess=True))
    worst = cost.bound(plan, bounded, control)
    if not plan.groups.any() or (worst.fits(control) and worst.work < 30_000 * len(plan)):
        return worst
    effort = SECOND + 4000 * len(plan)
    found = cost.measure(plan, bounded if control.tight else workload, control, effort)
    return worst if worst.fits(control) and not found.fits(control) else found


def _refusal(
    problem: str, estimate: Estimate | None, width: int, searched: bool, control: Control
) -> TooWide:
    subject = "the best expression found" if searched else "the expression"
    if estimate is None:
        reason = f"{subject} has more labels in use at once than the limit of {MAX_LABELS:,}"
        return TooWide(problem, reason, searched, False)
    short = estimate.memory > control.memory
    limit = show_bytes(control.memory) if short else f"{cost.MAX_STATES:,} states in one table"
    reason = (
        f"{subject} ({counted(width, 'label')}) needs about {show_bytes(estimate.memory)} and "
        f"{show_duration(estimate.work / SECOND)}, and the limit is {limit}"
    )
    return TooWide(problem, reason, searched, short)
