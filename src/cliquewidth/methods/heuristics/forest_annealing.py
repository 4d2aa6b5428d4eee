"""Simulated annealing for a feedback vertex set, in ever longer runs.

A move puts a removed vertex back into the forest. From each of its neighbours it walks up to the
root of that tree, and where two such walks meet it removes a vertex.
"""

import math
from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.errors import InvalidSolution
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.acyclic import Acyclic
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(lambda instance: instance.shape == {Acyclic}, share=2, opens=True)
def forest_annealing(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    rule = instance.get(Acyclic)
    amounts = instance.objective.amounts
    costs = [
        float(loss * (amounts[1 - rule.kept] - amounts[rule.kept]))
        for loss in instance.objective.losses
    ]
    for v in (u for u, v in rule.short_cycles if u == v):
        costs[v] = 0
    for v, own in instance.allowed.items():
        costs[v] = 0 if rule.kept not in own else costs[v] if 1 - rule.kept in own else math.inf
    twice = [(u, v) for u, v in rule.short_cycles if u != v]
    search = _native.forest_annealing(instance.graph.native, twice, costs, control.next_seed())
    while True:
        if (removed := search.advance(instance.turn, control.monitor)) is not None:
            witness = [rule.kept ^ own for own in removed]
            try:
                instance.check(witness)
            except InvalidSolution:  # The vertices that must stay have a cycle.
                return
            best.offer(witness, instance.cost(witness))
        yield
