"""A tree decomposition that the user brings, as the start of the search."""

import os
from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace

from cliquewidth.errors import InputError
from cliquewidth.formats import td
from cliquewidth.formats.document import Document
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import Host
from cliquewidth.runtime.control import TreeDecomposition
from cliquewidth.runtime.units import excerpt
from cliquewidth.widths.tree_decomposition import elimination_order


def starting_from(host: Host, given: TreeDecomposition) -> Host:
    """The host with the order of the decomposition, which is checked first."""
    if given is None:
        return host
    if not isinstance(host, Graph):
        raise InputError("A tree decomposition goes with a graph, and not with an expression.")
    if isinstance(given, str | os.PathLike):
        document = Document.load(given)
        place, (bags, links) = document.name, td.read(document, host.names)
    else:
        place, (bags, links) = "The tree decomposition", _of_networkx(given, host.names)
    if flaw := _flaw(host, bags, links):
        raise InputError(f"{place} does not decompose the graph: {flaw}.")
    return replace(host, start=elimination_order([sorted(bag) for bag in bags], links))


def _of_networkx(
    given: object, names: Sequence[Hashable]
) -> tuple[list[set[int]], list[tuple[int, int]]]:
    import networkx as nx

    tree = given[1] if isinstance(given, tuple) and len(given) == 2 else given
    if not isinstance(tree, nx.Graph) or not all(isinstance(b, frozenset | tuple) for b in tree):
        raise InputError(
            "A tree decomposition is the path of a .td file, or a NetworkX graph whose nodes are "
            "frozensets of vertices, as treewidth_min_fill_in returns it."
        )
    number = {name: v for v, name in enumerate(names)}
    for name in (name for bag in tree for name in bag if name not in number):
        raise InputError(f"A bag holds {excerpt(name)}, which is not a vertex of the graph.")
    place = {bag: i for i, bag in enumerate(tree)}
    bags = [{number[name] for name in bag} for bag in tree]
    return bags, [(place[a], place[b]) for a, b in tree.edges()]


def _flaw(graph: Graph, bags: Sequence[set[int]], links: Collection[tuple[int, int]]) -> str | None:
    pairs = {frozenset(link) for link in links}
    if len(pairs) < len(links) or any(len(pair) == 1 for pair in pairs):
        return "its bags form a cycle"
    trees = Graph.of_pairs(range(len(bags)), list(links)).native.components()
    if len(links) != len(bags) - len(set(trees.tolist())):
        return "its bags form a cycle"
    holders: list[set[int]] = [set() for _ in graph.names]
    for i, bag in enumerate(bags):
        for v in bag:
            holders[v].add(i)
    shared = Counter(v for a, b in links for v in bags[a] & bags[b])
    for v, name in enumerate(graph.names):
        if not holders[v]:
            return f"no bag holds {excerpt(name)}"
        if shared[v] != len(holders[v]) - 1:
            return f"the bags that hold {excerpt(name)} are not connected"
    for u, v in graph.edges.tolist():
        if holders[u].isdisjoint(holders[v]):
            return f"no bag holds both {excerpt(graph.names[u])} and {excerpt(graph.names[v])}"
    return None
