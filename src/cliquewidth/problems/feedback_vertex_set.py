from dataclasses import replace
from typing import Any

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.acyclic import Acyclic
from cliquewidth.model.host import Host, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.terms import Term
from cliquewidth.problems.vertex_problem import VertexProblem


class FeedbackVertexSet(VertexProblem[set[Any]]):
    """A smallest, or lightest, set of vertices whose removal leaves no cycle.

    A loop is a cycle, and so is an edge that is there twice. A directed graph is refused.

    >>> solve(FeedbackVertexSet(), nx.petersen_graph()).value
    3
    """

    colors = ("out", "in")
    minimize = "in"
    _use = "cycles"
    _further = (Acyclic(),)

    def _rules_for(self, term: Term) -> list[Term]:
        return [(~term).acyclic()]

    def _rules_on(self, host: Host, chosen: Term) -> list[Term]:
        names, short = names_of(host), _short_cycles(host)
        return [self.holds(chosen), *(chosen[names[u]] | chosen[names[v]] for u, v in short)]

    def _identity(self, host: Host) -> list[Any]:
        return [*super()._identity(host), _short_cycles(host)]

    def _statement(self, host: Host) -> Instance:
        # The general program needs a vertex.
        rules = (Acyclic(_short_cycles(host)),) if names_of(host) else ()
        return replace(super()._statement(host), constraints=rules)


def _short_cycles(host: Host) -> tuple[tuple[int, int], ...]:
    return tuple(host.short_cycles) if isinstance(host, Graph) else ()
