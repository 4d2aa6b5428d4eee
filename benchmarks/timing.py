"""One question in a process of its own, so that it can be stopped and its memory measured."""

import multiprocessing
import os
import re
import resource
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple, cast

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.problems import problem_of
from cliquewidth.errors import OutOfTime
from cliquewidth.runtime import machine

Ask = Callable[[Case, Graph], Any]


@dataclass(frozen=True)
class Peer:
    """A function of `benchmarks.peers`, such as "ganak.count". Only its own process imports it."""

    name: str
    arguments: tuple[Any, ...] = ()

    def load(self) -> Ask:
        """A peer gets half of the memory, so that it cannot take the machine down."""
        module, function = self.name.split(".")
        ask = getattr(import_module(f"benchmarks.peers.{module}"), function)
        resource.setrlimit(resource.RLIMIT_AS, (machine.memory() // 2,) * 2)
        return partial(ask, *self.arguments)


class Timing(NamedTuple):
    seconds: float
    megabytes: float = 0  # The peak of the process.
    growth: float = 0  # The megabytes by which that exceeds what it held before the question.
    answer: Any = None
    failure: str = ""  # Why there is no answer.

    def __str__(self) -> str:
        if self.failure:
            return f"{self.failure:>9} {'':>6}"
        return f"{self.seconds:9.4f} {self.megabytes:6.0f}"


def megabytes(max_rss: int) -> float:
    return max_rss / (2**20 if sys.platform == "darwin" else 2**10)


def _peak_megabytes() -> float:
    """On Linux, `ru_maxrss` starts at the peak of the parent."""
    with suppress(OSError):
        if found := re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text()):
            return int(found[1]) / 2**10
    return megabytes(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)


def ours(case: Case, graph: Graph, **options: Any) -> float | None:
    if case.verb == "count":
        return cw.count(problem_of(case, graph), graph, **options)
    value = cw.solve(problem_of(case, graph), graph, **options).value
    return None if value is None else 1 if case.problem == "coloring" else float(value)


def _measure(ask: Ask | Peer, case: Case, pipe: Connection) -> None:
    os.setpgid(0, 0)
    ask = ask.load() if isinstance(ask, Peer) else ask
    for name in dir(cw):
        getattr(cw, name)
    try:
        graph = case.graph()
        before = machine.resident() / 2**20
        pipe.send("ready")
        start = time.perf_counter()
        answer = ask(case, graph)
    except (cw.CliquewidthError, MemoryError) as error:
        limit = "timeout" if isinstance(error, OutOfTime) else "refused"
        pipe.send(Timing(0, failure="unread" if isinstance(error, cw.InputError) else limit))
        return
    seconds = time.perf_counter() - start
    peak = _peak_megabytes()
    pipe.send(Timing(seconds, peak, peak - before, answer))


def measure(ask: Ask | Peer, case: Case, limit: float) -> Timing:
    """Starting Python, imports and reading are not timed. Any failure counts as the limit."""
    # A forked process would spend milliseconds on copying its pages, which no user's does.
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_measure, args=(ask, case, sender))
    process.start()
    sender.close()
    try:
        message = receiver.recv()
        if message == "ready":
            message = receiver.recv() if receiver.poll(limit) else Timing(0, failure="timeout")
    except EOFError:
        message = Timing(0, failure="crashed")
    finally:
        # A solver that it has started would slow the later cases.
        with suppress(ProcessLookupError):
            os.killpg(cast(int, process.pid), signal.SIGKILL)
        process.kill()
        process.join()
    timing: Timing = message
    return timing._replace(seconds=limit) if timing.failure else timing
