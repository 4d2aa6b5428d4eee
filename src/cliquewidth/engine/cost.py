"""What a plan will cost in time and memory.

The size of a dense table follows from its terminals. That of a sparse table depends on the graph,
and is often a tiny part of its bound. So sparse tables are measured by a probe: a run with the
cheapest entries, which is cut off after some work and extrapolated from there.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.control import Control
from cliquewidth.engine.plan import Plan
from cliquewidth.engine.rule import Rule

Floats = NDArray[np.float64]

# Work units, as the engine counts them.
_STEP = 2000
_SPARSE_STATE = 70
_PER_BYTE = 1 / 24
_PER_BYTE_OF_PRODUCT = 1 / 8

# On random and geometric graphs, a plain extrapolation is mostly two to ten times too low.
_CAUTION = 1.15
_LEAST_SLOPE = 0.05

MAX_STATES = 2**32
_MAX_LOG_SIZE = 600
_LANE_BYTES = 4
_VECTOR_LANES = 8
# Counts are made in several passes sooner than take more memory than this.
_COMFORTABLE_BYTES = 2**28


@dataclass(frozen=True)
class Workload:
    """What is to run on a plan."""

    rule: Rule
    cost_bytes: int = 0  # Of the cost in each entry, if there is one.
    lanes: int = 0  # Residues to compute for each state, in one pass or several.

    @property
    def traced(self) -> bool:
        return self.lanes == 0


@dataclass(frozen=True)
class Estimate:
    plan: Plan
    workload: Workload
    work: float
    memory: float  # The least with which it can run.
    largest: float  # Bytes of the largest table.
    states: float  # Of the table that has most.
    lanes: int  # Per pass.
    guessed: bool  # Are the sizes extrapolated?

    def fits(self, control: Control) -> bool:
        return self.memory <= control.memory and self.states <= MAX_STATES


def bound(plan: Plan, workload: Workload, control: Control) -> Estimate:
    """The cost if every table is full. That is exact for a plan without groups."""
    sizes = sizes_at(plan, workload.rule, workload.rule.group_states)
    return _estimate(plan, workload, control, sizes, _sparse_work(plan, sizes), guessed=False)


def measure(plan: Plan, workload: Workload, control: Control, effort: float) -> Estimate:
    """The cost as a probe finds it, within about so much work."""
    rule, start = workload.rule, control.monitor.work
    with control.allowing(effort):
        probed = _native.probe_sizes(plan.native, rule.native, control.resources, control.monitor)
    sizes, spent = np.array(probed, np.float64), control.monitor.work - start
    seen = sizes >= 0
    if seen.all():
        return _estimate(plan, workload, control, sizes, spent, guessed=False)

    ahead = np.minimum(_extrapolate(plan, rule, sizes), sizes_at(plan, rule, rule.group_states))
    sizes = np.where(seen, sizes, ahead)
    work = max(2 * spent, spent + _sparse_work(plan, np.where(seen, 0, sizes)))
    return _estimate(plan, workload, control, sizes, work, guessed=True)


def _extrapolate(plan: Plan, rule: Rule, sizes: Floats) -> Floats:
    """All sizes, from those of a probe that was cut off.

    Up to the groups of the largest table seen, a group has as many states as it had there. Each
    further group multiplies them by what the last ones did, which is far less in dense graphs.
    """
    for_terminals = plan.terminals * math.log(rule.terminal_states)
    telling = (plan.groups > 0) & (sizes > 0)
    if not telling.any():
        return sizes_at(plan, rule, rule.group_states)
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
    ahead: Floats = filling * np.exp(np.minimum(logs + for_terminals, _MAX_LOG_SIZE))
    return ahead


def sizes_at(plan: Plan, rule: Rule, base: float) -> Floats:
    """The table sizes if each group has `base` states."""
    logs = plan.groups * math.log(base) + plan.terminals * math.log(rule.terminal_states)
    return np.exp(np.minimum(logs, _MAX_LOG_SIZE))


def visits_per_state(plan: Plan) -> Floats:
    """For each sparse step. A union takes a transform, which grows with the number of labels."""
    return np.where(plan.rights < 0, 1, 2 + plan.groups / 2)


def _sparse_work(plan: Plan, sizes: Floats) -> float:
    return float((_STEP + _SPARSE_STATE * sizes * visits_per_state(plan))[~plan.dense].sum())


def _dense_arcs(plan: Plan, workload: Workload, sizes: Floats) -> tuple[Floats, Floats]:
    """For each step, how many entries it adds or multiplies, and how many of those one by one."""
    rule, union = workload.rule, plan.rights >= 0
    states = rule.terminal_states
    left, right = plan.at_operands(plan.terminals.astype(np.float64))
    shared = np.where(union, left + right - plan.terminals, 0)
    links = states + len(rule.needy) * (1 if workload.traced else 2)
    growth = np.exp(np.minimum(shared * math.log(links / states), 50))
    arcs = sizes * np.where(union, growth, states) * plan.dense
    # Runs of entries need axes that a union does not share, or no needs.
    run = np.minimum(np.power(float(states), np.minimum(plan.terminals - shared, 6)), 64)
    return arcs, arcs * np.minimum(1, 4 / np.where(union & bool(rule.needy), run, 64))


def _estimate(
    plan: Plan,
    workload: Workload,
    control: Control,
    sizes: Floats,
    sparse_work: float,
    guessed: bool,
) -> Estimate:
    rule = workload.rule
    key_bits = plan.groups * rule.group_bits + plan.terminals * rule.terminal_states.bit_length()
    # A sparse table also takes keys, a hash table, and room to grow.
    index_bytes = np.where(plan.dense, 0, 12 * (1 + key_bits // 64) + 16)

    def memory(lanes: int) -> tuple[float, float]:
        tables = sizes * (index_bytes + workload.cost_bytes + _LANE_BYTES * lanes)
        largest = float(tables.max())
        # The way back needs a few checkpoints, or it would start from the leaves at every step.
        kept = 3 * largest if workload.traced else 0
        return float((tables + 1.5 * sum(plan.at_operands(tables))).max()) + kept, largest

    lanes = min(workload.lanes, 1)
    least, largest = memory(lanes)
    if workload.lanes > 1:
        per_lane = max(memory(2)[0] - least, 1)
        possible = 1 + max(0.0, control.memory / 2 - least) / per_lane
        comfortable = max(_COMFORTABLE_BYTES / per_lane, _VECTOR_LANES)
        lanes = int(min(possible, comfortable))
        if lanes >= workload.lanes:
            lanes = workload.lanes
        elif lanes > _VECTOR_LANES:
            lanes -= lanes % _VECTOR_LANES
    passes = math.ceil(workload.lanes / lanes) if lanes else 1

    arcs, single = _dense_arcs(plan, workload, sizes)
    per_byte = np.where(plan.rights < 0, _PER_BYTE, _PER_BYTE_OF_PRODUCT)
    each_pass = sparse_work + _STEP * int(plan.dense.sum()) + float(single.sum())
    each_byte = float(((arcs + sizes * plan.dense) * per_byte).sum())
    each_byte += sparse_work / _SPARSE_STATE * 2 * _PER_BYTE
    work = passes * each_pass
    work += each_byte * (passes * workload.cost_bytes + _LANE_BYTES * workload.lanes)
    if workload.traced:
        work += sparse_work / 2
    return Estimate(plan, workload, work, least, largest, float(sizes.max()), lanes, guessed)
