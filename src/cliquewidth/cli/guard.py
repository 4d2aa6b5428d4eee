"""Holds the whole process to the limits, also in code that looks at neither clock nor memory."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from cliquewidth.errors import LimitError, OutOfTime
from cliquewidth.runtime import machine
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import show_bytes

# Code that does look can say more about where it stood, so it gets the first word.
_TICK, _GRACE = 0.02, 0.2
# Modules are imported on the way, and belong to the program and not to its work.
_MODULES = 48 * 2**20


@contextmanager
def guarding(control: Control, stage: Callable[[], str]) -> Iterator[None]:
    """A timer raises `LimitError` between any two instructions, as Ctrl-C would."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    most = machine.resident() + control.memory + max(control.memory // 20, _MODULES)

    def look(*_: object) -> None:
        kind: type[LimitError]
        if control.seconds_left < -_GRACE:
            kind, limit = OutOfTime, f"time limit of {control.time_limit:g} s"
        elif machine.resident() > most:
            kind, limit = LimitError, f"memory limit of {show_bytes(control.memory)}"
        else:
            return
        # Cleaning up is left in peace, but an error that gets swallowed comes again.
        signal.setitimer(signal.ITIMER_REAL, 0.5, _TICK)
        raise kind(f"The {limit} ran out while {stage()}.")

    before = signal.signal(signal.SIGALRM, look)
    try:
        signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
