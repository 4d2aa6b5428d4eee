"""From an instance to answers: split it, plan every part, refuse what cannot fit, and run."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, TypeAlias, TypeVar, cast

import numpy as np

from cliquewidth import _native
from cliquewidth.engine.plan import Plan
from cliquewidth.engine.workload import Estimate, Task, Workload
from cliquewidth.errors import LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.expressions.flat import Flat
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, as_graph, is_cheap_to_list, names_of
from cliquewidth.planning.refusal import outgrowing, too_large, too_many_labels
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.units import show_bytes
from cliquewidth.search.cheapest import TRIAL_PER_STEP, cheapest_plan
from cliquewidth.search.narrowest import SearchedKind, narrowest_program
from cliquewidth.slicing.running import InPieces, in_pieces

Answer = TypeVar("Answer")
# Makes the task for some vertices, and the part of the instance on them.
TaskFor: TypeAlias = Callable[[Sequence[int], Instance], Task[Answer]]

# Components up to this size are not worth a search each, and are taken in batches.
_TINY_COMPONENT, _BATCH = 12, 240
_BEYOND_CACHE = 5000
# Residues pass through Python lists on their way to a count.
_BYTES_PER_RESIDUE = 100
# With less work than this for each step, a run is not worth a look at its rival.
_CHEAP_STEP = 100_000


class Part(NamedTuple, Generic[Answer]):
    vertices: Sequence[int]
    width: int
    answer: Answer


class PlannedPart(NamedTuple, Generic[Answer]):
    vertices: Sequence[int]
    width: int
    task: Task[Answer]
    estimate: Estimate
    in_pieces: InPieces[Answer] | None

    @property
    def work(self) -> float:
        return self.in_pieces.pieces.work if self.in_pieces else self.estimate.work


@dataclass(frozen=True)
class Planned(Generic[Answer]):
    problem: str
    instance: Instance
    parts: Sequence[PlannedPart[Answer]]

    @property
    def work(self) -> float:
        return sum(part.work for part in self.parts)

    def run(self, control: Control) -> list[Part[Answer]]:
        whole = [part for part in self.parts if not part.in_pieces]
        control.begin("filling tables", sum(part.work for part in whole))
        with outgrowing(self.problem, self.instance, control):
            answers = iter([part.task.run(part.estimate, control) for part in whole])
            return [
                Part(vertices, width, cut.run(control) if cut else next(answers))
                for vertices, width, _, _, cut in self.parts
            ]


def answer_parts(
    problem: str,
    instance: Instance,
    task_for: TaskFor[Answer],
    control: Control,
    tight_kind: SearchedKind = "multi",
) -> list[Part[Answer]]:
    return plan_parts(problem, instance, task_for, control, tight_kind).run(control)


def plan_parts(
    problem: str,
    instance: Instance,
    task_for: TaskFor[Answer],
    control: Control,
    tight_kind: SearchedKind | None = "multi",
    *,
    whole: bool = False,
    rival_for: TaskFor[Answer] | None = None,
) -> Planned[Answer]:
    """Plans for sets of vertices that have no edges between them and cover the instance.

    With `whole`, there is just one set. A rival is another way to the same answer, which is taken
    if it is cheaper on the plan found. Given a graph, the tight method first finds an expression of
    `tight_kind`, unless that is None.
    """
    searched = isinstance(instance, Graph)
    control.begin("searching for an expression" if searched else "planning")
    vertices, used = for_method(instance, control, tight_kind)
    planned = []
    for members, part in [(vertices, used)] if whole else _split(vertices, used, control):
        task = task_for(members, part)
        if (needed := task.workload.lanes * _BYTES_PER_RESIDUE) > control.memory:
            raise LimitError(
                f"The answer is too large: putting it together would take about "
                f"{show_bytes(needed)}, and the memory limit is {show_bytes(control.memory)}."
            )
        estimate, width = plan_whole(part, task.workload, control)
        if estimate is None:
            raise too_many_labels(problem, searched)
        rival = None
        if rival_for and estimate.rank(control) > _CHEAP_STEP * len(estimate.plan):
            rival = rival_for(members, part)
            if other := _judge_rival(rival.workload, estimate, control):
                task, estimate = rival, other
        cut = in_pieces(task, part, estimate, control)
        if rival and not cut and not estimate.fits(control):
            cut = in_pieces(rival, part, estimate, control)
        if not (cut.is_accepted(control) if cut else estimate.fits(control)):
            raise too_large(
                problem, estimate, width, searched, cut.describe() if cut else None, control
            )
        planned.append(PlannedPart(members, width, task, estimate, cut))
    return Planned(problem, instance, planned)


def for_method(
    instance: Instance, control: Control, kind: SearchedKind | None = "multi"
) -> tuple[Sequence[int], Instance]:
    """What the method is to run on, and the number of each of its vertices in the instance."""
    vertices = range(len(names_of(instance)))
    if isinstance(instance, Expression) or not control.tight or kind is None:
        return vertices, instance
    # An expression knows no weights, so its joins would mix edges of different kinds.
    if instance.kinds is not None:
        return vertices, instance
    # Numbers as titles, so that the expression's vertices can be told by them.
    numbered = replace(instance, names=vertices)
    with control.governing("searching for an expression"):
        found = Expression(narrowest_program(numbered, kind, control, 2 * SECOND))
    return cast(Sequence[int], names_of(found)), found


def _judge_rival(workload: Workload, held: Estimate, control: Control) -> Estimate | None:
    """None unless it is cheaper."""
    if not workload.can_run(held.plan):
        return None
    other = workload.judge_given(held.plan, control, min(held.work / 8, SECOND))
    return other if other.fits(control) and other.rank(control) < held.rank(control) else None


def _split(
    vertices: Sequence[int], instance: Instance, control: Control
) -> list[tuple[Sequence[int], Instance]]:
    whole: list[tuple[Sequence[int], Instance]] = [(vertices, instance)]
    if isinstance(instance, Expression):
        return whole
    if len(vertices) >= _BEYOND_CACHE:
        # Neighbours get near numbers, so that every later pass finds them in the cache.
        order = _native.sweep_order(instance.native, 0, control.monitor)
        instance, vertices = instance.renumbered(order), order
        whole = [(vertices, instance)]
    component = instance.native.components()
    sizes = np.bincount(component)
    tiny = sizes <= _TINY_COMPONENT
    batch = np.where(tiny, np.cumsum(sizes * tiny) // _BATCH, -1 - np.arange(len(sizes)))
    distinct, part_of = np.unique(batch, return_inverse=True)
    if len(distinct) <= 1:
        return whole
    parts = instance.split(part_of[component].astype(np.int32))
    return [([vertices[v] for v in cast(Sequence[int], part.names)], part) for part in parts]


def plan_whole(part: Instance, workload: Workload, control: Control) -> tuple[Estimate | None, int]:
    """The best plan and its width."""
    found = None
    if isinstance(part, Expression):
        given = _plan_expression(part, workload, control)
        cheap = given and given.fits(control) and given.work < SECOND
        if cheap or control.tight or not is_cheap_to_list(part):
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
        if workload.irredundant:
            plan.with_classes(control)  # Gives up long before a conversion with too many would.
            plan = Plan.of_expression(_reduced(given, control), control)
        if workload.can_run(plan):
            return workload.judge_given(plan, control, SECOND + TRIAL_PER_STEP * len(plan))
    except _native.TooWide:
        return None
    if control.tight or not is_cheap_to_list(given):
        raise LimitError(
            "On a large expression, or with the tight method, the limit is 63 colours, and all "
            "colours that need a neighbour must need the same ones."
        )
    return None


def _reduced(given: Expression, control: Control) -> Flat:
    """The flat form of a reduced glue-expression, whose vertices keep their numbers."""
    flat = given.convert("glue", memory_limit=control.memory)._flat
    number = {name: v for v, name in enumerate(names_of(given))}
    return Flat(flat.operations, [number[flat.names[v]] for v in flat.subjects], names_of(given))
