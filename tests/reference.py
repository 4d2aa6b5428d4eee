"""The meaning of .kx text, step by step on explicit graphs. Titles must be plain words."""

from dataclasses import dataclass
from itertools import product

import networkx as nx


class IllFormed(Exception):
    pass


@dataclass
class Labelled:
    """Vertices are (number of the leaf, title)."""

    labels: dict
    edges: set

    def holding(self, label):
        return [v for v, held in self.labels.items() if label in held]

    def merge(self, vertices):
        first = min(vertices)
        moved = (frozenset(first if v in vertices else v for v in edge) for edge in self.edges)
        self.edges = {edge for edge in moved if len(edge) == 2}
        self.labels = {
            v: held for v, held in self.labels.items() if v == first or v not in vertices
        }


def apply(stack, number, line):
    """Raises IllFormed before it changes anything."""
    code, *words = line.split()
    if code == "v":
        stack.append(Labelled({(number, words[0]): set(map(int, words[1:]))}, set()))
        return
    if len(stack) < (2 if code in "ug" else 1):
        raise IllFormed
    top, labels = stack[-1], list(map(int, words))
    if code in "ug":
        left = stack[-2]
        twins = [(a, b) for a, b in product(left.labels, top.labels) if a[1] == b[1]]
        for a, b in twins * (code == "g"):
            (label,) = left.labels[a]
            if left.holding(label) != [a] or top.holding(label) != [b]:
                raise IllFormed
        stack[-2:] = [Labelled(left.labels | top.labels, left.edges | top.edges)]
        for pair in twins * (code == "g"):
            stack[-1].merge(pair)
    elif code == "j":
        pairs = set(map(frozenset, product(*map(top.holding, labels))))
        if any(len(pair) == 1 for pair in pairs):
            raise IllFormed
        top.edges |= pairs
    elif code == "r":
        for v in top.holding(labels[0]):
            top.labels[v] = top.labels[v] - {labels[0]} | set(labels[1:])
    elif top.holding(labels[0]):
        top.merge(top.holding(labels[0]))
    else:
        raise IllFormed


def graph_of(text):
    stack, graph = [], nx.Graph()
    for number, line in enumerate(text.splitlines()[1:]):
        apply(stack, number, line)
    for built in stack:
        graph.add_nodes_from(title for _, title in built.labels)
        graph.add_edges_from((u[1], v[1]) for u, v in built.edges)
    if len(stack) > 1 or len(graph) != sum(len(built.labels) for built in stack):
        raise IllFormed
    return graph
