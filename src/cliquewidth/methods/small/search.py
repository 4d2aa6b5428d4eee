"""Exhaustive search, and which graphs it takes. The loops are in cpp/methods/small/."""

import math
import sys
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs import as_read
from cliquewidth.graphs.forms import Form, Witness, one_way_round
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Use
from cliquewidth.graphs.scaled import Scaled, Value
from cliquewidth.model.declaration import Declaration
from cliquewidth.model.instance import Allowed

# The compiled search has a bit for each vertex and each colour, and a counter for each value.
MOST_VERTICES = _MOST_COLORS = 16
_MOST_AMOUNT = 1000
# Times an amount, a sum of weights still fits its 64 bits.
_MOST_WEIGHT = 2**62 // _MOST_AMOUNT
_NO_EDGES = np.empty((0, 2), np.int32)
PROOF = "exhaustive search"


@dataclass(frozen=True)
class SmallSearch:
    native: _native.SmallProblem
    # Does it meet every solution, and not just some best one?
    complete: bool = True
    # If it meets colourings only up to renaming: the number of colours to take the names from.
    colors: int | None = None
    weights: Scaled | None = None

    def on_vertices(
        self, vertices: int, weights: Scaled | None, domains: Allowed
    ) -> "SmallSearch | None":
        """A search for colours, on one graph. With weights, it only looks for a best solution."""
        integers = weights.integers if weights else ()
        if sum(map(abs, integers)) > _MOST_WEIGHT:
            return None
        allowed = [2**_MOST_COLORS - 1] * vertices
        for v, colors in domains.items():
            allowed[v] = sum(1 << color for color in colors)
        return SmallSearch(self.native.on_vertices(integers, allowed), not weights, None, weights)

    def value(self, total: int) -> Value:
        return self.weights.value(total) if self.weights else total

    def by_value(self, numbers: Sequence[int]) -> dict[int, int]:
        """The number of solutions of each value, best first, from what the search has counted."""
        found = [(value, n) for value, n in enumerate(numbers) if n]
        if self.colors is not None:
            return {used: n * math.perm(self.colors, used) for used, n in found}
        return dict(reversed(found) if self.native.maximizes else found)


@lru_cache(64)
def search_for_colors(
    declared: Declaration, maximize: bool, connected: bool, clique: bool, sizes: range | None
) -> SmallSearch | None:
    """A `clique` is found as an independent set of the complement."""
    amounts = declared.amounts or ()
    if declared.colors[_MOST_COLORS:] or max(amounts, default=0) > _MOST_AMOUNT:
        return None
    rule = declared.rule
    if clique and (rule.forbidden or rule.needs):
        return None
    forbidden = [(1, 1)] if clique else rule.forbidden
    size_bits = sum(1 << k for k in range(32) if sizes is None or k in sizes)
    return SmallSearch(
        _native.small_colors(
            rule.colors, forbidden, rule.needs, amounts, maximize, connected, clique, size_bits
        )
    )


@lru_cache(64)
def search_for_colorings(q: int) -> SmallSearch:
    return SmallSearch(_native.small_color_classes(min(q, _MOST_COLORS)), colors=q)


FEWEST_COLORS = SmallSearch(_native.small_color_classes(0), complete=False)
CUTS = SmallSearch(_native.small_bipartitions())
MATCHINGS = SmallSearch(_native.small_matchings(False, False))
PERFECT_MATCHINGS = SmallSearch(_native.small_matchings(True, False))
# A smallest edge dominating set is found among the maximal matchings.
MAXIMAL_MATCHINGS = SmallSearch(_native.small_matchings(False, True), complete=False)
CYCLES, PATHS = (SmallSearch(_native.small_routes(closed)) for closed in (True, False))


def small_graph(source: Any, use: Use) -> tuple[Sequence[Hashable], _native.SmallGraph] | None:
    """None unless it is small, and can be taken as it is without any remark."""
    around: dict[Any, Any]
    if type(source) is getattr(sys.modules.get("networkx"), "Graph", None):
        if len(source) > MOST_VERTICES or as_read.KEY in source.graph:
            return None
        if use == "routes" and as_read.has_notable_edges(source):
            return None
        # A view may list its neighbours in another order than its vertices.
        if (names := list(source)) != list(around := dict(source.adjacency())):
            around = {name: around[name] for name in names}
    elif type(source) is Graph and len(source.names) <= MOST_VERTICES and not source.unseen_file:
        names = list(source.names)
        around = {v: source.native.neighbors(v) for v in range(len(names))}
    else:
        return None
    graph = _native.SmallGraph.of(around)
    return None if graph is None else (names, graph)


def without_edges(source: Any, names: Sequence[Hashable]) -> Graph:
    """The vertices of a small graph with their attributes, which is all that weights need."""
    if isinstance(source, Graph):
        return source
    return Graph(names, _NO_EDGES, [data for _, data in source.nodes(data=True)])


def witness_of(form: Form, labels: bytes) -> Witness:
    """For a matching, the label of a vertex is its partner."""
    if form == "edges":
        return [edge for edge in enumerate(labels) if edge[0] < edge[1]]
    return one_way_round(labels) if form == "order" else labels
