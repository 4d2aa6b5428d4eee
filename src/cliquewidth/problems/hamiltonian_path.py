from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, cast

from cliquewidth.checks.edge_sets import route_value
from cliquewidth.checks.side_conditions import numbers_of
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Digraph
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.instance import Instance, as_graph, names_of
from cliquewidth.instances.weights import Weight
from cliquewidth.problems.hamiltonian_cycle import HamiltonianCycle
from cliquewidth.programs.edge_sets import edge_objective
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.programs.tours import ArcSpace, RouteSpace
from cliquewidth.reductions.closed_path import Ends, closed_path
from cliquewidth.reductions.split_arcs import along_arcs
from cliquewidth.runtime.units import excerpt
from cliquewidth.small.search import PATHS, SmallSearch
from cliquewidth.solving.edge_problem import EdgeProblem
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.state_space import StateSpace


def _ends_of(model: Model[Any]) -> Ends:
    return cast(HamiltonianPath, model.problem)._ends(model.instance)


_ALONG_ARCS = along_arcs(HamiltonianCycle(), _ends_of)


@dataclass(frozen=True)
class HamiltonianPath(EdgeProblem[list[Any]]):
    """All vertices in an order in which each is adjacent to the next. With weights, a lightest one.

    A path and its reverse are one solution, but in a directed graph it follows the directions.

    >>> solve(HamiltonianPath(end="a"), nx.path_graph("abc")).solution
    ['c', 'b', 'a']
    >>> count(HamiltonianPath(), nx.petersen_graph())
    120

    Args:
        start: The vertex at which it must start.
        end: The one at which it must end.
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
    """

    start: Hashable = None
    end: Hashable = None
    weight: Weight = None

    name = "hamiltonian-path"
    _use = "routes"
    _form = "path"
    _questions = (*PLAIN, *RANKED)
    _methods = Methods(reductions=[closed_path(HamiltonianCycle(), _ends_of)])

    def _methods_on(self, space: StateSpace) -> Methods:
        return _ALONG_ARCS if isinstance(space, ArcSpace) else self._methods

    def _ends(self, instance: Instance) -> Ends:
        start, end = (
            None if name is None else numbers_of(names_of(instance), [name], keyword)[0]
            for keyword, name in (("start", self.start), ("end", self.end))
        )
        return start, end

    def _identity(self, instance: Instance) -> list[Any]:
        return [*super()._identity(instance), self._ends(instance)]

    @property
    def _small(self) -> SmallSearch | None:
        return PATHS if self.weight is None and self.start is None and self.end is None else None

    def _model(self, instance: Instance) -> Model[Any]:
        if isinstance(instance, Digraph):
            return Model(self, instance, ArcSpace.of(instance, closed=False))
        if self.weight is None:
            return Model(self, instance, PathSystemSpace.of(instance))
        graph = as_graph(instance)
        return Model(self, graph, RouteSpace(edge_objective(graph), Conditions(), graph))

    def _check(self, instance: Instance, witness: Witness) -> Value:
        value = route_value(instance, witness, closed=False)
        for verb, place, v in zip(("start", "end"), (0, -1), self._ends(instance), strict=True):
            if v is not None and witness[place] != v:
                raise InvalidSolution(f"The path must {verb} at {excerpt(names_of(instance)[v])}.")
        return value
