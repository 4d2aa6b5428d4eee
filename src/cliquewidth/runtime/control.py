"""The limits of one question, and the reports of its progress."""

import copy
import hashlib
import math
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, TypeVar

from cliquewidth import _native
from cliquewidth.errors import InputError, LimitError, OutOfTime
from cliquewidth.runtime import machine
from cliquewidth.runtime.ledger import Ledger
from cliquewidth.runtime.units import excerpt, parse_bytes, show_bytes

if TYPE_CHECKING:
    import threading
    from concurrent.futures import Executor

    import networkx as nx

    from cliquewidth.solving.slicing.checkpoint import Checkpoint

TreeDecomposition: TypeAlias = "str | os.PathLike[str] | nx.Graph[Any] | tuple[int, Any] | None"

# Work is counted in units of a few processor cycles. Choices rest on that count and never on the
# clock, so that the same input and seed give the same output. This is a second on a modest machine.
SECOND = 400_000_000
DEFAULT_SECONDS = 30
_UNLIMITED = 2**62
# Whoever gives one of these options wants the tables.
_FOR_TABLES = ("tree_decomposition", "executor", "checkpoint")
_TRIFLE, _BATCH = 2**20, 2**14
Item = TypeVar("Item")

# Told a few times a second what is going on, and the fraction of it that is done if that is known.
listener: ContextVar[Callable[[str, float | None], None] | None] = ContextVar(
    "listener", default=None
)
_governing: ContextVar["Control | None"] = ContextVar("governing", default=None)


class Options(TypedDict, total=False):
    """The keywords that every question takes.

    seed
        Varies the search, and so which of several best solutions is returned. Default 0.
    time_limit
        Seconds after which to stop. Without it, a run whose end can be predicted goes on to its
        end, and any other gets 30 seconds. It also accepts slices that take so long, where the
        default is ten minutes.
    memory_limit
        Bytes that reading, and then tables, may take. Default half of the machine or its container.
    threads
        Default all processors. Values and counts do not depend on it.
    method
        "auto" takes every method. "tables" takes only reductions and tables, and refuses a wide
        graph quickly. "tight" runs the paper's dynamic program on the expression given or found,
        and keeps its worst-case bound.
    search_time
        About how many seconds the search for an expression may take at most.
    tree_decomposition
        Where the search starts: the path of a PACE .td file, or a NetworkX graph of frozensets.
    executor
        A `concurrent.futures.Executor` for the slices of a run. A large count is computed
        modulo several primes, and each of those can run on another worker too.
    checkpoint
        A folder in which those are recorded as they finish, so that the run can resume.
    """

    seed: int | None
    time_limit: float | None
    memory_limit: int | str | None
    threads: int | None
    method: Literal["auto", "tables", "tight"]
    search_time: float | None
    tree_decomposition: TreeDecomposition
    executor: "Executor | None"
    checkpoint: str | os.PathLike[str] | None


class Control:
    """Checked options, and the monitor through which compiled loops are watched and stopped."""

    def __init__(self, options: Options) -> None:
        if unknown := options.keys() - Options.__annotations__.keys():
            known = ", ".join(Options.__annotations__)
            hint = " Give it to the problem instead." if "weight" in unknown else ""
            raise TypeError(f"{min(unknown)!r} is not one of the options: {known}.{hint}")
        method, seed = options.get("method", "auto"), options.get("seed")
        if method not in ("auto", "tables", "tight"):
            raise InputError(f"method must be 'auto', 'tables' or 'tight', not {excerpt(method)}.")
        if not isinstance(seed, Integral | None):
            raise InputError(f"seed must be an integer, not {excerpt(seed)}.")
        memory = options.get("memory_limit")
        memory = parse_bytes(memory) if isinstance(memory, str) else memory
        threads = _positive("threads", options.get("threads"), machine.processors())
        search_time = _positive("search_time", options.get("search_time"), 0)
        self.executor = options.get("executor")
        if self.executor is not None and not callable(getattr(self.executor, "submit", None)):
            raise InputError(f"executor must be an Executor, not {excerpt(self.executor)}.")
        if hasattr(self.executor, "get_executor"):
            raise InputError("For a Dask client, give executor=client.get_executor().")

        self.checkpoint: Checkpoint | None = None
        # For messages: the name of the problem, whether the user gave an expression, and whether
        # the question is `solve`.
        self.problem, self.given_expression, self.solving = "", False, False
        self.anytime = False  # Is an answer without a proof accepted?
        # Is a plan that does not fit cut into slices? And are plans and slices tried even if they
        # look hopeless, so that a refusal can give their cost?
        self.slices = self.tries_hopeless = True
        self._worker_threads = threads if options.get("threads") else 1
        self.method, self.tables_only, self.ledger = method, method != "auto", Ledger()
        self.may_do_without_tables = not self.tables_only and all(
            options.get(key) is None for key in _FOR_TABLES
        )
        # May a few solutions be tried one by one? A memory limit is also meant for tables.
        self.may_try_all = self.may_do_without_tables and memory is None
        self.memory = int(min(_positive("memory_limit", memory, machine.memory() // 2), _UNLIMITED))
        self.threads = math.ceil(min(threads, 1024))
        self.search_work = math.ceil(min(search_time * SECOND, _UNLIMITED)) or None
        self._seed, self._draws = int(seed or 0), 0
        self._watch = _Watch(_positive("time_limit", options.get("time_limit"), math.inf))
        self._outer = outer = _governing.get()
        if outer and outer.seconds_left < self.seconds_left:
            self._watch.time_limit = outer.time_limit
            self._watch.deadline = outer._watch.deadline
        self._work_limit, self._quiet = _UNLIMITED, False
        self.monitor = _native.Monitor(self._watch)

    @property
    def resources(self) -> _native.Resources:
        return _native.Resources(self.memory, self.threads)

    @property
    def keeps_old_kernels(self) -> bool:
        """A checkpoint knows a run by its kernel, so version 1 needs those of its release."""
        return self.checkpoint is not None and self.checkpoint.version == 1

    @property
    def seconds_left(self) -> float:
        return self._watch.deadline - time.monotonic()

    @property
    def time_limit(self) -> float:
        return self._watch.time_limit

    def expect_end(self, predicted: bool) -> None:
        """Without a time limit, a run gets a default one for as long as its end is not in sight."""
        watch = self._watch
        if math.isinf(watch.time_limit) and not self._quiet:
            watch.deadline = math.inf if predicted else watch.began + DEFAULT_SECONDS

    def wrap_up(self, seconds: float = math.inf) -> None:
        """The run has been stopped. Allow so long for making the most of what it has found."""
        self._watch.deadline = time.monotonic() + seconds
        if self._outer:
            self._outer.wrap_up()

    def aside(self, search_work: int | None) -> "Control":
        """For small subproblems: the same limits, but a short search, and no slices or stages."""
        inner = copy.copy(self)
        inner.checkpoint = inner.executor = None
        inner.slices, inner._quiet, inner._seed = False, True, self.next_seed()
        inner.search_work = search_work
        return inner

    def for_thread(self, threads: int, stopped: "threading.Event") -> "Control":
        """For one of so many threads. It only watches the event, and leaves the clock to this."""

        def watch(work: int) -> None:
            if stopped.is_set():
                raise OutOfTime("The run has been stopped.")

        own = copy.copy(self)
        own.memory, own.threads = self.memory // threads, max(self.threads // threads, 1)
        own.monitor, own._work_limit = _native.Monitor(watch), _UNLIMITED
        return own

    def show(self, status: str) -> None:
        """From now on, the listener is told this beside the stage."""
        self._watch.status = status

    def for_worker(self) -> Options:
        left = None if math.isinf(self.time_limit) else max(self.seconds_left, 0) + 1
        threads = math.ceil(min(self._worker_threads, 1024))
        return {"memory_limit": self.memory, "threads": threads, "time_limit": left}

    def next_seed(self) -> int:
        self._draws += 1
        digest = hashlib.blake2b(f"{self._seed:x} {self._draws}".encode(), digest_size=7)
        return int.from_bytes(digest.digest())

    def begin(self, stage: str, expected_work: float = 0, done: float | None = None) -> None:
        """The share that is done follows from the expected work, if there is any."""
        if not self._quiet:
            self._watch.stage, self._watch.done = stage, done
            self._watch.start, self._watch.expected = self.monitor.work, expected_work
        self.report()

    def report(self) -> None:
        """Tell the listener, and raise `LimitError` if the time is up."""
        self._watch(self.monitor.work)

    @contextmanager
    def governing(self, stage: str = "reading") -> Iterator[None]:
        """Within this, Python loops keep to these limits, and a new `Control` to this deadline."""
        self.begin(stage)
        token = _governing.set(self)
        try:
            yield
        finally:
            _governing.reset(token)

    @contextmanager
    def allowing(self, work: float) -> Iterator[None]:
        """Within this, compiled loops raise `OutOfWork` once they have done so much."""
        outer = self._work_limit
        self._work_limit = int(min(self.monitor.work + work, outer))
        self.monitor.stop_at(self._work_limit)
        try:
            yield
        finally:
            self._work_limit = outer
            self.monitor.stop_at(outer)


def check_time() -> None:
    """For long loops that are handed no `Control`: raise `LimitError` if the time is up."""
    if (control := _governing.get()) and control.seconds_left < 0:
        control.report()


def governing_control() -> Control:
    return _governing.get() or Control({})


def governing_monitor() -> _native.Monitor:
    """For compiled loops whose result is kept. It keeps the time, but no allowance of work."""
    return _native.Monitor(lambda _: check_time())


def watched(items: Sequence[Item]) -> Iterator[Item]:
    """The items in turn, with `check_time` now and then."""

    def batch(start: int) -> Sequence[Item]:
        check_time()
        return items[start : start + _BATCH]

    return chain.from_iterable(map(batch, range(0, len(items), _BATCH)))


def memory_limit() -> int:
    """For code that is handed no `Control`. A megabyte is always allowed."""
    control = _governing.get()
    return max(control.memory if control else machine.memory() // 2, _TRIFLE)


def reserve(needed: int, subject: str) -> None:
    """Raise `LimitError` before reading would take more bytes than it may."""
    check_time()
    if needed > (limit := memory_limit()):
        raise LimitError(
            f"{subject} is too large: reading it would take {show_bytes(needed)} or more, "
            f"and the memory limit is {show_bytes(limit)}."
        )


class _Watch:
    """The monitor's callback. It does not know the monitor, so the two make no cycle."""

    def __init__(self, time_limit: float) -> None:
        self.began, self.status = time.monotonic(), ""
        self.time_limit, self.deadline = time_limit, self.began + time_limit
        self.stage, self.start, self.expected = "starting", 0, 0.0
        self.done: float | None = None
        self._listener = listener.get()

    def __call__(self, work: int) -> None:
        done = min((work - self.start) / self.expected, 0.99) if self.expected else self.done
        if time.monotonic() > self.deadline:
            share = "" if done is None else f", about {done:.0%} of the way"
            limit = f"time limit of {self.time_limit:g}"
            if math.isinf(self.time_limit):
                limit = f"default time limit of {DEFAULT_SECONDS}"
            raise OutOfTime(f"The {limit} s ran out while {self.stage}{share}.")
        if self._listener:
            self._listener(self.stage + self.status, done)


def _positive(name: str, value: object, default: float) -> float:
    if value is None:
        return default
    if isinstance(value, bool) or not isinstance(value, Real) or value <= 0 or value != value:
        raise InputError(f"{name} must be a positive number, not {excerpt(value)}.")
    return float(value) if value < _UNLIMITED else _UNLIMITED
