"""Counts perfect matchings by a dynamic program of its own, which `fold` runs.

A state lists the labels of the vertices that are still unmatched.
"""

from collections import Counter
from math import comb, perm

import networkx as nx

import cliquewidth as cw


def table(entries):
    ways = Counter()
    for labels, n in entries:
        ways[tuple(sorted(labels))] += n
    return ways


class Matchings:
    def vertex(self, title, label):
        return table([([label], 1)])

    def union(self, left, right):
        return table((s + t, m * n) for s, m in left.items() for t, n in right.items())

    def relabel(self, ways, i, j):
        return table(([j if x == i else x for x in s], n) for s, n in ways.items())

    def join(self, ways, i, j):
        """It matches k pairs across the labels, which is right only if no join repeats an edge."""
        return table(
            (
                (Counter(s) - Counter({i: k, j: k})).elements(),
                n * comb(s.count(i), k) * perm(s.count(j), k),
            )
            for s, n in ways.items()
            for k in range(min(s.count(i), s.count(j)) + 1)
        )


def perfect_matchings(graph):
    irredundant = cw.decompose(graph, kind="clique").convert("clique", normal=True)
    return cw.fold(Matchings(), irredundant)[()]


if __name__ == "__main__":
    number = perfect_matchings(nx.complete_multipartite_graph(10, 10, 10))
    print(f"K(10, 10, 10) has {number} perfect matchings.")
