"""What `solve` would take for a problem, as a short search predicts it."""

from contextlib import suppress
from typing import Any, Literal, NamedTuple

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.instances.instance import Instance
from cliquewidth.questions.asking import model_of
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.pipeline import Optimization
from cliquewidth.solving.planning import Outlook
from cliquewidth.solving.problem import Problem

# Shortcuts and trials may take so many times as long as the search is meant to.
_OVERRUN = 10


class Forecast(NamedTuple):
    verdict: Literal["fits", "too wide", "unknown"]
    seconds: float | None = None  # On one processor.
    memory: float | None = None  # Bytes of tables.


def forecast(problem: Problem[Any], instance: Instance, control: Control) -> Forecast:
    """The pipeline, stopped before the run. `control` must have a search time.

    `solve` searches longer, and often finds a better plan.
    """
    start, outlook, control.slices = control.monitor.work, Outlook(), False
    allowed = control.allowing(_OVERRUN * (control.search_work or 0))
    with suppress(_native.OutOfWork), allowed, control.governing(f"predicting {problem.name}"):
        verdict: Literal["fits", "too wide"] = "fits"
        try:
            model = model_of(problem, problem._instance(instance))
            for outlook in Optimization(model, control, "tables").turns():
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
