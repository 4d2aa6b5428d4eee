"""Pieces on threads of this process. Each has a share of the memory, and tables of its own."""

import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Any

from cliquewidth.runtime.control import Control
from cliquewidth.solving.slicing.pieces import Pieces

_POLL = 0.05
# So many pieces for each thread may be finished before an earlier one is.
_AHEAD = 8
# A piece may take so many times the memory that was predicted.
_MARGIN = 2


def threads_for(pieces: Pieces[Any], control: Control) -> int:
    """How many can run side by side. With one, it is each table that the threads share."""
    affordable = control.memory // max(_MARGIN * pieces.memory, 1)
    return max(int(min(control.threads, affordable, pieces.count // 2)), 1)


def on_threads(
    threads: int, pieces: Pieces[Any], wanted: Iterator[int], control: Control
) -> Iterator[tuple[int, list[int]]]:
    """Pieces and their results, in order. Closing it stops those that are running."""
    stopped = threading.Event()

    def run(piece: int) -> tuple[list[int] | None, int]:
        own = control.for_thread(threads, stopped)
        try:
            result = pieces.run(piece, own)
            if own.monitor.paired_for_memory:
                control.monitor.paired_for_memory = True
            return result, own.monitor.work
        except MemoryError:
            return None, own.monitor.work

    flying: deque[tuple[int, Future[tuple[list[int] | None, int]]]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        try:
            while True:
                more = islice(wanted, _AHEAD * threads - len(flying))
                flying.extend((piece, pool.submit(run, piece)) for piece in more)
                if not flying:
                    return
                _await([flying[0][1]], control)
                result, work = flying[0][1].result()
                piece, _ = flying.popleft()
                control.monitor.spend(work)
                if result is None:
                    # Its share of the memory was not enough, so it gets all.
                    _await([future for _, future in flying], control)
                    result = pieces.run(piece, control)
                yield piece, result
        finally:
            stopped.set()
            pool.shutdown(cancel_futures=True)


def _await(futures: list[Future[Any]], control: Control) -> None:
    while wait(futures, _POLL).not_done:
        control.report()
