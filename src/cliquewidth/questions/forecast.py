"""What `solve` would take for a problem, as a short search predicts it."""

from contextlib import suppress
from typing import Any, Literal, NamedTuple

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.methods.method import Outlook
from cliquewidth.model.host import Host
from cliquewidth.problems.problem import Problem
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.pipeline import Optimization

# Shortcuts and trials may take so many times as long as the search is meant to.
_OVERRUN = 10


class Forecast(NamedTuple):
    verdict: Literal["fits", "too wide", "unknown"]
    seconds: float | None = None  # On one processor.
    memory: float | None = None  # Bytes of tables.


def forecast(problem: Problem[Any], host: Host, control: Control) -> Forecast:
    """The pipeline, stopped before the run. `control` must have a search time.

    `solve` searches longer, and often finds a better plan.
    """
    start, outlook, control.slices = control.monitor.work, Outlook(), False
    allowed = control.allowing(_OVERRUN * (control.search_work or 0))
    with suppress(_native.OutOfWork), allowed, control.governing(f"predicting {problem.name}"):
        verdict: Literal["fits", "too wide"] = "fits"
        try:
            problem = problem._posed(host)
            instance = problem._instance(problem._host(host))
            for outlook in Optimization(instance, control, "tables").turns():
                if outlook.ready:
                    break
            else:
                return Forecast(verdict, (control.monitor.work - start) / SECOND, 0)
        except (LimitError, MemoryError):
            control.report()
            verdict = "too wide"
        if (estimate := outlook.estimate) is None:
            return Forecast(verdict)
        run = outlook.work if outlook.ready else estimate.work
        return Forecast(verdict, (control.monitor.work - start + run) / SECOND, estimate.memory)
    return Forecast("unknown")
