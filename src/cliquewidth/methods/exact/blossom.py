"""A best matching of any graph, by Edmonds' blossom algorithm as rustworkx has it (Galil 1986).

It works in integers, and checks its answer against the dual solution. It cannot be interrupted, so
it runs in a child process unless the graph is small.

The least loss of a matching is a convex function of its size. So some reward for each edge makes a
matching of the wanted size a best one of all. The next reward to try is that at which the nearest
smaller and larger matchings tie. If nothing beats them then, a mixture of the two is best too.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.methods.shapes import is_matching
from cliquewidth.model.constraints.disjoint_edges import (
    DisjointEdges,
    matching_sizes,
    too_few_edges,
)
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# With up to this product of vertices and edges, it takes a tenth of a second at most.
_SMALL = 4_000_000
# Its duals have 128 bits, and need some of them to spare.
_HEAVIEST = 2**120


class _Matching(NamedTuple):
    edges: list[tuple[int, int]]
    cost: int

    def bound(self, size: int, reward: Fraction) -> Fraction:
        """On the cost of that size, if this one is best with the reward."""
        return self.cost + reward * (size - len(self.edges))


def _runs(instance: Instance, best: Incumbent) -> Iterator[None]:
    """Yields between the runs of the algorithm."""
    sizes, empty = matching_sizes(instance), _Matching([], instance.cost([]))
    free = _best(instance, None if instance.vertices <= 2 * sizes.start else Fraction(0))
    if len(free.edges) in sizes:
        best.offer(*free)
        return best.prove(best.cost, "blossoms")
    # Only the nearest size on either side can be best.
    fewer = [k for k in sizes if k < len(free.edges)][-1:]
    more = [k for k in sizes if k > len(free.edges)][:1]
    searches = [(k, empty, free) for k in fewer]
    if more and 2 * sizes.start < instance.vertices:
        yield
        largest = _best(instance, None)
    else:
        largest = free
    searches += [(k, free, largest) for k in more if k <= len(largest.edges)]
    if not searches:
        return best.prove(math.inf, "blossoms", too_few_edges(instance, len(largest.edges)))
    for size, smaller, larger in searches:
        for bound in _close_in(instance, size, smaller, larger, best):
            best.prove(min(bound, best.cost) if len(searches) == 1 else 0, "blossoms")
            yield
    best.prove(best.cost, "blossoms")


def _close_in(
    instance: Instance, size: int, smaller: _Matching, larger: _Matching, best: Incumbent
) -> Iterator[int]:
    """Offers a best matching of the size, and yields bounds. The two are best of their sizes."""
    while True:
        edges = _mixture(instance, size, smaller, larger)
        best.offer(edges, instance.cost(edges))
        if size in (len(smaller.edges), len(larger.edges)):
            return
        reward = Fraction(larger.cost - smaller.cost, len(larger.edges) - len(smaller.edges))
        found = _best(instance, reward)
        yield math.ceil(bound := found.bound(size, reward))
        if bound == smaller.bound(size, reward):
            return
        smaller, larger = (found, larger) if len(found.edges) <= size else (smaller, found)


def _best(instance: Instance, reward: Fraction | None) -> _Matching:
    """With the least loss, less the reward for each edge. Without one, among the largest."""
    import rustworkx

    losses = instance.edge_losses
    base, factor = (max(losses, default=0) + 1, 1) if reward is None else reward.as_integer_ratio()
    native = rustworkx.PyGraph()
    native.add_nodes_from(range(instance.vertices))
    gains = zip(instance.graph.pairs(), (base - factor * loss for loss in losses), strict=True)
    native.add_edges_from([(u, v, gain) for (u, v), gain in gains if gain > 0])
    found = rustworkx.max_weight_matching(native, reward is None, int, verify_optimum=True)
    edges = sorted((min(edge), max(edge)) for edge in found)
    return _Matching(edges, instance.cost(edges))


def _mixture(
    instance: Instance, size: int, smaller: _Matching, larger: _Matching
) -> list[tuple[int, int]]:
    """The smaller one, after the cheapest of the augmenting paths that the larger one gives it."""
    if size == len(larger.edges):
        return larger.edges
    old, new = ({u: v for e in m.edges for u, v in (e, e[::-1])} for m in (smaller, larger))
    both = smaller.edges + larger.edges
    numbers, losses = instance.graph.edge_numbers(both).tolist(), instance.edge_losses
    loss, paths = {edge: losses[e] for edge, e in zip(both, numbers, strict=True)}, []
    for start in (v for v in new if v not in old):
        v, path = start, list[tuple[int, int]]()
        while (w := (old if len(path) % 2 else new).get(v)) is not None:
            path.append((min(v, w), max(v, w)))
            v = w
        if len(path) % 2 and start < v:
            paths.append((sum(loss[edge] * (-1) ** i for i, edge in enumerate(path)), path))
    turned = (edge for _, path in sorted(paths)[: size - len(smaller.edges)] for edge in path)
    return sorted(set(smaller.edges).symmetric_difference(turned))


def _fits(instance: Instance) -> bool:
    return is_matching(instance) and instance.objective.highest * instance.vertices < _HEAVIEST


def _is_small(instance: Instance) -> bool:
    return instance.elements * instance.vertices <= _SMALL and _fits(instance)


@subsolver(lambda instance: instance.has(Size) and _is_small(instance), share=6, fades=False)
def blossom_in_turns(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    for _ in _runs(instance, best):
        control.monitor.spend(instance.elements * instance.vertices)
        yield


@subsolver(
    lambda instance: instance.is_just(DisjointEdges) and _is_small(instance), place="shortcut"
)
def quick_blossom(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    return blossom_in_turns.turns(instance, best, control)


@subsolver(lambda instance: _fits(instance) and not instance.cost_per_size, place="child")
def blossom(instance: Instance, best: Incumbent, report: Reporter) -> None:
    """Without weights, augmenting paths alone are much quicker on a large graph."""
    for _ in _runs(instance, best):
        report.flush()
