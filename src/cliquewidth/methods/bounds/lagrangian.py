"""A bound from multipliers for the rows of an encoding, for graphs that are too large for the LP.

The multipliers start as a packing, and follow the primal-dual steps of Pock and Chambolle (2011).
A step takes linear time. Floating point only suggests them: `dual_bound` adds them up in integers.
"""

from collections.abc import Iterator

import numpy as np

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_very_dense_independence
from cliquewidth.model.encoding import encoded
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# The bound is mostly as good as it will get by then.
_STEPS = 1500
_WORK_PER_TERM = 6


def _suits(instance: Instance) -> bool:
    return instance.has_rows("clauses", "inequalities") and not is_very_dense_independence(instance)


@subsolver(_suits, share=0.7, opens=True)
def lagrangian(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if (encoding := encoded(instance)) is None or not encoding.costs.any():
        return
    rows, n = encoding.with_cuts(control.monitor), len(encoding.costs)
    rows = rows.only(np.diff(rows.starts) > 0)
    if not len(rows):
        return
    scale = float(np.abs(encoding.costs).sum()) / np.count_nonzero(encoding.costs)
    costs, factors = encoding.costs.astype(float) / scale, rows.factors.astype(float)
    columns, firsts = rows.columns.astype(np.intp), rows.starts[:-1]
    column_steps = 1 / np.maximum(np.bincount(columns, np.abs(factors), n), 1)
    row_steps = 1 / np.maximum(np.add.reduceat(np.abs(factors), firsts), 1)
    # Each variable divides its cost evenly among its rows, and a row takes its least share.
    duals = np.minimum.reduceat((costs * column_steps)[columns] * np.sign(factors), firsts).clip(0)
    x, low, high = (costs < 0).astype(float), np.zeros(n), np.ones(n)
    work = 20_000 + _WORK_PER_TERM * len(columns)
    per_turn = min(max(instance.turn // work, 4), 100)
    for _ in range(_STEPS // per_turn):
        bound = rows.dual_bound(encoding.costs, duals * scale, low, high)
        best.prove(encoding.offset + bound.cost, "a Lagrangian bound")
        yield
        for _ in range(per_turn):
            control.monitor.spend(work)
            reduced = costs - np.bincount(columns, factors * duals[rows.rows], n)
            before, x = x, (x - column_steps * reduced).clip(0, 1)
            sums = np.add.reduceat(factors * (2 * x - before)[columns], firsts)
            duals = (duals + row_steps * (rows.least - sums)).clip(0)
