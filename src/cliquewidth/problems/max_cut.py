import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Scaled
from cliquewidth.methods.small.search import CUTS, SmallSearch
from cliquewidth.model import keywords
from cliquewidth.model.constraints.cut_costs import CutCosts, cuts
from cliquewidth.model.host import Host, Source, as_graph, names_of
from cliquewidth.model.instance import Allowed, Instance
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term
from cliquewidth.model.objective import Objective
from cliquewidth.model.weights import Weight, check_weight, with_edge_weights
from cliquewidth.problems.problem import PLAIN, RANKED, Problem, Question
from cliquewidth.tables.domains import domain_identity


@dataclass(frozen=True, kw_only=True)
class MaxCut(Problem[set[Any]]):
    """A set of vertices that has the most edges, or the heaviest, to the other vertices.

    A cut and its mirror image are one solution, which is counted and listed as the side without the
    first vertex. With `include`, `exclude` or `size` the sides differ, and each set is a solution.

    Takes n^O(k) time on a fuse-k-expression (Chekan and Kratsch 2023).

    >>> solve(MaxCut(), nx.petersen_graph()).value
    12
    >>> solve(MaxCut(weight={(0, 1): 2.5, (1, 2): 1, (0, 2): -2}), nx.cycle_graph(3)).value
    3.5

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
        include: Vertices that must be in the set.
        exclude: Vertices that must be on the other side.
        size: The number of vertices in the set, or a `range` of such numbers.
    """

    weight: Weight = None
    include: Collection[Any] = ()
    exclude: Collection[Any] = ()
    size: int | range | None = None

    name = "max-cut"
    _use = "cuts"
    _form = "set"
    _weighs = "edges"
    _questions = (*PLAIN, *RANKED)

    def __post_init__(self) -> None:
        check_weight(self.weight, "an edge", "pairs of vertices")
        keywords.check_collections(include=self.include, exclude=self.exclude)
        keywords.sizes_of(self.size)

    def _why_not(self, question: Question) -> str:
        return "every set is a cut, so sizes tell nothing. spectrum counts the cuts by their value"

    def _rules_for(self, term: Term) -> list[Term]:
        return []

    def _with_objective(self, statement: Statement) -> Statement:
        host, (u, v) = statement.places.host, statement.variables[0].ends()
        total = (u != v).sum()
        if isinstance(host, Graph) and host.weights is not None:
            total = (statement.data("edge", host.weights) * (u != v)).sum()
        return replace(statement, objective=total, maximize=True)

    def _host(self, source: Source) -> Host:
        return with_edge_weights(source, self.weight, self._use)

    def _domains(self, host: Host) -> Allowed:
        return keywords.in_and_out(names_of(host), self.include, self.exclude)

    def _identity(self, host: Host) -> list[Any]:
        weights = host.scaled_weights.integers if isinstance(host, Graph) else []
        return [list(weights), domain_identity(self._domains(host))]

    @property
    def _small(self) -> SmallSearch | None:
        is_plain = self.weight is None and self.size is None
        return CUTS if is_plain and not (len(self.include) or len(self.exclude)) else None

    def _statement(self, host: Host) -> Instance:
        has_weights = isinstance(host, Graph) and host.weights is not None
        scaled = as_graph(host).scaled_weights if has_weights else Scaled([1])
        unit, scale = math.gcd(*scaled.integers) or 1, replace(scaled, integers=())
        objective = Objective((0, 1), [0] * len(names_of(host)), -unit, scale)
        plain = cuts(host, [weight // unit for weight in scaled.integers], objective)
        if (allowed := self._domains(host)) or self.size is not None:
            return plain.narrowed(allowed)
        return replace(plain, constraints=(replace(plain.get(CutCosts), mirrored=True),))
