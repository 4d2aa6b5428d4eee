"""Runs an outside solver in a child process, where it can be held to the limits and stopped.

The child runs ahead on its own processor, and reports what it has found with the work that this
took. The schedule takes the reports only as it reaches that work itself. So the solution does not
depend on which of the two happens to be faster. The exception is a solver that *races*. A bound
that proves the solution in hand need not wait, as nothing can replace that solution any more.
"""

import os
import pickle
import resource
import time
import traceback
from collections import deque
from contextlib import suppress
from dataclasses import replace
from typing import BinaryIO

from cliquewidth import _native
from cliquewidth.errors import CliquewidthError
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, Subsolver
from cliquewidth.model.instance import Instance
from cliquewidth.runtime import machine
from cliquewidth.runtime.child import Child
from cliquewidth.runtime.control import SECOND, Control

_POLL = 0.05
# Two solvers may run beside the tables, each with this share of the memory limit.
MEMORY_SHARE = 1 / 4
# What the solvers' libraries reserve when they are loaded.
_LIBRARY_BYTES = 2**27


class ChildSolver:
    def __init__(
        self, solver: Subsolver, instance: Instance, best: Incumbent, control: Control
    ) -> None:
        self.name, self._best, self._control = solver.name, best, control
        self.seconds = 0.0  # Of its own processor, up to the last report.
        known = Incumbent(best.witness, best.cost, best.bound)
        # With one thread, the child works only while the parent waits for it.
        self._in_step = control.threads == 1
        self._races, self._heard_at = solver.races and not self._in_step, time.monotonic()
        task = solver, instance.bare, known, int(control.memory * MEMORY_SHARE), self._in_step
        order = pickle.dumps(task)
        self._received, self._has_gap = bytearray(), False
        self._reports: deque[tuple[int, Incumbent | str]] = deque()
        self._child = Child(_solve)
        self._child.send(order)

    def feed(self) -> None:
        """Hands over as much of the task as the pipe takes."""
        self._child.send()

    @property
    def has_news(self) -> bool:
        """Has one that races made a report?"""
        if self._races:
            self._receive(0)
        return self._races and bool(self._reports)

    def proof_ahead(self) -> Incumbent | None:
        """Its latest report, if that is not yet taken and proves the best solution."""
        self._receive(0)
        found = self._reports[-1][1] if self._reports else ""
        return found if isinstance(found, Incumbent) and found.bound >= self._best.cost else None

    def next_report(self) -> int | None:
        """Waits for it, and takes what it says. Returns its work, or None if the child is gone."""
        if self._races:
            return self._latest_reports()
        if self._in_step:
            self._child.send(b"!")
        while (work := self._take_report()) is None:
            self._control.report()
            if not self._receive(_POLL):
                return None
        return work

    def _latest_reports(self) -> int | None:
        """It waits only briefly, and the time that has passed stands for the work."""
        self._control.report()
        is_there = self.has_news or self._receive(_POLL)
        while self._take_report() is not None:
            pass
        since, self._heard_at = self._heard_at, time.monotonic()
        return int((self._heard_at - since) * SECOND) if is_there else None

    def _receive(self, seconds: float) -> bool:
        """False if the child is gone."""
        # Ctrl-C may come after bytes have left the pipe, and before they are kept.
        self._has_gap = True
        data = self._child.receive(seconds)
        self._received += data or b""
        self._unpack()
        self._has_gap = False
        return data != b""

    def _unpack(self) -> None:
        while len(self._received) >= (end := 8 + int.from_bytes(self._received[:8])):
            work, self.seconds, found = pickle.loads(self._received[8:end])
            self._reports.append((work, found))
            del self._received[:end]

    def stop(self, drain: bool = False) -> None:
        """With `drain`, it also takes the reports that the child has made ahead of the schedule."""
        rest = self._child.stop()
        if drain:
            self._received += b"" if self._has_gap else rest
            self._unpack()
            # A failure that the schedule has not reached must not cost the best solution.
            with suppress(CliquewidthError):
                while self._take_report() is not None:
                    pass

    def _take_report(self) -> int | None:
        if not self._reports:
            return None
        work, found = self._reports[0]
        if isinstance(found, str):
            raise CliquewidthError(f"An outside solver has failed: {found}")
        if found.witness is not None:
            self._best.offer(found.witness, int(found.cost))
        self._best.prove(found.bound, found.proof, found.reason)
        self._reports.popleft()
        return int(work)


def _solve(orders: BinaryIO, reports: BinaryIO) -> None:
    """What the child does. Out of memory or work, it just ends, and the other methods go on."""
    solver, instance, best, memory, in_step = pickle.load(orders)
    start, told = time.process_time(), best.cost
    with suppress(ValueError):
        most = machine.data_bytes() + _LIBRARY_BYTES + memory
        resource.setrlimit(
            resource.RLIMIT_DATA, (most, resource.getrlimit(resource.RLIMIT_DATA)[1])
        )

    def send(work: int, failure: str = "") -> None:
        nonlocal told
        news, told = best if best.cost < told else replace(best, witness=None), best.cost
        report = pickle.dumps((work, time.process_time() - start, failure or news))
        reports.write(len(report).to_bytes(8) + report)
        reports.flush()
        if in_step and not orders.read(1):
            os._exit(0)

    reporter = Reporter(send, in_step, max(memory, 1))
    try:
        if in_step:
            orders.read(1)
        solver.run(instance, best, reporter)
        reporter.flush()
    except (MemoryError, _native.OutOfWork):
        pass
    except Exception as error:
        send(0, "".join(traceback.format_exception_only(error)).strip())
    os._exit(0)
