"""Core-guided MaxSAT on an encoding, by RC2 (Ignatiev, Morgado and Marques-Silva 2019).

Each core raises the bound, and the first solution is optimal. Before that, plain SAT is asked for a
solution in which every variable has its cheap value, which is much quicker if there is one.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from cliquewidth.methods.exact.clique_clauses import encoded_by_cliques
from cliquewidth.methods.exact.sat import Metered, as_lists, values_of
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.methods.shapes import is_independence
from cliquewidth.model.encoding import Floats, encoded
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND

# With more vertices and edges, the solver would hardly get past reading them.
_LARGEST = 600_000
# Plain SAT gives way to MaxSAT after so many conflicts, which is some seconds.
_FIRST_CONFLICTS = 150_000
# RC2 looks for soft clauses that exclude each other in Python, which is too slow for more.
_MOST_TO_ADAPT = 10_000
# For independent sets with so many edges at each vertex, cores succeed within this work or hardly
# ever. Branch-and-bound then makes better use of the processor.
_DENSE, _WORK_IF_DENSE = 15, SECOND
# With more vertices and edges, reading them would take most of that work.
_LARGEST_IF_DENSE = 200_000


def _suits(instance: Instance) -> bool:
    if not instance.has_rows("clauses") or instance.on_edges:
        return False
    return instance.elements <= (_LARGEST_IF_DENSE if _is_dense(instance) else _LARGEST)


def _is_dense(instance: Instance) -> bool:
    return is_independence(instance) and instance.elements > (1 + _DENSE) * instance.vertices


@subsolver(_suits, place="child")
def max_sat(instance: Instance, best: Incumbent, report: Reporter) -> None:
    if (encoding := encoded_by_cliques(instance) or encoded(instance)) is None:
        return
    if _is_dense(instance):
        report.monitor.stop_at(_WORK_IF_DENSE)
    clauses, costs = as_lists(encoding.listed), encoding.costs.tolist()
    soft = {(-v if cost > 0 else v): abs(cost) for v, cost in enumerate(costs, 1) if cost}
    least = encoding.offset + sum(cost for cost in costs if cost < 0)
    plain = Metered.cadical(report)
    plain.add([*clauses, *([literal] for literal in soft)])
    x: Floats | None = None
    if plain.solve(conflicts=_FIRST_CONFLICTS if soft else math.inf):
        x, proof = plain.values(len(costs)), "SAT"
    elif soft:
        plain.solver.delete()
        proof = "MaxSAT"
        x, least = _by_cores(clauses, soft, len(costs), least, best, report)
    else:
        proof = "SAT"
    if x is not None:
        witness = encoding.decode(x)
        assert witness is not None
        best.offer(witness, instance.cost(witness))
    best.prove(math.inf if x is None else least, proof)


def _by_cores(
    clauses: list[list[int]],
    soft: Mapping[int, int],
    variables: int,
    least: int,
    best: Incumbent,
    report: Reporter,
) -> tuple[Floats | None, int]:
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    class Reporting(RC2Stratified if len(set(soft.values())) > 1 else RC2):  # type: ignore[misc]
        minimizing = False

        def minimize_core(self) -> None:
            """It sets a budget of its own, and can do without an answer."""
            self.minimizing = True
            super().minimize_core()
            self.minimizing = False

        def _call_oracle(self, assumptions: Sequence[int] = (), **_: Any) -> bool | None:
            best.prove(least + self.cost, "MaxSAT")
            return (meter.solve_within_budget if self.minimizing else meter.solve)(assumptions)

    formula = WCNF()
    formula.hard, formula.nv = clauses, variables
    for literal, weight in soft.items():
        formula.append([literal], weight)
    adapt = len(soft) <= _MOST_TO_ADAPT
    with Reporting(formula, "glucose4", adapt=adapt, exhaust=True, minz=True) as solver:
        meter = Metered(solver.oracle, report)
        model = solver.compute()
        return None if model is None else values_of(model, variables), least + solver.cost
