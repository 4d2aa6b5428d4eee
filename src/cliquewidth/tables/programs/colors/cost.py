"""What the tables of a rule will cost on a plan, in time and memory.

The size of a dense table follows from its terminals. That of a sparse table depends on the graph,
and is often a tiny part of its bound. So sparse tables are measured by a probe: a run with the
cheapest entries, which is cut off after some work and extrapolated from there.
"""

import math
from dataclasses import replace

import numpy as np

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.dense import STEP, estimate_dense
from cliquewidth.tables.domains import NO_DOMAINS, Domains
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.programs.colors.states import States
from cliquewidth.tables.recurrence import (
    CountingRecurrence,
    EntryFormat,
    Estimate,
    Floats,
    exp,
)

# The work that cpp/tables/programs/colors/ charges for a sparse state, and for a byte of its entry.
_SPARSE_STATE, _PER_BYTE = 70, 1 / 12

# On random and geometric graphs, a plain extrapolation is mostly two to ten times too low.
_CAUTION = 1.15
_LEAST_SLOPE = 0.05


class ColorRecurrence(CountingRecurrence):
    def __init__(self, rule: States, entries: EntryFormat, domains: Domains = NO_DOMAINS) -> None:
        self.rule, self.entries, self.domains = rule, entries, domains

    def state_space(self, plan: Plan) -> _native.StateSpace:
        return _native.color_space(self.rule.native)

    @property
    def signed_colors(self) -> list[tuple[int, int]]:
        return list(zip(self.rule.origins, self.rule.signs, strict=True))

    @property
    def bases(self) -> tuple[float, float]:
        """Groups overlap, and so have far fewer states together than their bound."""
        most = self.rule.group_states
        return max(2, self.rule.terminal_states), 1.5 if most <= 2 else most**0.6

    @property
    def allows_groups(self) -> bool:
        return self.rule.allows_groups

    @property
    def prefers_terminals(self) -> bool:
        return self.rule.terminal_states < self.rule.group_states

    def score(self, plan: Plan, control: Control) -> float:
        sizes = _sizes_at(plan, self.rule, self.bases[1])
        return float((sizes * _visits_per_state(plan) + 20).sum())

    def can_run(self, plan: Plan) -> bool:
        return bool(plan.dense.all()) if self.rule.mixed else super().can_run(plan)

    def needs_trial(self, plan: Plan) -> bool:
        return bool(plan.groups.any())

    def predict(self, plan: Plan, control: Control) -> Estimate:
        """The cost if every table is full. That is exact for a plan without groups."""
        sizes = _sizes_at(plan, self.rule, self.rule.group_states)
        return _estimate(plan, self, control, sizes, _sparse_work(plan, sizes), guessed=False)

    def measure(self, plan: Plan, control: Control, effort: float) -> Estimate:
        rule, monitor, start = self.rule, control.monitor, control.monitor.work
        job = Estimate(plan, self, 0, 0, 0, 0).job(1, control)
        with control.allowing(effort):
            probed = _native.probe_sizes(job, self.state_space(plan), False)
        sizes, spent = np.array(probed, np.float64), monitor.work - start
        seen = sizes >= 0
        if seen.all():
            return _estimate(plan, self, control, sizes, spent, guessed=False)

        most = _sizes_at(plan, rule, rule.group_states)
        sizes = np.where(seen, sizes, np.minimum(_extrapolate(plan, rule, sizes), most))
        work = max(2 * spent, spent + _sparse_work(plan, np.where(seen, 0, sizes)))
        return _estimate(plan, self, control, sizes, work, guessed=True)

    def judge_given(self, plan: Plan, control: Control, effort: float) -> Estimate:
        """Guesses keep the paper's bound, so they serve if that is small or types do not fit."""
        bounded = ColorRecurrence(replace(self.rule, guess=True), self.entries, self.domains)
        worst = bounded.predict(plan, control)
        if not plan.groups.any() or (worst.fits(control) and worst.work < 30_000 * len(plan)):
            return worst
        found = self.measure(plan, control, effort)
        return worst if worst.fits(control) and not found.fits(control) else found


def _extrapolate(plan: Plan, rule: States, sizes: Floats) -> Floats:
    """All sizes, from those of a probe that was cut off.

    Up to the groups of the largest table seen, a group has as many states as it had there. Each
    further group multiplies them by what the last ones did, which is far less in dense graphs.
    """
    for_terminals = plan.terminals * math.log(rule.terminal_states)
    telling = (plan.groups > 0) & (sizes > 0)
    if not telling.any():
        return _sizes_at(plan, rule, rule.group_states)
    largest = int(np.where(telling, sizes, 0).argmax())
    telling &= sizes * 100 >= sizes[largest]
    logs = np.log(np.maximum(sizes, 1)) - for_terminals
    reached = int(plan.groups[largest])
    average = slope = max(float(logs[largest]) / reached, _LEAST_SLOPE)
    if np.ptp(plan.groups[telling]):
        fitted = np.polyfit(plan.groups[telling], logs[telling], 1)[0]
        slope = min(max(round(float(fitted), 3), _LEAST_SLOPE), average)
    logs = average * np.minimum(plan.groups, reached)
    logs += _CAUTION * slope * np.maximum(plan.groups - reached, 0)
    # Tables go on filling for as long as their labels stay many.
    filling = math.sqrt(np.clip(((sizes < 0) & (plan.groups >= reached)).sum(), 4, 64))
    ahead: Floats = filling * exp(logs + for_terminals)
    return ahead


def _sizes_at(plan: Plan, rule: States, base: float) -> Floats:
    """The table sizes if each group has `base` states."""
    logs = plan.groups * math.log(base) + plan.terminals * math.log(rule.terminal_states)
    return exp(logs)


def _visits_per_state(plan: Plan) -> Floats:
    """For each sparse step. A union takes a transform, which grows with the number of labels."""
    return np.where(plan.rights < 0, 1, 2 + plan.groups / 2)


def _sparse_work(plan: Plan, sizes: Floats) -> float:
    return float((STEP + _SPARSE_STATE * sizes * _visits_per_state(plan))[~plan.dense].sum())


def _estimate(
    plan: Plan,
    recurrence: ColorRecurrence,
    control: Control,
    sizes: Floats,
    sparse_work: float,
    guessed: bool,
) -> Estimate:
    rule, entries = recurrence.rule, recurrence.entries.on(plan)
    key_bits = plan.groups * rule.group_bits + plan.terminals * rule.terminal_states.bit_length()
    # A sparse table also takes keys, a hash table, and room to grow.
    index_bytes = np.where(plan.dense, 0, 12 * (1 + key_bits // 64) + 16)
    states = rule.terminal_states
    links = states + len(rule.needy) * (2 if entries.lanes or entries.circuits else 1)
    sparse = sizes, index_bytes, sparse_work, sparse_work / _SPARSE_STATE * _PER_BYTE
    return replace(
        estimate_dense(plan, recurrence, control, states, links, sparse), guessed=guessed
    )
