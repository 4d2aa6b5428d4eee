"""What sparse tables will cost when they hold counts, and no state may stand for another."""

from dataclasses import replace
from typing import Protocol

import numpy as np

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import Domains
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.recurrence import CountingRecurrence, EntryFormat, Estimate, Floats
from cliquewidth.tables.sparse.filling import while_filling
from cliquewidth.tables.sparse.optima import estimate_sparse, extrapolate


class SparseStates(Protocol):
    """The recurrence that finds an optimum on the same states."""

    counter_range: int
    irredundant: bool
    compatible_share: float

    @property
    def bases(self) -> tuple[float, float]: ...

    @property
    def allows_groups(self) -> bool: ...

    def counting_space(self) -> _native.StateSpace: ...

    def prepare(self, plan: Plan, control: Control) -> Plan: ...

    def log_bounds(self, plan: Plan, control: Control) -> Floats: ...


class SparseCounts(CountingRecurrence):
    def __init__(
        self, states: SparseStates, colors: int, entries: EntryFormat, domains: Domains
    ) -> None:
        self._states, self._colors = states, colors
        self.entries, self.domains = entries, domains
        self.counter_range, self.irredundant = states.counter_range, states.irredundant

    def state_space(self, plan: Plan) -> _native.StateSpace:
        return self._states.counting_space()

    @property
    def signed_colors(self) -> list[tuple[int, int]]:
        return [(color, 1) for color in range(self._colors)]

    @property
    def bases(self) -> tuple[float, float]:
        return self._states.bases

    @property
    def allows_groups(self) -> bool:
        return self._states.allows_groups

    def needs_trial(self, plan: Plan) -> bool:
        return True

    def predict(self, plan: Plan, control: Control) -> Estimate:
        plan = self._states.prepare(plan, control)
        return self._estimate(plan, self._states.log_bounds(plan, control), control)

    def measure(self, plan: Plan, control: Control, effort: float) -> Estimate:
        if not self.needs_trial(plan):
            return self.predict(plan, control)
        given, plan, start = plan, self._states.prepare(plan, control), control.monitor.work
        with control.allowing(effort):
            job = Estimate(plan, self, 0, 0, 0, 0).job(1, control)
            sizes = np.array(_native.probe_sizes(job, self.state_space(plan), True))
        if (sizes >= 0).all():
            return replace(self._estimate(plan, np.log(sizes + 1), control), guessed=False)
        bounds = self._states.log_bounds(plan, control)
        full = np.minimum(bounds, plan.terminals * np.log(self.bases[0]))
        logs = np.maximum(
            extrapolate(bounds, sizes), while_filling(given, plan, sizes).clip(0, full)
        )
        estimate = self._estimate(plan, logs, control)
        return estimate.after_trial(control.monitor.work - start, effort, control)

    def _estimate(self, plan: Plan, logs: Floats, control: Control) -> Estimate:
        return estimate_sparse(plan, self, logs, self._states.compatible_share, 1.5, control)
