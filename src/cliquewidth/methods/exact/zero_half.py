"""Cuts that hold for any rows in whole numbers (Caprara and Fischetti 1996).

Add some rows, and x >= 0 or -x >= -1 for each variable whose factor is then odd. If the right-hand
side is odd, half of the sum may be rounded up. Such sets of rows are found by Gaussian elimination
modulo 2, among the rows that x meets with equality (Koster, Zymolka and Kutschka 2009).
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from cliquewidth import _native
from cliquewidth.model.encoding import Floats
from cliquewidth.model.inequalities import Inequalities

_TOLERANCE, _VIOLATION = 1e-6, 0.1
# Cuts of more rows are dense, and slow the LP down more than they tighten it.
_MOST_SUMMED, _MOST_CUTS = 60, 300
_WORK_PER_ROW, _WORK_PER_SUM = 1500, 150


def zero_half_cuts(rows: Inequalities, x: Floats, monitor: _native.Monitor) -> Inequalities:
    distance, high = np.minimum(x, 1 - x), x > 0.5
    # The variables that are furthest from whole get the highest bits, and are eliminated first.
    fractional = np.flatnonzero(distance > _TOLERANCE)
    fractional = fractional[np.argsort(distance[fractional], kind="stable")]
    bit = np.full(len(x), -1)
    bit[fractional] = np.arange(len(fractional))
    odd = rows.factors % 2 == 1
    parities = (rows.least + np.bincount(rows.rows, odd & high[rows.columns], len(rows))) % 2
    tight = rows.slacks(x) < _TOLERANCE
    terms = odd & tight[rows.rows] & (bit[rows.columns] >= 0)
    masks: defaultdict[int, int] = defaultdict(int)
    for row, place in zip(
        rows.rows[terms].tolist(), bit[rows.columns[terms]].tolist(), strict=True
    ):
        masks[row] ^= 1 << place
    order = sorted(masks, key=lambda row: (masks[row].bit_count(), -row))
    costs = distance[fractional].tolist()

    pivots: dict[int, tuple[int, bool, frozenset[int]]] = {}
    found, sums = [], 0
    for row in order:
        mask, is_odd, summed = masks[row], bool(parities[row]), frozenset([row])
        while len(summed) <= _MOST_SUMMED:
            if is_odd and _is_cheap(mask, costs):
                found.append(summed)
                break
            if mask.bit_length() not in pivots:
                if mask:
                    pivots[mask.bit_length()] = mask, is_odd, summed
                break
            other = pivots[mask.bit_length()]
            mask, is_odd, summed = mask ^ other[0], is_odd ^ other[1], summed ^ other[2]
            sums += 3 + len(summed) // 2
    monitor.spend(_WORK_PER_ROW * len(order) + _WORK_PER_SUM * sums + 10 * len(rows.columns))
    shortest = sorted(dict.fromkeys(found), key=len)[:_MOST_CUTS]
    return _halved(rows, shortest, high.tolist())


def _is_cheap(mask: int, costs: Sequence[float]) -> bool:
    """Do the odd variables leave the cut broken?"""
    total = 0.0
    while mask and total < 1 - _VIOLATION:
        total += costs[top := mask.bit_length() - 1]
        mask ^= 1 << top
    return total < 1 - _VIOLATION


def _halved(
    rows: Inequalities, sets: Iterable[Iterable[int]], high: Sequence[bool]
) -> Inequalities:
    starts, columns, factors, least = [0], [], [], []
    for summed in sets:
        terms: defaultdict[int, int] = defaultdict(int)
        total = 0
        for row in sorted(summed):
            span = slice(rows.starts[row], rows.starts[row + 1])
            for v, factor in zip(
                rows.columns[span].tolist(), rows.factors[span].tolist(), strict=True
            ):
                terms[v] += factor
            total += int(rows.least[row])
        for v, factor in terms.items():
            if factor % 2:
                terms[v] += -1 if high[v] else 1
                total -= high[v]
        if max(abs(total), *map(abs, terms.values())) < 2**20:
            columns += [v for v, factor in terms.items() if factor]
            factors += [factor // 2 for factor in terms.values() if factor]
            starts.append(len(columns))
            least.append((total + 1) // 2)
    return Inequalities(*(np.array(array, np.int32) for array in (starts, columns, factors, least)))
