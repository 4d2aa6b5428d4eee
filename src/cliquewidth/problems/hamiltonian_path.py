from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from cliquewidth.methods.small.search import PATHS, SmallSearch
from cliquewidth.model.constraints.route import Route
from cliquewidth.model.host import Host, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.keywords import numbers_of
from cliquewidth.model.language.terms import Term
from cliquewidth.model.weights import Weight
from cliquewidth.problems.edge_problem import EdgeProblem, vertices_on_route
from cliquewidth.problems.problem import PLAIN, RANKED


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

    @property
    def _ranks(self) -> bool:
        return self.weight is not None

    @property
    def _landmarks(self) -> tuple[Hashable, ...]:
        return tuple(v for v in (self.start, self.end) if v is not None)

    def _rules_for(self, term: Term) -> list[Term]:
        degree, ends = term.incident(), [v for v in (self.start, self.end) if v is not None]
        is_one = vertices_on_route(self.name) <= 1
        rules = [degree <= 2, term.connects(), term.acyclic(), *(degree[v] <= 1 for v in ends)]
        return [*rules, is_one | (len(set(ends)) == len(ends))]

    def _ends(self, host: Host) -> tuple[int | None, int | None]:
        start, end = (
            None if name is None else numbers_of(names_of(host), [name], keyword)[0]
            for keyword, name in (("start", self.start), ("end", self.end))
        )
        return start, end

    def _identity(self, host: Host) -> list[Any]:
        return [*super()._identity(host), self._ends(host)]

    @property
    def _small(self) -> SmallSearch | None:
        return PATHS if self.weight is None and self.start is None and self.end is None else None

    def _statement(self, host: Host) -> Instance:
        return Instance(host, "path", self._objective(host, 0), (Route(*self._ends(host)),))
