from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from cliquewidth.methods.small.search import SmallSearch, search_for_colorings
from cliquewidth.model import keywords
from cliquewidth.model.constraints.distinct import colorings
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.tables.domains import domain_identity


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

    def __post_init__(self) -> None:
        keywords.check_whole("The number of colours", self.q, 1)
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

    def _identity(self, host: Host) -> list[Any]:
        return [f"{int(self.q):x}", domain_identity(self._domains(host))]

    @property
    def _small(self) -> SmallSearch | None:
        return search_for_colorings(int(self.q)) if self._is_plain else None

    def _statement(self, host: Host) -> Instance:
        return colorings(host, int(self.q)).narrowed(self._domains(host))
