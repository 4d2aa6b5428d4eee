"""Some methods solve other instances on the way. Only here do they reach up to `solving/`."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any, cast

from cliquewidth import _native
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.refusals import TooWide
from cliquewidth.tables.recurrence import Computation, Estimate

if TYPE_CHECKING:
    from cliquewidth.solving.pipeline import Optimization
    from cliquewidth.solving.schedule import Reach


def search(instance: Instance, control: Control, reach: Reach) -> Optimization:
    """If it may have child processes, the caller must stop it."""
    from cliquewidth.solving.pipeline import Optimization

    return Optimization(instance, control, reach)


def optimize(instance: Instance, control: Control, reach: Reach) -> Incumbent:
    """The reach must stop short of child processes."""
    deque((whole := search(instance, control, reach)).turns(), 0)
    return whole.best()


def follow(
    relaxed: Instance, learn: Callable[[Incumbent], None], pause: int, control: Control
) -> Iterator[None]:
    """Takes the turns of a search beside the caller's own, and shows `learn` its gains.

    A look takes Python work. So once there is a solution, the next waits for a `pause` of work.
    """
    whole, look_at, seen = search(relaxed, control.aside(None), "turns"), 0, None
    with suppress(TooWide):
        for _ in whole.turns():
            is_due = control.monitor.work >= look_at or not seen or seen[0] == math.inf
            if is_due and seen != (seen := whole.progress):
                learn(whole.best())
                look_at = control.monitor.work + pause
            yield
    learn(whole.best())


def optimize_within(instance: Instance, work: int, control: Control) -> Incumbent | None:
    """By reductions and tables alone. None if they need far more than so much work."""
    whole = search(instance, control, "tables")
    with suppress(TooWide, _native.OutOfWork), control.allowing(3 * work):
        if not any(outlook.ready and outlook.work > 2 * work for outlook in whole.turns()):
            return whole.best()
    return None


def opening(instance: Instance, control: Control, bounds: bool = True) -> Incumbent:
    """What a few passes over the graph find. Without `bounds`, it stops at the first solution."""
    (whole := search(instance, control.aside(None), "turns")).salvage(bounds)
    return whole.best()


def reduced(instance: Instance, control: Control) -> Instance:
    """By the reductions that keep all solutions and their costs. Raises `Infeasible`."""
    from cliquewidth.solving.reducing import reduce

    return reduce(instance, "ranked", control).part


def estimates(
    instance: Instance, computation: Computation[Any], control: Control
) -> Generator[None, None, Estimate]:
    """The search for a plan in turns, for a method that runs tables itself. Raises `TooWide`."""
    from cliquewidth.solving.planning import plan

    turns = plan(instance.host, [computation], control)
    try:
        while True:
            next(turns)
            yield
    except StopIteration as end:
        return cast(Estimate, end.value.estimate)


def check_countable(instance: Instance, control: Control) -> None:
    """Raises `TooWide` if its solutions could not be counted."""
    from cliquewidth.solving.counting import planned_counts

    planned_counts(instance, False, control)
