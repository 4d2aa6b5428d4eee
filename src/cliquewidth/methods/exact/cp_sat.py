"""CP-SAT on the encoding of a network or a cover (Perron and Didier, OR-Tools). It is exact.

One worker with a full linear relaxation, and one that searches by cores, prove far more on two
processors than its default mixture does.
"""

import math
from collections.abc import Sequence
from itertools import count, pairwise
from typing import Any

import numpy as np

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.methods.shapes import is_weighted_cover
from cliquewidth.model.constraints.network import Network, is_listed_network
from cliquewidth.model.encoding import Encoding, encoded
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


@subsolver(lambda i: is_listed_network(i) or is_weighted_cover(i), place="child", races=True)
def cp_sat(instance: Instance, best: Incumbent, report: Reporter) -> None:
    _solve(instance, best, report, linearization_level=2 if instance.dearest else 1)


@subsolver(is_listed_network, place="child", races=True)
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

    def offer(values: Sequence[int]) -> None:
        witness = encoding.decode(np.array(values, float))
        assert witness is not None
        best.offer(witness, instance.cost(witness))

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
    for turn in count():
        seconds = _FIRST_ROUND * _GROWTH**turn if report.in_step else math.inf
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
            return prove(response.objective_value if model.has_objective() else 0)
        if response.status == sat.MODEL_INVALID or not report.in_step:
            return
        report(seconds * SECOND)


def _model(sat: Any, encoding: Encoding, shift: int, ceiling: float) -> Any:
    model, rows = sat.CpModelProto(), encoding.listed
    model.parse_text_format("variables{domain:[0,1]}" * len(encoding.costs))
    columns, factors = rows.columns.tolist(), rows.factors.tolist()
    for (start, end), least in zip(
        pairwise(rows.starts.tolist()), rows.least.tolist(), strict=True
    ):
        row = model.constraints.add().linear
        row.vars.extend(columns[start:end])
        row.coeffs.extend(factors[start:end])
        row.domain.extend([least, _ENDLESS])
    if (costs := encoding.costs >> shift).any():
        model.objective.vars.extend(np.flatnonzero(costs).tolist())
        model.objective.coeffs.extend(costs[costs != 0].tolist())
        if ceiling < math.inf:
            model.objective.domain.extend([-_ENDLESS, int(ceiling) - 1 - encoding.offset])
    return model
