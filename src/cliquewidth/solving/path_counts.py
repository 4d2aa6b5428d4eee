"""Paths can be counted by tables, or by walking them. The two take turns."""

import math
from collections.abc import Callable, Generator, Sequence

from cliquewidth.methods.exact.path_counter import MOST_VERTICES, count_paths
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.instance import Instance
from cliquewidth.model.network.shapes import Paths
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.refusals import TooWide
from cliquewidth.solving.evaluation import accepted, answer_of, cases
from cliquewidth.solving.planning import Answer, PlannedRun, plan
from cliquewidth.solving.strategy import strategy_of
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import Computation

# Before the tables run, the walk gets this share of their work.
_SHARE_OF_RUN = 1 / 6
# If they would take longer than this, the default time limit holds.
_IN_SIGHT = 3600 * SECOND


def may_walk(instance: Instance, control: Control) -> bool:
    if not instance.has(Network) or not isinstance(paths := instance.get(Network).known, Paths):
        return False
    wants_tables = control.tables_only or control.checkpoint or control.executor
    return len(paths.graph.names) <= MOST_VERTICES and not wants_tables


def walk_or_fill(
    instance: Instance,
    computations: Callable[[Program], Sequence[Computation[Answer]]],
    from_lengths: Callable[[list[int]], Answer],
    control: Control,
) -> Answer:
    paths, monitor = instance.get(Network).known, control.monitor
    assert isinstance(paths, Paths)
    if (case := next(cases(instance, "count", control), None)) is None:
        return from_lengths([])
    walk: Generator[None, None, list[int]] | None = count_paths(paths, control)
    lengths, start, walked = None, monitor.work, 0

    def walk_until(work: float) -> bool:
        """Is it done?"""
        nonlocal walk, lengths, walked
        try:
            while walk and walked < work:
                before = monitor.work
                next(walk)
                walked += monitor.work - before
        except StopIteration as end:
            lengths = end.value
        except MemoryError:
            walk = None
        return lengths is not None

    turns = plan(
        case.part.host, computations(strategy_of(control).program(case.part, "count")), control
    )
    try:
        while True:
            if next(turns).work > SECOND / 10 and walk_until(monitor.work - start - walked):
                return from_lengths(lengths or [])
    except StopIteration as end:
        run: PlannedRun[Answer] | TooWide = end.value
    except TooWide as refusal:
        run = refusal
    work = math.inf if isinstance(run, TooWide) else run.outlook.work
    control.begin("walking the paths")
    control.expect_end(work < _IN_SIGHT)
    if work > SECOND / 10 and walk_until(_SHARE_OF_RUN * work):
        return from_lengths(lengths or [])
    if isinstance(run, TooWide):
        raise run
    walk = None
    control.expect_end(True)
    return answer_of(accepted(run, control), control)
