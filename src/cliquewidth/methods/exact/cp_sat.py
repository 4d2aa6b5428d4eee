"""CP-SAT on the encoding of a network or a cover (Perron and Didier, OR-Tools). It is exact.

One worker with a full linear relaxation, and one that searches by cores, prove far more on two
processors than its default mixture does. It takes no rows on the way. So where not all are listed,
it starts again with those that its solutions have broken.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.methods.shapes import is_weighted_cover
from cliquewidth.model.constraints.network import Network, is_listed_network
from cliquewidth.model.encoding import Encoding, encoded
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND

_PROOF = "CP-SAT"
# It tells its bounds as floats, which hold whole numbers of so many bits. Longer costs are rounded
# down, and it then proves only a bound.
_EXACT_BITS = 52
# If the others wait for it, it starts afresh after so many of its deterministic seconds, and then
# after so many times as many.
_FIRST_ROUND, _GROWTH = 0.25, 3
_ENDLESS = 2**63 - 1


def _lacks_rows(instance: Instance) -> bool:
    return bool(instance.get(Network).structure.subgraphs)


@subsolver(lambda i: is_listed_network(i) or is_weighted_cover(i), place="child", races=True)
def cp_sat(instance: Instance, best: Incumbent, report: Reporter) -> None:
    _solve(instance, best, report, linearization_level=2 if instance.dearest else 1)


# Where rows are lacking, branch-and-cut is the better second.
@subsolver(lambda i: is_listed_network(i) and not _lacks_rows(i), place="child", races=True)
def cp_sat_cores(instance: Instance, best: Incumbent, report: Reporter) -> None:
    """Without costs there are no cores, and it is the one that starts its search at once."""
    hasty = {"cp_model_presolve": False, "cp_model_probing_level": 0, "symmetry_level": 0}
    settings = {"optimize_with_core": True} if instance.dearest else hasty
    _solve(instance, best, report, linearization_level=0, **settings)


def _solve(instance: Instance, best: Incumbent, report: Reporter, **settings: Any) -> None:
    try:
        # The module for users takes half a second more, as it loads pandas.
        from ortools.sat.python import cp_model_helper as sat
    except ImportError:  # As in a fork of a process that has loaded HiGHS.
        return
    encode = instance.get(Network).in_wide_rows if instance.has(Network) else encoded
    if (encoding := encode(instance)) is None:
        return
    shift = max(int(np.abs(encoding.costs).astype(object).sum()).bit_length() - _EXACT_BITS, 0)
    # What it does not find is then no better than this.
    ceiling = math.inf if shift else best.cost
    model = _model(sat, encoding, shift, ceiling)

    broken: list[Inequalities] = []

    def offer(values: Sequence[int]) -> None:
        if (witness := encoding.decode(x := np.array(values, float))) is not None:
            return best.offer(witness, instance.cost(witness))
        assert encoding.separate
        broken.append(encoding.separate(x, report.monitor))

    def prove(bound: float) -> None:
        best.prove(min(encoding.offset + (math.floor(bound) << shift), ceiling), _PROOF)
        report(SECOND // 100)

    def tell(bound: float) -> None:
        prove(bound)
        report.flush()

    class Listener(sat.SolutionCallback):  # type: ignore[misc]
        def OnSolutionCallback(self) -> None:
            offer(list(self.Response().solution))
            report.flush()

    parameters, listener = sat.SatParameters(), Listener()
    settings |= {"num_workers": 1, "absolute_gap_limit": 0, "catch_sigint_signal": False}
    for key, value in settings.items():
        setattr(parameters, key, value)
    seconds = _FIRST_ROUND if report.in_step or encoding.separate else math.inf
    while True:
        parameters.max_deterministic_time = seconds
        solver = sat.SolveWrapper()
        solver.set_parameters(parameters)
        solver.add_solution_callback(listener)
        solver.add_best_bound_callback(tell)
        response = solver.solve(model)
        if response.status == sat.INFEASIBLE:
            return best.prove(ceiling, _PROOF)
        if response.status == sat.OPTIMAL:
            offer(list(response.solution))
            prove(response.objective_value if model.has_objective() else 0)
        if best.closed or not (broken or response.status in (sat.FEASIBLE, sat.UNKNOWN)):
            return
        if seconds == math.inf:
            return
        report(response.deterministic_time * SECOND + SECOND // 100)
        seconds *= _GROWTH if not broken else 1.1
        while broken:
            _add_rows(model, broken.pop())
        _limit(model, encoding, ceiling := math.inf if shift else best.cost)


def _model(sat: Any, encoding: Encoding, shift: int, ceiling: float) -> Any:
    model = sat.CpModelProto()
    model.parse_text_format("variables{domain:[0,1]}" * len(encoding.costs))
    _add_rows(model, encoding.listed)
    if (costs := encoding.costs >> shift).any():
        model.objective.vars.extend(np.flatnonzero(costs).tolist())
        model.objective.coeffs.extend(costs[costs != 0].tolist())
    _limit(model, encoding, ceiling)
    return model


def _limit(model: Any, encoding: Encoding, ceiling: float) -> None:
    if model.has_objective() and ceiling < math.inf:
        model.objective.domain.clear()
        model.objective.domain.extend([-_ENDLESS, int(ceiling) - 1 - encoding.offset])


def _add_rows(model: Any, rows: Inequalities) -> None:
    columns, factors = rows.columns.tolist(), rows.factors.tolist()
    for (start, end), least in zip(
        pairwise(rows.starts.tolist()), rows.least.tolist(), strict=True
    ):
        row = model.constraints.add().linear
        row.vars.extend(columns[start:end])
        row.coeffs.extend(factors[start:end])
        row.domain.extend([least, _ENDLESS])
