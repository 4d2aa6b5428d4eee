"""Drops each candidate of a weighted cover that a bound shows to be in no better solution than one
that is known (Beasley 1987). Of many more candidates than needy vertices, few are left.

The candidates of that solution stay, so the kernel still has a best one. Subgradient steps only
suggest the multipliers: `dual_bound` adds them up in integers.
"""

from collections import deque
from itertools import islice

import numpy as np

from cliquewidth.methods.heuristics.clause_weighting import clause_weighting
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import is_domination
from cliquewidth.model.constraints.needs import excused_in
from cliquewidth.model.encoding import Floats, encoded
from cliquewidth.model.inequalities import Inequalities, shifted
from cliquewidth.model.instance import OUT, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control

_LARGEST, _CANDIDATES_FOR_NEED, _LEAST_SHARE = 1_000_000, 1.5, 0.3
_TURNS, _STEPS, _WORK_PER_TERM = 12, 600, 4
# The steps are halved after so many that have not raised the bound.
_PATIENCE = 15


def _suits(instance: Instance) -> bool:
    if not is_domination(instance) or instance.elements > _LARGEST:
        return False
    candidates = instance.vertices - len(instance.allowed)
    needy = instance.vertices - len(excused_in(instance))
    return candidates >= _CANDIDATES_FOR_NEED * needy > 0 and min(instance.objective.losses) >= 0


@reduction(_suits, wide=True)
def costly_candidates(instance: Instance, control: Control) -> Transformation | None:
    deque(islice(clause_weighting.turns(instance, best := Incumbent(), control), _TURNS), 0)
    if best.witness is None or (encoding := encoded(instance)) is None:
        return None
    rows, low, high = encoding.listed, np.zeros(instance.vertices), np.ones(instance.vertices)
    high[instance.excluded] = 0
    duals = _ascended(
        rows, encoding.costs.astype(float), high, best.cost - encoding.offset, control
    )
    total, reduced, _, places = rows.dual_bound(encoding.costs, duals, low, high)
    room = max(shifted(int(best.cost) - 1 - encoding.offset, places) - total, -1)
    dropped = (reduced > min(room, 2**62)) & (high > 0) & (np.array(best.witness) == 0)
    if dropped.sum() <= _LEAST_SHARE * high.sum():
        return None
    return Transformation([instance.narrowed(dict.fromkeys(np.flatnonzero(dropped).tolist(), OUT))])


def _ascended(
    rows: Inequalities, costs: Floats, high: Floats, ceiling: float, control: Control
) -> Floats:
    """Multipliers from steps towards the ceiling (Polyak 1969)."""
    columns, factors = rows.columns.astype(np.intp), rows.factors * high[rows.columns]
    duals, kept, highest, length, idle = np.zeros(len(rows)), np.zeros(len(rows)), 0.0, 2.0, 0
    for _ in range(_STEPS):
        control.monitor.spend(20_000 + _WORK_PER_TERM * len(columns))
        reduced = costs - np.bincount(columns, factors * duals[rows.rows], len(costs))
        bound = float((duals * rows.least).sum() + reduced.clip(max=0).sum())
        if bound > highest:
            kept, highest, idle = duals, bound, 0
        elif (idle := idle + 1) == _PATIENCE:
            length, idle = length / 2, 0
        taken = (reduced < 0)[columns]
        slopes = rows.least - np.bincount(rows.rows[taken], factors[taken], len(rows))
        slopes[(duals == 0) & (slopes < 0)] = 0
        if not slopes.any() or length < 0.004:
            break
        duals = (duals + slopes * length * (1.02 * ceiling - bound) / (slopes**2).sum()).clip(0)
    return kept
