"""A progress bar on a terminal, for work that takes more than a second."""

import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from cliquewidth.cli.guard import guarding
from cliquewidth.errors import LimitError
from cliquewidth.runtime.control import Control, listener
from cliquewidth.runtime.refusals import Refusal

_DELAY, _REFRESH = 1.0, 0.1


class _Bar(threading.Thread):
    """Draws from a thread of its own, so that it also moves while a file is being read."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.finished = threading.Event()
        self.state: tuple[str, float | None] = ("reading", None)

    def listen(self, stage: str, done: float | None) -> None:
        self.state = (stage, done)

    def hide(self) -> None:
        self.finished.set()
        if self.ident is not None:
            self.join()

    def run(self) -> None:
        if self.finished.wait(_DELAY):
            return
        from rich.console import Console
        from rich.progress import Progress

        console = Console(stderr=True)
        with Progress(console=console, transient=True, redirect_stdout=False) as bar:
            shown, task = None, None
            while True:
                stage, done = self.state
                if task is None or stage != shown:
                    if task is not None:
                        bar.remove_task(task)
                    shown, task = stage, bar.add_task(stage, total=None if done is None else 1)
                bar.update(task, completed=done or 0)
                if self.finished.wait(_REFRESH):
                    return


_bar: ContextVar[_Bar] = ContextVar("bar")


def hide_progress() -> None:
    """Within `working_on`, make way for output."""
    _bar.get().hide()


@contextmanager
def working_on(file: str, limits: Mapping[str, Any] | None = None) -> Iterator[None]:
    """Show the progress of what runs within, hold it to the limits, and word a refusal."""
    given = limits or {}
    _bar.set(bar := _Bar())
    token = listener.set(bar.listen)
    if sys.stderr.isatty() and not (file == "-" and sys.stdin.isatty()):
        bar.start()
    try:
        control = Control(
            {"time_limit": given.get("time_limit"), "memory_limit": given.get("memory_limit")}
        )
        with control.governing(), guarding(control, lambda: bar.state[0]):
            yield
    except Refusal as error:
        subject = "The input" if file == "-" else file
        raise LimitError(error.describe(subject, as_flags=True)) from None
    finally:
        listener.reset(token)
        bar.hide()
