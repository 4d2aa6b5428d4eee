"""Runs a compiled branch-and-bound on two threads, in a way that can be repeated.

Each takes a turn of a fixed amount of work. Only between turns do they learn of each other's
solutions, and does one that is done take over a part of the other's share.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

from cliquewidth import _native
from cliquewidth.errors import OutOfTime
from cliquewidth.runtime.control import Control

_NOTHING = -(2**124)


def in_two_threads(
    search: _native.BranchAndBound, known: Callable[[], float], turn: int, control: Control
) -> Iterator[tuple[list[list[int]], int]]:
    """After each turn: solutions that are heavier than the known weight, and a bound on all."""

    def watch(work: int) -> None:
        if is_over:
            raise OutOfTime("The run has been stopped.")

    twin, aside, work = search.twin(), _native.Monitor(watch), turn // 8
    while True:
        weight, is_over = int(max(known(), _NOTHING)), False
        for idle, busy in (search, twin), (twin, search):
            idle.advance(weight, 0, control.monitor)
            if idle.bound <= weight < busy.bound:
                idle.take_over(busy)
        start, start_aside = control.monitor.work, aside.work
        with ThreadPoolExecutor(1) as pool:
            other = pool.submit(twin.advance, weight, work, aside)
            try:
                if control.threads == 1:
                    other.result()
                found = search.advance(weight, work, control.monitor), other.result()
            finally:
                is_over = True
        control.monitor.spend(max(aside.work - start_aside - (control.monitor.work - start), 0))
        # Long turns lose less to the wait for the slower thread.
        bound, work = max(search.bound, twin.bound), min(2 * work, max(turn, aside.work // 50))
        yield [one for one in found if one is not None], bound
        if bound <= weight:
            return
