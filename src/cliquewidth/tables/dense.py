"""What dense tables will cost. Their sizes follow from the plan."""

import math

import numpy as np

from cliquewidth.runtime.control import Control
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.recurrence import (
    CACHE_BYTES,
    LANE_BYTES,
    Estimate,
    Floats,
    Recurrence,
    exp,
    peak_bytes,
)
from cliquewidth.tables.tiling import Tiling

# The work that cpp/tables/ charges for a step, and for a byte of a dense table.
STEP = 2000
_PER_BYTE = 1 / 24
_PER_BYTE_OF_PRODUCT = 1 / 8
# The share of that which a step takes when it is tiled. The study `bandwidth` times such steps.
_IN_CACHE = 0.5
# The work of listing one term of a step.
_PER_TERM = 500


def dense_work(
    plan: Plan, states: int, links: int, entry_bytes: float, tiling: Tiling | None
) -> float:
    """Of the dense steps, if a terminal has so many states, and a union so many links for it."""
    union = plan.rights >= 0
    sizes = exp(plan.terminals * math.log(states))
    arcs = sizes * np.where(
        union, exp(np.minimum(plan.shared * math.log(links / states), 50)), states
    )
    # Runs of entries need axes that a union does not share, or shares entry by entry.
    run = np.minimum(np.power(float(states), np.minimum(plan.terminals - plan.shared, 6)), 64)
    single = arcs * np.minimum(1, 4 / np.where(union & (links > states), run, 64))
    per_byte = np.where(union, _PER_BYTE_OF_PRODUCT, _PER_BYTE)
    work = single + (arcs + sizes) * per_byte * entry_bytes
    if tiling:
        work *= np.where(tiling.firsts == np.arange(len(plan)), 1, _IN_CACHE)
    return float((STEP + work)[plan.dense].sum())


def estimate_dense(
    plan: Plan,
    recurrence: Recurrence,
    control: Control,
    states: int,
    links: int,
    sparse: tuple[Floats, Floats, float, float] | None = None,
) -> Estimate:
    """If some steps are `sparse`, that has the states of all tables, the bytes that each takes
    beside its entry, and the work of those steps: in one pass, and for a byte of an entry."""
    entries = recurrence.entries.on(plan)
    sizes, index_bytes, sparse_work, per_byte = sparse or (
        exp(plan.terminals * math.log(states)),
        0,
        0,
        0,
    )

    def memory(lanes: int, tiling: Tiling | None = None) -> tuple[float, float]:
        return peak_bytes(plan, sizes * (index_bytes + entries.held(lanes)), entries.traced, tiling)

    fewest = min(entries.lanes, 1)
    fuses = not (entries.circuits or entries.pulled or entries.size_limit)
    tiling = Tiling.of(plan, states, entries.held(fewest)) if fuses else None
    least, largest = memory(fewest, tiling)
    in_cache = [CACHE_BYTES] if fuses and plan.dense.all() else []
    lanes = entries.lanes_per_pass(lambda lanes: memory(lanes)[0], control, *in_cache)
    passes = math.ceil(entries.lanes / lanes) if lanes else 1

    all_bytes = (passes * entries.bytes + LANE_BYTES * entries.lanes) * entries.sizes
    work = passes * (sparse_work + dense_work(plan, states, links, all_bytes / passes, tiling))
    work += per_byte * all_bytes + (sparse_work / 2 if entries.traced else 0)
    most = float((sizes[tiling.firsts >= 0] if tiling else sizes).max())
    return Estimate(plan, recurrence, work * entries.slowdown, least, largest, most, False, lanes)


def estimate_by_shape(
    plan: Plan,
    recurrence: Recurrence,
    control: Control,
    sizes: Floats,
    arcs: Floats,
    runs: Floats,
    terms: Floats,
) -> Estimate:
    """For axes of different lengths. Each step has so many entries, arcs, entries in a run that it
    leaves alone, and terms."""
    entries = recurrence.entries.on(plan)

    def memory(lanes: int) -> tuple[float, float]:
        return peak_bytes(plan, sizes * entries.held(lanes), entries.traced)

    least, largest = memory(min(entries.lanes, 1))
    lanes = entries.lanes_per_pass(lambda lanes: memory(lanes)[0], control, CACHE_BYTES)
    passes = math.ceil(entries.lanes / lanes) if lanes else 1
    per_byte = np.where(plan.rights >= 0, _PER_BYTE_OF_PRODUCT, _PER_BYTE)
    once = STEP + _PER_TERM * terms + arcs * np.minimum(2, 8 / np.minimum(runs, 64))
    all_bytes = passes * entries.bytes + LANE_BYTES * entries.lanes
    work = float((passes * once + (arcs + sizes) * per_byte * all_bytes).sum())
    return Estimate(
        plan, recurrence, work * entries.slowdown, least, largest, float(sizes.max()), False, lanes
    )
