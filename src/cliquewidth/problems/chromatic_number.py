import operator
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, islice, pairwise
from numbers import Integral
from typing import Any

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Value
from cliquewidth.methods.small.search import FEWEST_COLORS, SmallSearch
from cliquewidth.model import keywords
from cliquewidth.model.constraints.distinct import colorings
from cliquewidth.model.host import Host, as_graph, names_of
from cliquewidth.model.instance import Allowed, Instance
from cliquewidth.model.language.places import Places
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term, among, apply, as_term
from cliquewidth.model.language.variables import VertexMap, vertex_data
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import PLAIN, Problem, Question
from cliquewidth.runtime.control import Control, governing_monitor
from cliquewidth.tables.domains import domain_identity


@dataclass(frozen=True)
class ChromaticNumber(Problem[dict[Any, int]]):
    """A colouring with the fewest colours, in which the ends of each edge differ.

    Takes n^(2^O(k)) time on a multi-k-expression (Chekan and Kratsch 2023). That is out of reach
    beyond a few labels. So `auto` first closes in with a clique and a greedy colouring, and decides
    only the numbers between them. The other questions need `optimal=True`, and then range over the
    solutions of `Coloring` with that many colours.

    >>> solve(ChromaticNumber(), nx.mycielski_graph(4)).value
    4
    >>> solve(ChromaticNumber(allowed={0: 0, 2: [1, 5]}), nx.path_graph(3)).value
    3

    Args:
        allowed: The colour or colours that a vertex may take, as whole numbers from 0 on. The value
            is still the number of colours that are used. Only `solve` and `verify` take this.
    """

    allowed: Mapping[Any, Any] | None = field(default=None, kw_only=True)

    name = "chromatic-number"
    _use = "colors"
    _form = "colors"

    def __post_init__(self) -> None:
        keywords.check_allowed(self.allowed)

    @property
    def _questions(self) -> Collection[Question]:
        return () if self.allowed else (*PLAIN, "optimal=True")

    @property
    def _ranks(self) -> bool:
        return True

    def _why_not(self, question: Question) -> str:
        if question == "probability":
            return super()._why_not(question)
        if self.allowed:
            return "with allowed colours it is only solved, and Coloring takes the other questions"
        return "with any number of colours, there is no end to its solutions"

    @property
    def _small(self) -> SmallSearch | None:
        return None if self.allowed else FEWEST_COLORS

    def _domains(self, names: Sequence[Hashable]) -> Allowed:
        return keywords.restricted(names, self.allowed or {}, _as_color)

    def _rules_for(self, term: Term) -> list[Term]:
        (u, v), names = term.ends(), list(self.allowed or {})
        return [u != v, *(among(own, term[names[i]]) for i, own in self._domains(names).items())]

    def _identity(self, host: Host) -> list[Any]:
        return [domain_identity(self._domains(names_of(host)))] if self.allowed else []

    def _statement(self, host: Host) -> Instance:
        return colorings(host, None).narrowed(self._domains(names_of(host)))

    def _witness(self, host: Host, solution: Any) -> Witness:
        witness = super()._witness(host, solution)
        if not self.allowed:
            return witness
        # A colour that is no whole number is allowed only where all are.
        named = map(_as_color, map(solution.__getitem__, names_of(host)))
        return [
            -1 - own if color is None else color for color, own in zip(named, witness, strict=True)
        ]

    def _posed(self, source: Any, control: Control | None = None) -> Problem[dict[Any, int]]:
        """If a vertex has a choice of colours, it is a model."""
        super()._posed(source, control)
        lists = self._domains(list(self.allowed or {})).values()
        if all(len(own) == 1 for own in lists):
            return self
        graph = as_graph(self._host(source))
        return _ListColoring(self, graph, self._domains(graph.names))._posed(source, control)


class _ListColoring(PosedModel):
    """Besides the colours that are named, it needs no more than a greedy colouring of the other
    vertices does. Those are alike, and so are taken in their order."""

    reason = "the colours that are allowed do not suffice"

    def __init__(self, problem: ChromaticNumber, graph: Graph, allowed: Allowed) -> None:
        named = frozenset().union(*allowed.values())
        rest = graph.induced([v for v in range(len(graph.names)) if v not in allowed]).native
        greedy = _native.color_greedily(
            rest, [-1] * rest.size, _native.degeneracy_order(rest, governing_monitor())[::-1]
        )
        further = list(islice((c for c in count() if c not in named), max(greedy, default=0) + 1))
        color, every = VertexMap(sorted([*named, *further])), named.union(further)
        lists = vertex_data({name: allowed.get(v, every) for v, name in enumerate(graph.names)})
        used, (u, v) = {c: (color == c).any() for c in sorted(every)}, color.ends()
        rules = [u != v, apply(operator.contains, lists, color)]
        rules += [used[c] >= used[d] for c, d in pairwise(further)]
        total = as_term(sum(used.values()))
        super().__init__(problem, Statement([color], rules, total, False, Places(graph)), True)

    def _verified(self, host: Host, solution: Any) -> Value:
        return self._model._verified(host, solution)


def _as_color(color: Any) -> int | None:
    return int(color) if isinstance(color, Integral) and int(color) >= 0 else None
