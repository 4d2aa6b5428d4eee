"""Terms of four sequences in the OEIS, each a count of dominating sets.

    python examples/new_terms.py 9

Each term is counted twice, the second time with the vertices in another order and another plan.
"""

import random
import sys

import networkx as nx

import cliquewidth as cw


def cube(n, cyclic):
    """The words of n bits without two ones in a row. Two are adjacent if they differ in one bit."""
    words = [w for w in range(2**n) if not w & (w >> 1 | cyclic * (w & 1) << n - 1)]
    return nx.Graph((u, v) for u in words for v in words if (u ^ v).bit_count() == 1)


SEQUENCES = {
    "A365580": (cw.DominatingSet(), lambda n: cube(n, cyclic=True)),
    "A365572": (cw.TotalDominatingSet(), lambda n: cube(n, cyclic=True)),
    "A291920": (cw.DominatingSet(), lambda n: cube(n, cyclic=False)),
    "A303210": (cw.TotalDominatingSet(), lambda n: nx.grid_2d_graph(n, n, periodic=True)),
}

n = int(sys.argv[1]) if sys.argv[1:] else 7
for name, (problem, family) in SEQUENCES.items():
    graph = family(n)
    shuffled = nx.Graph(random.Random(1).sample(list(graph.edges), len(graph.edges)))
    term = cw.count(problem, graph, time_limit=1800)
    confirmed = term == cw.count(problem, shuffled, time_limit=1800, seed=1)
    print(
        f"{name}({n}) = {term}", "(confirmed)" if confirmed else "(THE COUNTS DIFFER)", flush=True
    )
