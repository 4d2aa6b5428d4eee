from dataclasses import dataclass
from typing import Any

from cliquewidth.bounds.costly_edges import costly_tour_edges
from cliquewidth.bounds.held_karp import held_karp
from cliquewidth.checks.edge_sets import route_value
from cliquewidth.encodings.tours import encode_tours
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Digraph
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.lin_kernighan import any_cycle, lin_kernighan
from cliquewidth.heuristics.rotations import rotations
from cliquewidth.instances.instance import Instance, as_graph
from cliquewidth.instances.weights import Weight
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.programs.tours import ArcSpace, TourSpace
from cliquewidth.reductions.edge_pairs import edge_pairs
from cliquewidth.reductions.forced_edges import FORCED_EDGES
from cliquewidth.reductions.split_arcs import along_arcs
from cliquewidth.small.search import CYCLES, SmallSearch
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solvers.sat_cycles import quick_sat_cycles, sat_cycles
from cliquewidth.solving.edge_problem import EdgeProblem
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model
from cliquewidth.tables.state_space import StateSpace

_WITH_WEIGHTS = Methods(
    reductions=FORCED_EDGES,
    wide_reductions=[costly_tour_edges],
    rivals=[lin_kernighan, any_cycle, held_karp],
    outside=[branch_and_cut(encode_tours, dense=True)],
)


@dataclass(frozen=True)
class HamiltonianCycle(EdgeProblem[list[Any]]):
    """All vertices in an order in which each is adjacent to the next, and the last to the first.

    With weights it is a shortest tour. Without, it takes n^O(k) time on a fuse-k-expression (Chekan
    and Kratsch 2023), and on a multi-k-expression. It follows the directions of a directed graph,
    in which a cycle counts once for each direction in which it can be run.

    >>> solve(HamiltonianCycle(), nx.cycle_graph("abcd")).solution
    ['a', 'b', 'c', 'd']
    >>> solve(HamiltonianCycle(), nx.petersen_graph()).feasible
    False

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
    """

    weight: Weight = None

    name = "hamiltonian-cycle"
    _use = "routes"
    _form = "order"
    _questions = (*PLAIN, *RANKED)
    _methods = Methods(
        reductions=FORCED_EDGES,
        wide_reductions=[edge_pairs],
        rivals=[rotations, quick_sat_cycles],
        outside=[sat_cycles],
    )

    def _methods_on(self, space: StateSpace) -> Methods:
        if isinstance(space, ArcSpace):
            return _ALONG_ARCS
        return _WITH_WEIGHTS if isinstance(space, TourSpace) else self._methods

    @property
    def _small(self) -> SmallSearch | None:
        return CYCLES if self.weight is None else None

    def _model(self, instance: Instance) -> Model[Any]:
        if isinstance(instance, Digraph):
            return Model(self, instance, ArcSpace.of(instance, closed=True))
        if self.weight is None:
            return Model(self, instance, PathSystemSpace.of(instance))
        return Model(self, instance, TourSpace.of(as_graph(instance), 0))

    def _check(self, instance: Instance, witness: Witness) -> Value:
        return route_value(instance, witness, closed=True)


_ALONG_ARCS = along_arcs(HamiltonianCycle())
