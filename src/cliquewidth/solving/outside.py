"""Runs an outside solver in a child process, where it can be held to the limits and stopped.

The child runs ahead on its own processor, and reports what it has found with the work that this
took. The schedule reads the reports only as it reaches that work itself. So the answer does not
depend on which of the two happens to be faster.
"""

import os
import pickle
import resource
import select
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from cliquewidth import _native
from cliquewidth.errors import CliquewidthError
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime import machine
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent

# Ctrl-C is the parent's to deal with. No `__main__` is imported, so a script needs no guard.
_START = """import signal; signal.signal(signal.SIGINT, signal.SIG_IGN)
import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer)
from cliquewidth.solving.outside import serve; serve()"""
_WORK_BETWEEN_REPORTS = SECOND // 50
_POLL = 0.05
# Two solvers may run beside the tables, each with this share of the memory limit.
MEMORY_SHARE = 1 / 4
# What the solvers' libraries reserve when they are loaded.
_LIBRARY_BYTES = 2**27


class Reporter:
    """A solver calls it often, with the work that it has done outside the `monitor`."""

    def __init__(self, send: Callable[[int], None]) -> None:
        self.monitor = _native.Monitor(lambda _: None)
        self._send, self._sent = send, 0

    def __call__(self, work: float) -> None:
        self.monitor.spend(int(work))
        if self.monitor.work >= self._sent + _WORK_BETWEEN_REPORTS:
            self.flush()

    def flush(self) -> None:
        self._send(self.monitor.work - self._sent)
        self._sent = self.monitor.work


class ChildSolver:
    def __init__(
        self, run: Callable[..., None], graph: Graph, space: Any, best: Incumbent, control: Control
    ) -> None:
        self._best, self._control = best, control
        bare = Graph(range(len(graph.names)), graph.edges, kinds=graph.kinds)
        known = Incumbent(cost=best.cost, bound=best.bound)
        # With one thread, the child works only while the parent waits for it.
        self._in_step = control.threads == 1
        task = run, bare, space, known, int(control.memory * MEMORY_SHARE), self._in_step
        self._unsent = memoryview(pickle.dumps(sys.path) + pickle.dumps(task))
        self._received = bytearray()
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )
        assert self._process.stdin and self._process.stdout  # noqa: PT018
        self._in, self._out = self._process.stdin.fileno(), self._process.stdout.fileno()
        os.set_blocking(self._in, False)

    def feed(self) -> None:
        """Hands over as much of the task as the pipe takes."""
        with suppress(BlockingIOError, BrokenPipeError):
            while self._unsent:
                self._unsent = self._unsent[os.write(self._in, self._unsent) :]

    def next_report(self) -> int | None:
        """Waits for it, and takes what it says. Returns its work, or None if the child is gone."""
        if self._in_step:
            self._unsent = memoryview(bytes(self._unsent) + b"!")
        while (work := self._take_report()) is None:
            self._control.report()
            if self._receive(_POLL) == b"":
                return None
        return work

    def stop(self, drain: bool = False) -> None:
        """With `drain`, it also takes the reports that the child has made ahead of the schedule."""
        self._process.kill()
        while drain and self._receive(_POLL):
            pass
        with self._process:
            while drain and self._take_report() is not None:
                pass

    def _receive(self, seconds: float) -> bytes | None:
        self.feed()
        ready = select.poll()
        ready.register(self._out, select.POLLIN)
        if self._unsent:
            ready.register(self._in, select.POLLOUT)
        if self._out not in dict(ready.poll(1000 * seconds)):
            return None
        self._received += (data := os.read(self._out, 2**20))
        return data

    def _take_report(self) -> int | None:
        end = 8 + int.from_bytes(self._received[:8])
        if len(self._received) < end:
            return None
        work, found = pickle.loads(self._received[8:end])
        del self._received[:end]
        if isinstance(found, str):
            raise CliquewidthError(f"An outside solver has failed: {found}")
        if found.witness is not None:
            self._best.offer(found.witness, found.cost)
        self._best.prove(found.bound, found.proof, found.reason)
        return int(work)


def serve() -> None:
    """What the child does. Out of memory or work, it just ends, and the other methods go on."""
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    run, graph, space, best, memory, in_step = pickle.load(sys.stdin.buffer)
    with suppress(ValueError):
        most = machine.data_bytes() + _LIBRARY_BYTES + memory
        resource.setrlimit(
            resource.RLIMIT_DATA, (most, resource.getrlimit(resource.RLIMIT_DATA)[1])
        )

    def send(work: int, failure: str = "") -> None:
        report = pickle.dumps((work, failure or best))
        reports.write(len(report).to_bytes(8) + report)
        reports.flush()
        best.witness = None  # It need not be sent again.
        if in_step and not sys.stdin.buffer.read(1):
            os._exit(0)

    reporter = Reporter(send)
    try:
        if in_step:
            sys.stdin.buffer.read(1)
        run(graph, space, best, reporter)
        reporter.flush()
    except (MemoryError, _native.OutOfWork):
        pass
    except Exception as error:
        send(0, "".join(traceback.format_exception_only(error)).strip())
    os._exit(0)
