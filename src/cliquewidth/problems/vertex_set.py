"""Problems whose solution is a set of vertices."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from cliquewidth.errors import InputError, InvalidSolution
from cliquewidth.instance import Instance
from cliquewidth.problems.problem import Problem, vertex_number
from cliquewidth.problems.weights import Weight, Weights, read_weights
from cliquewidth.units import excerpt


@dataclass(frozen=True)
class VertexSetProblem(Problem[set[Any]]):
    """The vertices coloured "in" are the solution, and their number or weight is its value.

    `weight` is the name of a node attribute, or a mapping from vertices to numbers.
    """

    weight: Weight = None

    colors = ("out", "in")
    maximize: ClassVar[bool]

    def __post_init__(self) -> None:
        if not isinstance(self.weight, str | Mapping | None):
            raise InputError(
                "weight must be the name of a node attribute or a mapping from vertices to "
                f"numbers, not {excerpt(self.weight)}."
            )

    def weights(self, instance: Instance) -> Weights:
        return read_weights(instance, self.weight, self.colors.index("in"), self.maximize)

    def solution(self, names: Sequence[Hashable], coloring: Sequence[int]) -> set[Any]:
        return {name for name, color in zip(names, coloring, strict=True) if color}

    def coloring(self, number: Mapping[Hashable, int], solution: Any) -> list[int]:
        if not isinstance(solution, Iterable) or isinstance(solution, str | Mapping):
            raise InvalidSolution(f"A solution is a set of vertices, not {excerpt(solution)}.")
        coloring = [0] * len(number)
        for name in solution:
            if coloring[v := vertex_number(number, name)]:
                raise InvalidSolution(f"{excerpt(name)} is listed twice.")
            coloring[v] = 1
        return coloring
