"""Pieces on an `Executor`, which need offer nothing but `submit`.

A task names its run and its piece. A worker that does not hold that run yet says so, and the task
is sent again with the run. So the plan travels about once to each worker process. The workers that
have answered also tell how many tasks to keep in flight.
"""

import os
import pickle
import socket
import threading
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from functools import cache
from importlib import metadata
from typing import Any

from cliquewidth.errors import CliquewidthError, LimitError
from cliquewidth.runtime.control import Control, Options
from cliquewidth.solving.slicing.pieces import Pieces

_POLL = 0.1
_IN_FLIGHT_PER_WORKER, _RUNS_HELD = 2, 4

_held: dict[str, Pieces[Any]] = {}
_lock = threading.Lock()


@cache
def _version() -> str:
    return metadata.version("cliquewidth")


def work(
    version: str, run: str, pickled: bytes | None, piece: int, options: Options
) -> tuple[str, str, list[int] | None]:
    """What a worker does. Returns its version, its name, and the result if it has one.

    Keep its signature and its place, so that a worker of another release can say which it is.
    """
    name = f"{socket.gethostname()} (process {os.getpid()}, thread {threading.get_native_id()})"
    if version != _version():
        return _version(), name, None
    with _lock:
        if run not in _held and pickled is not None:
            _held[run] = pickle.loads(pickled)
            while len(_held) > _RUNS_HELD:
                del _held[next(iter(_held))]
        pieces = _held.get(run)
    return version, name, pieces.run(piece, Control(options)) if pieces else None


def on_executor(
    executor: Executor, pieces: Pieces[Any], wanted: Iterator[int], control: Control
) -> Iterator[tuple[int, list[int]]]:
    """Pieces and their results, as they finish. Closing it cancels those that have not begun."""
    run, pickled = os.urandom(16).hex(), pickle.dumps(pieces)
    flying: dict[Future[tuple[str, str, list[int] | None]], int] = {}
    workers: set[str] = set()

    def send(piece: int, payload: bytes | None) -> None:
        try:
            flying[executor.submit(work, _version(), run, payload, piece, control.for_worker())] = (
                piece
            )
        except RuntimeError as error:
            raise CliquewidthError(f"The executor takes no work: {error}") from error

    try:
        while True:
            while len(flying) < _IN_FLIGHT_PER_WORKER * max(len(workers), 1):
                if (piece := next(wanted, None)) is None:
                    break
                send(piece, None)
            if not flying:
                return
            done = wait(flying, _POLL, FIRST_COMPLETED).done
            control.report()
            for future in done or [future for future in flying if future.cancelled()]:
                piece, (worker, result) = flying.pop(future), _outcome(future)
                workers.add(worker)
                if result is None:
                    send(piece, pickled)
                else:
                    yield piece, result
    finally:
        for future in flying:
            future.cancel()


def _outcome(future: Future[tuple[str, str, list[int] | None]]) -> tuple[str, list[int] | None]:
    try:
        version, worker, result = future.result()
    except (MemoryError, LimitError):
        raise
    except Exception as error:
        raise CliquewidthError(
            f"A worker failed ({type(error).__name__}: {error}). Each needs cliquewidth "
            f"{_version()}, and as much memory as the memory limit."
        ) from error
    if version != _version():
        raise CliquewidthError(
            f"The worker on {worker} has cliquewidth {version}, and this is {_version()}. "
            "Install the same version everywhere."
        )
    return worker, result
