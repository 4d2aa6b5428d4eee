from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from cliquewidth.bounds.lagrangian import lagrangian
from cliquewidth.checks import side_conditions
from cliquewidth.encodings.coverage import encode_coverage
from cliquewidth.encodings.sizes import encode_sized
from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.any_choice import any_choice
from cliquewidth.instances.instance import Instance, names_of
from cliquewidth.instances.weights import Weight, Weights, check_weight, vertex_weights
from cliquewidth.programs.coverage import CHOSEN, COVERAGE, CoverageSpace, coverage_colors
from cliquewidth.reductions.few_candidates import coverage_search, few_candidates
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model, Problem
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective

_ENCODE = partial(encode_sized, encode_coverage)


@dataclass(frozen=True, kw_only=True)
class MaxCoverage(Problem[set[Any]]):
    """So many vertices that the most vertices, or the heaviest, are chosen or next to a chosen one.

    >>> result = solve(MaxCoverage(size=2), nx.karate_club_graph())
    >>> result.solution, result.value
    ({0, 33}, 31)

    Args:
        size: The number of vertices to choose, or a `range` of such numbers.
        weight: The name of a node attribute, or a mapping from vertices to numbers.
        include: Vertices that must be chosen.
        exclude: Vertices that must not be. They still count if they are covered.
    """

    size: int | range
    weight: Weight = None
    include: Collection[Any] = ()
    exclude: Collection[Any] = ()

    name = "max-coverage"
    _form = "set"
    _weighs = "vertices"
    _questions = (*PLAIN, "polynomial", *RANKED)
    _methods = Methods(
        sized=Methods(
            reductions=[few_candidates],
            rivals=[coverage_search, any_choice, lagrangian(_ENCODE)],
            outside=[branch_and_cut(_ENCODE)],
        )
    )

    def __post_init__(self) -> None:
        check_weight(self.weight, "a node", "vertices")
        side_conditions.check_collections(include=self.include, exclude=self.exclude)
        if self._sizes is None:
            raise InputError(
                "max-coverage needs the number of vertices to choose, such as size=10."
            )

    @property
    def _sizes(self) -> range | None:
        return side_conditions.sizes_of(self.size)

    def _weights(self, instance: Instance) -> Weights:
        return Weights((0, 1, 1), True, vertex_weights(instance, self.weight))

    def _conditions(self, instance: Instance) -> Conditions:
        return side_conditions.in_and_out(names_of(instance), self.include, self.exclude, 3)

    def _identity(self, instance: Instance) -> list[Any]:
        return self._model(instance).space.identity

    def _model(self, instance: Instance) -> Model[CoverageSpace]:
        objective = Objective.of(self._weights(instance))
        return Model(self, instance, CoverageSpace(objective, self._conditions(instance), COVERAGE))

    def _check(self, instance: Instance, witness: Witness) -> Value:
        side_conditions.check_conditions(
            names_of(instance), self._conditions(instance), witness, True
        )
        colors = coverage_colors(
            instance, [v for v, color in enumerate(witness) if color == CHOSEN]
        )
        return self._weights(instance).values(np.array([colors], np.uint16))[0]

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> set[Any]:
        return {name for name, color in zip(names, witness, strict=True) if color == CHOSEN}
