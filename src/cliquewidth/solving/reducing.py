"""The stage "reduce": each reduction that suits an instance is tried once."""

from collections.abc import Sequence

from cliquewidth.methods.method import Reduction
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.solving.strategy import strategy_of
from cliquewidth.tables.program import Goal


def reduce(
    instance: Instance, goal: Goal, control: Control, hurried: bool = False
) -> Transformation:
    """Raises `Infeasible` if a reduction shows that there is no solution.

    If `hurried`, it takes only the quick ones among those that the other methods rely on.
    """
    control.begin("reducing")
    reductions = [
        one
        for one in strategy_of(control).reductions
        if not one.wide and (not hurried or (one.required and not one.slow))
    ]
    return reduce_by(reductions, instance, goal, control)


def reduce_by(
    reductions: Sequence[Reduction], instance: Instance, goal: Goal, control: Control
) -> Transformation:
    done = Transformation([instance])
    if instance.has(Size):
        # What keeps all solutions and their costs does not mind the size.
        free = Transformation([instance.with_size(None)])
        done = _in_turn(free, reductions, "ranked" if goal == "one" else goal, control)
        done = done._replace(parts=[done.part.with_size(instance.get(Size).wanted).beside(0)])
    return _in_turn(done, reductions, goal, control)


def reduce_wide(instance: Instance, control: Control) -> Transformation | None:
    """By the first wide reduction that gains."""
    for one in strategy_of(control).reductions:
        if one.wide and one.suits(instance) and (found := _apply(one, instance, control)):
            return found
    return None


def is_slow_to_reduce(instance: Instance, control: Control) -> bool:
    free = instance.with_size(None)
    return any(one.slow and one.suits(free) for one in strategy_of(control).reductions)


def _in_turn(
    done: Transformation, reductions: Sequence[Reduction], goal: Goal, control: Control
) -> Transformation:
    part = done.part
    for one in reductions:
        if goal in one.goals and one.suits(part) and (found := _apply(one, part, control)):
            done, part = done.then(found), found.part
    return done


def _apply(reduction: Reduction, instance: Instance, control: Control) -> Transformation | None:
    with control.ledger.timing(reduction.name):
        found = reduction.apply(instance, control)
    if found and control.ledger.is_open and not reduction.required:
        before, left = instance.elements, sum(part.elements for part in found.parts)
        if left != before or reduction.wide:
            news = f"from {before:,} to {left:,} vertices and edges"
            gains = {"uses": 1, "vertices and edges removed": max(before - left, 0)}
            control.ledger.note(reduction.name, gains, news)
    return found
