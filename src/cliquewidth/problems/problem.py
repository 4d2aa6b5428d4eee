"""What a problem declares, and the check that follows from it."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, ClassVar, Generic, TypeVar

from cliquewidth.errors import InvalidSolution
from cliquewidth.instance import Instance, bicliques_of, names_of
from cliquewidth.problems.weights import Value, Weights
from cliquewidth.units import excerpt

Solution = TypeVar("Solution")


class Problem(ABC, Generic[Solution]):
    """Give each vertex a colour, within two kinds of rule.

    The ends of an edge may not have a pair of colours that is `forbidden`. A vertex whose colour is
    `needy` must have a neighbour whose colour is `supplying`. The engine derives its states from
    this, and `check` holds a solution against it without the engine.
    """

    name: ClassVar[str]
    # What `check` says of a forbidden pair and of an unmet need, given the vertices.
    conflict: ClassVar[str]
    unmet: ClassVar[str]

    needy: ClassVar[Collection[Hashable]] = ()
    supplying: ClassVar[Collection[Hashable]] = ()

    @property
    @abstractmethod
    def colors(self) -> Sequence[Hashable]: ...

    @property
    def forbidden(self) -> Collection[tuple[Hashable, Hashable]]:
        return ()

    @abstractmethod
    def weights(self, instance: Instance) -> Weights | None:
        """What the vertices add to the value, or None if every solution is as good as any."""

    @abstractmethod
    def solution(self, names: Sequence[Hashable], coloring: Sequence[int]) -> Solution:
        """The user's form of a colouring, which holds a position in `colors` for each vertex."""

    @abstractmethod
    def coloring(self, number: Mapping[Hashable, int], solution: Any) -> list[int]:
        """Undoes `solution`. Raises `InvalidSolution` if it is not of the right form."""

    def value(self, instance: Instance, coloring: Sequence[int]) -> Value:
        weights = self.weights(instance)
        return len(set(coloring)) if weights is None else weights.value(coloring)

    def check(self, instance: Instance, coloring: Sequence[int]) -> Value:
        """The value of a colouring. Raises `InvalidSolution` with the first rule that it breaks."""
        names, graph = names_of(instance), bicliques_of(instance)
        bit = {color: 1 << c for c, color in enumerate(self.colors)}
        banned = dict.fromkeys(self.colors, 0)
        for a, b in self.forbidden:
            banned[a] |= bit[b]
            banned[b] |= bit[a]
        bits, bans = list(bit.values()), list(banned.values())
        needs = [color in self.needy for color in self.colors]
        supplies = sum(bit[color] for color in self.supplying)

        for v, seen in enumerate(graph.around([bits[c] for c in coloring])):
            if seen & bans[c := coloring[v]]:
                w = next(w for w in graph.neighbors(v) if bits[coloring[w]] & bans[c])
                raise InvalidSolution(self.conflict.format(excerpt(names[v]), excerpt(names[w])))
            if needs[c] and not seen & supplies:
                raise InvalidSolution(self.unmet.format(excerpt(names[v])))
        return self.value(instance, coloring)


def vertex_number(number: Mapping[Hashable, int], name: Any) -> int:
    try:
        return number[name]
    except (KeyError, TypeError):
        raise InvalidSolution(f"{excerpt(name)} is not a vertex of the graph.") from None
