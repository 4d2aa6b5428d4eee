from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs.balls import power
from cliquewidth.graphs.forms import Witness
from cliquewidth.model import keywords
from cliquewidth.model.constraints.coverage import CHOSEN, Coverage, coverage_colors
from cliquewidth.model.host import Host, Source, as_graph, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term
from cliquewidth.model.objective import Objective
from cliquewidth.model.weights import Weight, check_weight, vertex_weights
from cliquewidth.problems.problem import PLAIN, RANKED, Problem, scaled
from cliquewidth.runtime.control import governing_control
from cliquewidth.tables.program import identity_of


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
        radius: A vertex is covered if it is within so many steps of a chosen one.
    """

    size: int | range
    weight: Weight = None
    include: Collection[Any] = ()
    exclude: Collection[Any] = ()
    radius: int = 1

    name = "max-coverage"
    _form = "set"
    _weighs = "vertices"
    _questions = (*PLAIN, "polynomial", *RANKED)

    def __post_init__(self) -> None:
        check_weight(self.weight, "a node", "vertices")
        keywords.check_collections(include=self.include, exclude=self.exclude)
        keywords.check_whole("radius", self.radius)
        if self._sizes is None:
            raise InputError(
                "max-coverage needs the number of vertices to choose, such as size=10."
            )

    def _rules_for(self, term: Term) -> list[Term]:
        return []

    def _with_objective(self, statement: Statement) -> Statement:
        weights, (x,) = vertex_weights(statement.places.host, self.weight), statement.variables
        total = (statement.data("vertex", weights.integers) * (x + x.neighbors() >= 1)).sum()
        return replace(statement, objective=scaled(total, weights), maximize=True)

    def _host(self, source: Source) -> Host:
        host = super()._host(source)
        return (
            host
            if self.radius == 1
            else power(as_graph(host), int(self.radius), governing_control())
        )

    def _identity(self, host: Host) -> list[Any]:
        return identity_of(self._statement(host))

    def _statement(self, host: Host) -> Instance:
        objective = Objective.of(vertex_weights(host, self.weight), (0, 1, 1), maximize=True)
        allowed = keywords.in_and_out(names_of(host), self.include, self.exclude, 3)
        return Instance(host, "set", objective, (Coverage(),), allowed)

    def _witness(self, host: Host, solution: Any) -> Witness:
        return coverage_colors(host, np.flatnonzero(super()._witness(host, solution)).tolist())

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> set[Any]:
        return {name for name, color in zip(names, witness, strict=True) if color == CHOSEN}
