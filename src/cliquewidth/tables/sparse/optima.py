"""Dynamic programs that find an optimum on sparse tables.

A trial is the run itself, cut off after some work. If it comes to its end, that is the answer.
Otherwise it shows what power of their bound the tables reach, and the rest is predicted from that.
"""

import math
from abc import abstractmethod
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.recurrence import Estimate, Floats, Recurrence, exp, peak_bytes

# The work that cpp/tables/sparse/ charges for a step, and for a state and each of its labels.
_STEP = 2500
_PER_STATE, _PER_LABEL = 100, 10
# A key, its origin and its place in a hash table, with room to grow.
_BYTES_PER_STATE, _BYTES_PER_LABEL = 28, 0.7
# Smaller tables are too few states to extrapolate from.
_TELLING_SIZE = 50


class SparseRecurrence(Recurrence):
    trials_answer = True
    # Of the pairs of states of a terminal, the share that may meet at a union.
    compatible_share = 0.5
    # The work for a state, as a multiple of the usual.
    effort_per_state = 1

    def prepare(self, plan: Plan, control: Control) -> Plan:
        """The plan in the form that the tables need."""
        return plan

    @abstractmethod
    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        """For each step of a prepared plan, the logarithm of about the most states it can have."""

    @abstractmethod
    def find(self, job: _native.Job) -> _native.Optimum: ...

    def find_quickly(self, on: Estimate, control: Control, work: float) -> _native.Optimum | None:
        """An answer that is as certain as that of `find`, if a shortcut has one within the work."""
        return None

    @property
    def recurrence(self) -> Recurrence:
        return self

    def run(self, estimate: Estimate, control: Control) -> _native.Optimum:
        found = estimate.found or self.find_quickly(estimate, control, estimate.work / 4)
        return found or self.find(estimate.job(self.entries.bytes, control))

    def needs_trial(self, plan: Plan) -> bool:
        return True

    def predict(self, plan: Plan, control: Control) -> Estimate:
        plan = self.prepare(plan, control)
        return self._estimate(plan, self.log_bounds(plan, control), control)

    def measure(self, plan: Plan, control: Control, effort: float) -> Estimate:
        if not self.needs_trial(plan):
            return self.predict(plan, control)
        plan = self.prepare(plan, control)
        logs, start = self.log_bounds(plan, control), control.monitor.work
        trial = Estimate(plan, self, 0, 0, 0, 0)
        if quick := self.find_quickly(trial, control, effort):
            return replace(trial, found=quick)
        # The plain run that follows a failed shortcut is there to be measured.
        wasted, start = control.monitor.work - start, control.monitor.work
        effort = max(effort - wasted, effort / 3)
        with control.allowing(effort):
            found = self.find(trial.job(self.entries.bytes, control, tentative=True))
        if found.finished:
            return replace(trial, found=found)
        estimate = self._estimate(plan, extrapolate(logs, found.sizes), control)
        return estimate.after_trial(control.monitor.work - start + wasted, effort + wasted, control)

    def _estimate(self, plan: Plan, logs: Floats, control: Control) -> Estimate:
        return estimate_sparse(
            plan, self, logs, self.compatible_share, self.effort_per_state, control
        )


def extrapolate(logs: Floats, sizes: NDArray[np.int64]) -> Floats:
    """The logarithms of all sizes, from their bounds and the sizes of a trial that was cut off."""
    largest = int(sizes.argmax())
    if sizes[largest] < _TELLING_SIZE and (sizes >= 0).mean() <= 0.9:
        return logs
    power: float = min(math.log(max(sizes[largest], 2)) / max(logs[largest], 1), 1.1)
    return logs * power


def estimate_sparse(
    plan: Plan,
    recurrence: Recurrence,
    logs: Floats,
    compatible: float,
    effort: float,
    control: Control,
) -> Estimate:
    labels, sizes, entries = plan.groups + plan.terminals, exp(logs), recurrence.entries
    # Where tables fall short of their bound, their states are also more alike.
    full = plan.terminals * math.log(recurrence.bases[0])
    alike = np.minimum(1, logs / np.maximum(full, 0.1))
    pairs = sum(plan.at_operands(logs)) + alike * plan.shared * math.log(compatible)
    visits = sizes + np.where(plan.rights < 0, 0, exp(pairs) / 2)

    def memory(lanes: int) -> tuple[float, float]:
        tables = sizes * (_BYTES_PER_STATE + _BYTES_PER_LABEL * labels + entries.held(lanes))
        return peak_bytes(plan, tables, entries.traced)

    least, largest = memory(min(entries.lanes, 1))
    lanes = entries.lanes_per_pass(lambda lanes: memory(lanes)[0], control)
    passes = math.ceil(entries.lanes / lanes) if lanes else 1
    per_entry = entries.lanes * entries.sizes + entries.bytes * (entries.sizes - 1) / 8
    per_state = passes * effort * (_PER_STATE + _PER_LABEL * labels) + per_entry
    work = float((passes * _STEP + visits * per_state).sum()) * math.sqrt(entries.slowdown)
    return Estimate(plan, recurrence, work, least, largest, float(sizes.max()), True, lanes)
