"""Independent sets that are to be counted, with proved bounds on their number and their size.

Dominating sets are counted as such sets too. Each vertex asks that one of some *candidates* is
chosen, which is a clause. The *incidence graph* has the candidates on one side and the clauses on
the other. By inclusion and exclusion, the number of choices that meet all clauses is that of its
independent sets, if each clause in a set counts for a factor of -1.

A clause that holds all candidates of another is met by itself, and is left out. In a dense graph
that leaves few clauses. An open vertex then has two states, where it has three in domination.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.cost import ColorProgram
from cliquewidth.programs.colors.rule import INDEPENDENCE
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.runtime.control import Control
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.program import EntryFormat

# With no more than this, one prime holds any count.
_FEW_VERTICES = 29
# Above this degree the bound from cliques is mostly better, and the other is slow to compute.
_LOW_DEGREE = 8
_SPARSE = 4  # Edges for each vertex.


@dataclass(frozen=True)
class CountedSets(ColorSpace):
    is_clause: Sequence[bool]  # For each vertex. It is empty if there are no clauses.
    number_bound: int
    size_bound: int

    @classmethod
    def of(
        cls,
        graph: Graph,
        objective: Objective,
        is_clause: Sequence[bool],
        control: Control,
        thorough: bool = True,
    ) -> "CountedSets":
        """Unless it is `thorough`, a dense graph gets plain bounds, as better ones take a while."""
        size = len(graph.names) - sum(is_clause)
        number = 1 << size
        if (
            not is_clause
            and size > _FEW_VERTICES
            and (thorough or len(graph.edges) < _SPARSE * size)
        ):
            # A set has at most one vertex of each clique.
            cliques = _native.partition_into_cliques(graph.native, [1] * size, control.monitor)
            sizes = Counter(np.diff(cliques.starts()).tolist())
            number = math.prod((k + 1) ** times for k, times in sizes.items())
            number, size = min(number, _by_degrees(graph) or number), sizes.total()
        return cls(objective, Conditions(), INDEPENDENCE, is_clause, number, size)

    @property
    def negative(self) -> Sequence[bool]:
        return self.is_clause

    @property
    def most(self) -> int:
        return self.number_bound

    @property
    def largest(self) -> int:
        return self.size_bound

    @property
    def identity(self) -> list[Any]:
        return [super().identity, list(self.is_clause), self.most.bit_length(), self.largest]

    def program(self, entries: EntryFormat, signed: bool = False) -> ColorProgram:
        program = super().program(entries, signed)
        program.branches = True
        return program

    def unconditioned_on(self, vertices: Sequence[int]) -> "CountedSets":
        is_clause = [self.is_clause[v] for v in vertices] if self.is_clause else ()
        return replace(self, objective=self.objective.on(vertices), is_clause=is_clause)


def _by_degrees(graph: Graph) -> int | None:
    """The number of independent sets is at most the product over all edges, with ends of degrees a
    and b, of (2^a + 2^b - 1)^(1/ab) (Sah, Sawhney, Stoner and Zhao 2019)."""
    degrees = graph.degrees
    if degrees.max() > _LOW_DEGREE:
        return None
    # In sixteenths of a bit, rounded up.
    exponent = 16 * int((degrees == 0).sum())
    pairs = np.bincount(np.sort(degrees[graph.edges]) @ [_LOW_DEGREE + 1, 1])
    for code in np.flatnonzero(pairs).tolist():
        a, b = divmod(code, _LOW_DEGREE + 1)
        bits = ((2**a + 2**b - 1) ** 1024).bit_length()
        exponent += -(-bits * int(pairs[code]) // (64 * a * b))
    return 1 << -(-exponent // 16)


def independent_sets(
    space: ColorSpace, graph: Graph, control: Control, thorough: bool = True
) -> CountedSets | None:
    """If the space is one of independent sets or of their complements: with those as colour 1."""
    inside, objective = space.rule.independent_color, space.objective
    if inside is None or space.conditions or objective.amounts != (0, 1):
        return None
    losses = objective.losses if inside else [-loss for loss in objective.losses]
    return CountedSets.of(graph, Objective((0, 1), losses), (), control, thorough)


def incidence_form(
    space: ColorSpace, graph: Graph, control: Control
) -> tuple[Graph, CountedSets] | None:
    """For dominating sets, and for total ones. The candidates come first, and keep their
    numbers."""
    rule, n = space.rule, len(graph.names)
    total = (rule.colors, rule.forbidden, rule.needs) == (2, (), ((0, 1), (1, 1)))
    if not (total or rule.is_domination) or space.conditions or space.objective.amounts != (0, 1):
        return None
    clauses, ends = _native.minimal_neighborhoods(graph.native, not total, control.monitor)
    incidence = Graph(range(n + clauses), ends.reshape(-1, 2))
    objective = Objective((0, 1), [0] * (n + clauses))
    return incidence, CountedSets.of(incidence, objective, [False] * n + [True] * clauses, control)
