from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from cliquewidth.bounds.far_apart import far_apart
from cliquewidth.checks import side_conditions
from cliquewidth.checks.sets import check_within
from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.greedy_centers import greedy_centers
from cliquewidth.instances.instance import Instance, names_of
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.reductions.radius import WITHIN_RADIUS, RadiusSpace
from cliquewidth.runtime.units import excerpt
from cliquewidth.small.search import SmallSearch
from cliquewidth.solvers.budgets import for_budgets
from cliquewidth.solving.problem import Methods, Model
from cliquewidth.tables.state_space import StateSpace

_WITH_RADIUS = Methods(WITHIN_RADIUS, rivals=[greedy_centers, far_apart], sized=for_budgets())


@dataclass(frozen=True, kw_only=True)
class DominatingSet(VertexProblem[set[Any]]):
    """A smallest, or lightest, set of vertices that holds a neighbour of every other vertex.

    Takes O*(4^k) time on a multi-k-expression (Chekan and Kratsch 2023). A label records whether it
    holds a chosen vertex, and whether it will be joined to one.

    >>> solve(DominatingSet(), nx.petersen_graph()).value
    3
    >>> solve(DominatingSet(radius=2), nx.path_graph(5)).solution
    {2}

    Args:
        radius: Every vertex must be within so many steps of the set.
    """

    radius: int = 1

    colors = ("out", "in")
    needs = {"out": "in"}
    minimize = "in"
    _unmet = "{} is not dominated: neither it nor a neighbour is in the set."

    def __post_init__(self) -> None:
        radius: object = self.radius
        if isinstance(radius, bool) or not isinstance(radius, Integral) or self.radius < 0:
            raise InputError(f"radius must be a whole number from 0 on, not {excerpt(radius)}.")
        super().__post_init__()

    @property
    def _has_fixed_rules(self) -> bool:
        return self.radius != 1

    def _methods_on(self, space: StateSpace) -> Methods:
        return _WITH_RADIUS if isinstance(space, RadiusSpace) else self._methods

    def _identity(self, instance: Instance) -> list[Any]:
        return super()._identity(instance) + ([] if self.radius == 1 else [int(self.radius)])

    @property
    def _small(self) -> SmallSearch | None:
        return super()._small if self.radius == 1 else None

    def _model(self, instance: Instance) -> Model[Any]:
        plain = self._space(instance)
        if self.radius == 1:
            return Model(self, instance, plain)
        return Model(
            self,
            instance,
            RadiusSpace(plain.objective, plain.conditions, plain.rule, int(self.radius)),
        )

    def _check_rows(self, instance: Instance, rows: Rows) -> list[Value]:
        if self.radius == 1:
            return super()._check_rows(instance, rows)
        rows, conditions = (rows == 1).astype(np.uint16), self._conditions(instance)
        for row in rows.tolist():
            check_within(instance, row, self.radius)
            side_conditions.check_conditions(names_of(instance), conditions, row, True)
        weights = self._weights(instance)
        assert weights
        return weights.values(rows)

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> set[Any]:
        return super()._solution(names, witness if self.radius == 1 else [c == 1 for c in witness])
