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
from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.forbidden_pairs import INDEPENDENT, ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs, excused_in
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import Objective
from cliquewidth.model.rule import Rule
from cliquewidth.runtime.control import Control
from cliquewidth.tables.programs.colors.colorings import Colorings
from cliquewidth.tables.programs.colors.cost import ColorRecurrence
from cliquewidth.tables.recurrence import EntryFormat

# With no more than this, one prime holds any count.
_FEW_VERTICES = 29
# Above this degree the bound from cliques is mostly better, and the other is slow to compute.
_LOW_DEGREE = 8
_SPARSE = 4  # Edges for each vertex.


class CountedSets(Colorings):
    """The clauses are the vertices that the objective has as `negative`."""

    def __init__(self, instance: Instance, control: Control, thorough: bool = True) -> None:
        """Unless it is `thorough`, a dense graph gets plain bounds, as better ones take a while."""
        super().__init__(instance)
        graph, clauses = instance.graph, instance.objective.negative
        size = instance.vertices - sum(clauses)
        number = 1 << size
        if not clauses and size > _FEW_VERTICES and (thorough or len(graph.edges) < _SPARSE * size):
            # A set has at most one vertex of each clique.
            cliques = _native.partition_into_cliques(graph.native, [1] * size, control.monitor)
            sizes = Counter(np.diff(cliques.starts()).tolist())
            number = math.prod((k + 1) ** times for k, times in sizes.items())
            number, size = min(number, _by_degrees(graph) or number), sizes.total()
        self._number, self._size = number, size

    @property
    def largest(self) -> int:
        return self._size

    @property
    def _most(self) -> int:
        return self._number

    @property
    def _identity(self) -> list[Any]:
        clauses = list(self.instance.objective.negative)
        return [super()._identity, clauses, self._number.bit_length(), self._size]

    def _recurrence(self, entries: EntryFormat, signed: bool) -> ColorRecurrence:
        recurrence = super()._recurrence(entries, signed)
        recurrence.branches = True
        return recurrence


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


def is_plain_set(instance: Instance) -> bool:
    """Is it a set in a graph, with no more than a rule that is the same for all vertices?"""
    return (
        isinstance(instance.host, Graph)
        and instance.has_only(ForbiddenPairs, Needs)
        and instance.objective.amounts == (0, 1)
        and not (instance.allowed or excused_in(instance))
    )


def independent_form(instance: Instance) -> Instance | None:
    """For a plain set that is independent, or whose complement is: with that as colour 1."""
    if (inside := instance.rule.independent_color) is None:
        return None
    losses = instance.objective.losses
    objective = Objective((0, 1), losses if inside else [-loss for loss in losses])
    return Instance(instance.host, "set", objective, (INDEPENDENT,))


def incidence_form(instance: Instance, control: Control) -> Instance | None:
    """For a plain set that dominates, or totally. The candidates come first, and keep their
    numbers."""
    rule, n = instance.rule, instance.vertices
    total = rule == Rule(2, (), ((0, 1), (1, 1)))
    if not (total or rule.is_domination):
        return None
    clauses, ends = _native.minimal_neighborhoods(instance.graph.native, not total, control.monitor)
    objective = Objective((0, 1), [0] * (n + clauses), negative=[False] * n + [True] * clauses)
    return Instance(
        Graph(range(n + clauses), ends.reshape(-1, 2)), "set", objective, (INDEPENDENT,)
    )
