from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from cliquewidth.checks import side_conditions
from cliquewidth.checks.proper_coloring import count_proper
from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Witness
from cliquewidth.heuristics.tabu_coloring import tabu_coloring
from cliquewidth.instances.instance import Instance, names_of
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.programs.proper_colorings import ProperColorings
from cliquewidth.reductions.dominated_colors import dominated_colors
from cliquewidth.reductions.low_degrees import low_degrees
from cliquewidth.runtime.units import excerpt
from cliquewidth.small.search import SmallSearch, search_for_colorings
from cliquewidth.solvers.clique_search import largest_clique
from cliquewidth.solvers.dsatur import dsatur, quick_dsatur
from cliquewidth.solvers.sat_coloring import sat_coloring
from cliquewidth.solving.problem import Methods, Model


@dataclass(frozen=True)
class Coloring(VertexProblem[dict[Any, int]]):
    """A colour from 0..q-1 for each vertex, with different colours at the ends of each edge.

    The value of a solution is the number of colours that it uses, which need not be the fewest.
    Takes O*((2^q - 2)^k) time on a multi-k-expression (Chekan and Kratsch 2023): a label that is
    still to be joined holds some colour, and cannot hold all.

    >>> solve(Coloring(2), nx.cycle_graph(5)).feasible
    False
    >>> count(Coloring(3), nx.cycle_graph(5))
    30
    >>> count(Coloring(3, allowed={0: 0, 1: [0, 1]}), nx.cycle_graph(5))
    5
    """

    q: int

    _use = "colors"
    _conflict = "{} and {} are adjacent, and have the same colour."
    _methods = Methods(
        reductions=[low_degrees],
        shortcuts=[quick_dsatur],
        wide_reductions=[dominated_colors],
        rivals=[tabu_coloring, largest_clique, dsatur],
        outside=[sat_coloring],
    )

    def __post_init__(self) -> None:
        q: object = self.q
        if isinstance(q, bool) or not isinstance(q, Integral) or not self.q >= 1:
            raise InputError(
                f"The number of colours must be a whole number from 1 on, not {excerpt(q)}."
            )
        super().__post_init__()

    @property
    def colors(self) -> range:
        return range(self.q)

    @property
    def forbidden(self) -> Iterator[tuple[int, int]]:
        return ((color, color) for color in self.colors)

    @property
    def _has_fixed_rules(self) -> bool:
        return True

    def _identity(self, instance: Instance) -> list[Any]:
        return [f"{int(self.q):x}", self._conditions(instance).identity]

    @property
    def _small(self) -> SmallSearch | None:
        return search_for_colorings(int(self.q)) if self._is_plain else None

    def _model(self, instance: Instance) -> Model[Any]:
        if self.allowed:
            # The colours are no longer alike, so it takes the methods of any declared problem.
            return Model(_ListColoring(self.q), instance, self._space(instance))
        return Model(self, instance, ProperColorings.of(int(self.q), len(names_of(instance))))

    def _check(self, instance: Instance, witness: Witness) -> int:
        used = count_proper(instance, witness)
        side_conditions.check_conditions(
            names_of(instance), self._conditions(instance), witness, False
        )
        return used


class _ListColoring(Coloring):
    _methods = VertexProblem._methods
