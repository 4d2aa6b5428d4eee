from dataclasses import dataclass, replace
from typing import Any

from cliquewidth.methods.small.search import SmallSearch
from cliquewidth.model import keywords
from cliquewidth.model.constraints.within import Within
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.terms import Term
from cliquewidth.problems.vertex_problem import VertexProblem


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
        keywords.check_whole("radius", self.radius)
        super().__post_init__()

    @property
    def _has_fixed_rules(self) -> bool:
        return self.radius != 1

    def _rules_for(self, term: Term) -> list[Term]:
        if self.radius == 1:
            return super()._rules_for(term)
        for _ in range(self.radius):
            term = term + term.neighbors() >= 1
        return [term]

    def _identity(self, host: Host) -> list[Any]:
        return super()._identity(host) + ([] if self.radius == 1 else [int(self.radius)])

    @property
    def _small(self) -> SmallSearch | None:
        return super()._small if self.radius == 1 else None

    def _statement(self, host: Host) -> Instance:
        plain = super()._statement(host)
        return (
            plain if self.radius == 1 else replace(plain, constraints=(Within(int(self.radius)),))
        )
