from dataclasses import dataclass
from typing import Any

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.heuristics.rotations import rotations
from cliquewidth.instances.instance import Instance, first_non_edge, names_of
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.reductions.edge_pairs import edge_pairs
from cliquewidth.reductions.forced_edges import FORCED_EDGES
from cliquewidth.runtime.units import excerpt
from cliquewidth.solvers.sat_cycles import sat_cycles
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model, Problem


@dataclass(frozen=True)
class HamiltonianCycle(Problem[list[Any]]):
    """All vertices in an order in which each is adjacent to the next, and the last to the first.

    Takes n^O(k) time on a fuse-k-expression (Chekan and Kratsch 2023), and on a multi-k-expression.

    >>> solve(HamiltonianCycle(), nx.cycle_graph("abcd")).solution
    ['a', 'b', 'c', 'd']
    >>> solve(HamiltonianCycle(), nx.petersen_graph()).feasible
    False
    """

    name = "hamiltonian-cycle"
    _form = "order"
    _questions = (*PLAIN, *RANKED)
    _methods = Methods(
        reductions=FORCED_EDGES,
        wide_reductions=[edge_pairs],
        rivals=[rotations],
        outside=[sat_cycles],
    )

    def _model(self, instance: Instance) -> Model[PathSystemSpace]:
        return Model(self, instance, PathSystemSpace.of(instance))

    def _check(self, instance: Instance, witness: Witness) -> int:
        names = names_of(instance)
        if missing := set(range(len(names))).difference(witness):
            raise InvalidSolution(f"{excerpt(names[min(missing)])} is not on the cycle.")
        if len(witness) < 3:
            raise InvalidSolution("A cycle needs at least three vertices.")
        steps = list(zip(witness, [*witness[1:], witness[0]], strict=True))
        if pair := first_non_edge(instance, steps):
            u, v = (excerpt(names[end]) for end in pair)
            raise InvalidSolution(f"{v} follows {u} on the cycle, but they are not adjacent.")
        return len(witness)
