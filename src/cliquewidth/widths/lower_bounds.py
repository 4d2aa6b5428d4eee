"""A width that no expression of a graph can beat.

Leaving vertices out of an expression leaves one for an induced subgraph. So small, tangled
subgraphs are drawn, and the bound rises whenever one of them is proved to need more labels: by its
exact width if it is tiny, or because every way to split it has a cut with too many kinds of edges.
"""

import random
from collections import Counter
from contextlib import suppress
from itertools import count

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.widths.decision import may_have, with_labels
from cliquewidth.widths.narrowest import SearchedKind
from cliquewidth.widths.quotients import Quotients

# The sizes of the subgraphs in turn. Those up to the first get their exact width.
_SIZES: dict[SearchedKind, tuple[int, ...]] = {
    "clique": (11, 14, 18, 16, 20, 22),
    "fuse": (11, 14, 11, 18, 11, 20),
    "multi": (7, 14, 18, 16, 20),
}
# It ends after so many subgraphs without a gain.
_PATIENCE = 40
_MOST_QUOTIENTS, _WORK_PER_EDGE = 8, 100


def lower_bound(graph: Graph, kind: SearchedKind, upper: int, control: Control, work: float) -> int:
    """`upper` is the width of a known expression."""
    lower = 2 if len(graph.edges) else 1
    quotients = Quotients(graph, control).graphs if lower < upper else []
    primes = [quotient for quotient in quotients if _is_prime(quotient)]
    if not (primes := primes[:_MOST_QUOTIENTS]):
        return lower
    lower += kind == "clique"  # Only cographs have clique-width 2.
    sizes, draw, gained = _SIZES[kind], random.Random(control.next_seed()), 0
    seen, end = set[bytes](), control.monitor.work + work
    for turn in count():
        if lower >= upper or turn > gained + _PATIENCE or control.monitor.work >= end:
            break
        prime, size = primes[turn % len(primes)], sizes[turn // len(primes) % len(sizes)]
        with suppress(_native.OutOfWork), control.allowing(min(end - control.monitor.work, SECOND)):
            part = prime.induced(_tangle(prime, size, draw, control))
            if (key := part.edges.tobytes()) in seen:
                continue
            seen.add(key)
            test = with_labels if len(part.names) <= sizes[0] else may_have
            while lower < upper and not test(part, kind, lower, control):
                lower, gained = lower + 1, turn
    return lower


def _is_prime(quotient: Graph) -> bool:
    return 0 < 2 * len(quotient.edges) < len(quotient.names) * (len(quotient.names) - 1)


def _tangle(graph: Graph, size: int, draw: random.Random, control: Control) -> list[int]:
    """Grows a connected set by the vertex that is adjacent to nearest half of it."""
    control.monitor.spend(200_000 + 10 * len(graph.edges))
    chosen, inside = {v := int(graph.edges[draw.randrange(len(graph.edges)), 0])}, Counter[int]()
    while len(chosen) < size:
        inside.update(w for w in graph.native.neighbors(v) if w not in chosen)
        if not inside:
            break
        control.monitor.spend(_WORK_PER_EDGE * len(inside))
        v = min(inside, key=lambda w: abs(2 * inside[w] - len(chosen)) + 3 * draw.random())
        chosen.add(v)
        del inside[v]
    return sorted(chosen)
