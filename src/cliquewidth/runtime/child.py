"""A process that does one job for this one, and never outlives it.

It is a fork if this process has no other thread, whose locks a fork would inherit. Otherwise it is
a fresh interpreter, which takes far longer to start. No `__main__` is imported there, so a script
needs no guard. Where none can be started, as in a frozen application, it is a fork all the same.

It stays in our process group, so that Ctrl-Z pauses it too. Ctrl-C is blocked in it from its first
instruction: to ignore that would not do, as PySAT sets a handler of its own.
"""

import contextvars
import fcntl
import gc
import logging
import os
import pickle
import re
import select
import signal
import subprocess
import sys
import threading
import warnings
import weakref
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from io import FileIO
from typing import BinaryIO, NoReturn, TypeAlias

from cliquewidth.runtime import machine

# It reads what the parent sends from the first stream, and answers on the second.
Job: TypeAlias = Callable[[BinaryIO, BinaryIO], None]

# The pipes are none of the standard streams, to which anything may print while Python starts.
_START = """import pickle, sys; orders, answers, lifeline = map(int, sys.argv[1:])
orders = open(orders, "rb"); sys.path[:] = pickle.load(orders)
from cliquewidth.runtime.child import serve; serve(orders, answers, lifeline)"""
# In an application that embeds Python, `sys.executable` may be the application.
_PYTHON = re.compile(r"(platform-)?python[\d.]*[dtw]*", re.IGNORECASE)
# The two solvers cannot share a process, and the others are known to mind a fork.
_UNFORKABLE = frozenset(["ortools", "highspy", "grpc", "jax", "torch", "mpi4py"])
# The pages that the parent then writes to are copied, and would count against the memory.
_MOST_TO_FORK = 2**30
_READY = b"!"
# An interpreter that is not ready after we have waited so many seconds for it is given up.
_PATIENCE = 10
_failed_interpreters: set[str | None] = set()
_own_ends: weakref.WeakSet[FileIO] = weakref.WeakSet()


class Child:
    """The job must be a function that can be pickled. Raises `OSError` if no process can start."""

    def __init__(self, job: Job) -> None:
        self._outbox = bytearray(pickle.dumps(_search_path()) + pickle.dumps(job))
        self._is_ready, self._waited = False, 0.0
        self._start(_interpreter())

    def send(self, data: bytes = b"") -> None:
        """Never waits. What the pipe does not take now goes with a later call."""
        self._outbox += data
        with suppress(BlockingIOError):
            while self._sent < len(self._outbox):
                piece = self._outbox[self._sent : self._sent + 2**16]
                self._sent += os.write(self._orders.fileno(), piece)

    def receive(self, seconds: float) -> bytes | None:
        """What has come within that time, or None. It is empty once the child is gone."""
        data = self._read(seconds)
        if self._is_ready:
            return data
        if data and data.startswith(_READY):
            self._is_ready = True
            return data.removeprefix(_READY) or None
        self._waited += seconds
        if data is None and (self._waited < _PATIENCE or self._python is None):
            return None
        if self._python is None:
            return b""
        _failed_interpreters.add(self._python)
        self.stop()
        try:
            self._start(None)
        except OSError:
            return b""
        return None

    def stop(self) -> bytes:
        """Ends it, and returns what it had sent that was not yet received."""
        if self._answers.closed:
            return b""
        try:
            self._process.kill()
            self._process.wait()
            rest = self._answers.readall() or b""
        finally:
            self._close()
        return rest if self._is_ready else rest.removeprefix(_READY)

    def _start(self, python: str | None) -> None:
        self._python, self._sent, self._waited = python, 0, 0
        self._ends: list[FileIO] = []
        try:
            # We keep the far end of the orders open, so that no write can raise SIGPIPE.
            orders, self._orders = self._pipe()
            self._answers, answers = self._pipe()
            lifeline, held = self._pipe()
            _own_ends.update((self._orders, self._answers, held))
            with answers, lifeline:
                self._process = self._launch(orders.fileno(), answers.fileno(), lifeline.fileno())
        except BaseException:
            self._close()
            raise
        os.set_blocking(self._orders.fileno(), False)
        os.set_blocking(self._answers.fileno(), False)

    def _launch(self, *ends: int) -> "subprocess.Popen[bytes] | _Fork":
        if (python := self._python) is not None:
            with suppress(OSError):
                if fork := _harmless_fork(ends):
                    self._python = None
                    return fork
            with suppress(OSError, ValueError):
                return _fresh_interpreter(python, ends)
        self._python = None
        return _Fork(*ends)

    def _pipe(self) -> tuple[FileIO, FileIO]:
        """Its ends do not take the place of a standard stream that is closed."""
        reader, writer = os.pipe()
        with FileIO(reader, "r"), FileIO(writer, "w"):
            for end, mode in (reader, "r"), (writer, "w"):
                self._ends.append(FileIO(fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 3), mode))
        return self._ends[-2], self._ends[-1]

    def _read(self, seconds: float) -> bytes | None:
        self.send()
        # Another process may have inherited the far end, so the pipe need not close with the child.
        is_gone = self._process.poll() is not None
        ready = select.poll()
        ready.register(self._answers, select.POLLIN)
        if self._sent < len(self._outbox):
            ready.register(self._orders, select.POLLOUT)
        ready.poll(0 if is_gone else 1000 * seconds)
        data: bytes | None = self._answers.read(2**20)
        return b"" if data is None and is_gone else data

    def _close(self) -> None:
        for end in self._ends:
            end.close()


def _interpreter() -> str | None:
    """The program that runs this, if it is a plain Python."""
    python = sys.executable
    if not python or getattr(sys, "frozen", False) or python in _failed_interpreters:
        return None
    names = map(os.path.basename, (python, os.path.realpath(python)))
    return python if any(map(_PYTHON.fullmatch, names)) else None


def _harmless_fork(ends: tuple[int, ...]) -> "_Fork | None":
    """The threads of NumPy's BLAS end at a fork, so only then is it known whether there are
    others."""
    threads = machine.threads()
    if threads is None or threads > 2 * (os.cpu_count() or 1) or threading.active_count() > 1:
        return None
    if machine.resident() > _MOST_TO_FORK or not _UNFORKABLE.isdisjoint(sys.modules):
        return None
    with warnings.catch_warnings(action="ignore"):
        fork = _Fork(*ends)
    if machine.threads() == 1:
        return fork
    # It has not been sent its job, so it has done nothing.
    fork.kill()
    fork.wait()
    return None


def _search_path() -> list[str]:
    return [entry for entry in sys.path if isinstance(entry, str)]


def _fresh_interpreter(python: str, ends: tuple[int, ...]) -> "subprocess.Popen[bytes]":
    flags = "-P" + "E" * sys.flags.ignore_environment + "s" * sys.flags.no_user_site
    with _blocking([signal.SIGINT]):
        return subprocess.Popen(
            [python, flags, "-c", _START, *map(str, ends)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=ends,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )


class _Fork:
    """It has the methods of `Popen` that are needed."""

    def __init__(self, orders: int, answers: int, lifeline: int) -> None:
        self._status: int | None = None
        # No handler may raise in the fork, or it would go on with the caller's code.
        with _blocking(signal.valid_signals()):
            try:
                self._pid = os.fork()
            except RuntimeError as error:  # In a subinterpreter, or while Python shuts down.
                raise OSError(error) from None
            if self._pid == 0:
                try:
                    _forget_application()
                    with open(orders, "rb") as stream:
                        pickle.load(stream)  # The search path, which it has.
                        contextvars.Context().run(serve, stream, answers, lifeline)
                finally:
                    os._exit(1)

    def poll(self) -> int | None:
        return self.wait(os.WNOHANG)

    def wait(self, options: int = 0) -> int | None:
        if self._status is None:
            try:
                pid, status = os.waitpid(self._pid, options)
            except ChildProcessError:  # The application reaps its children itself.
                pid, status = self._pid, 0
            self._status = status if pid else None
        return self._status

    def kill(self) -> None:
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self._pid, signal.SIGKILL)


@contextmanager
def _blocking(signals: Iterable[int]) -> Iterator[None]:
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, signals)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _forget_application() -> None:
    """A fork must not run the application's finalizers and handlers, or use its streams."""
    gc.freeze()
    logging.disable()
    signal.set_wakeup_fd(-1)
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in range(3):
        os.dup2(nowhere, stream)


def serve(orders: BinaryIO, answers: int, lifeline: int) -> NoReturn:
    """What the child does."""
    signal.pthread_sigmask(signal.SIG_SETMASK, [signal.SIGINT])
    _end_with(lifeline)
    job: Job = pickle.load(orders)
    with open(answers, "wb") as stream:
        stream.write(_READY)
        stream.flush()
        job(orders, stream)
    os._exit(0)


def _end_with(lifeline: int) -> None:
    """Nothing is written to that pipe. It closes when the parent ends, in whatever way, and the
    kernel then sends SIGIO. That must end us without the GIL, which native code may be holding."""
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    if sys.platform != "linux":  # Only there is it fatal by default.
        import ctypes

        libc = ctypes.CDLL(None)
        libc.signal(signal.SIGIO, libc._exit)
    # Where the kernel cannot do this, the child ends when it next writes to the parent.
    with suppress(OSError):
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
    closed = select.poll()
    closed.register(lifeline, select.POLLIN)
    if closed.poll(0):
        os._exit(0)


def _close_own_ends() -> None:
    """A fork that kept them would keep our children alive after us."""
    for end in list(_own_ends):
        end.close()


os.register_at_fork(after_in_child=_close_own_ends)
