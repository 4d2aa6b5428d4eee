"""The tables of the manual's page on widths: named graphs, the chosen files, and all small graphs.

Every upper bound comes from an expression, which is checked against its graph.
"""

import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networkx as nx

import cliquewidth as cw
from benchmarks.cases import Case
from benchmarks.families import Graph
from cliquewidth.graphs.graph import Graph as Arrays
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.widths.decision import MOST_VERTICES
from cliquewidth.widths.decompose import bounded
from cliquewidth.widths.exact import Undecided
from cliquewidth.widths.narrowest import SearchedKind
from cliquewidth.widths.terminals import TerminalSearch

_KINDS: tuple[SearchedKind, ...] = ("clique", "fuse", "multi")
_NAMED = "bull house petersen chvatal frucht icosahedral truncated_tetrahedron heawood "
_NAMED += "florentine_families moebius_kantor pappus dodecahedral desargues karate_club tutte "
_NAMED += "hoffman_singleton les_miserables"
_FILES = ["anna", "david", "huck", "homer", "mulsol.i.1", "zeroin.i.1", "fpsol2.i.1", "inithx.i.1"]
_FILES += ["miles500", "miles1000", "miles1500", "r125.1c", "ieee_118_bus", "ieee_300_bus", "Kdl"]
_SEARCH, _EXACT = 3, 5


def _checked(found: cw.Expression, graph: Graph) -> int:
    made = found.to_networkx()
    if set(made) != set(graph) or set(map(frozenset, made.edges)) != set(
        map(frozenset, graph.edges)
    ):
        raise AssertionError("an expression does not make its graph")
    return found.width


def _interval(graph: Graph, kind: SearchedKind) -> tuple[int, int]:
    found, lower = bounded(graph, kind, search_time=_SEARCH)
    if lower < (upper := _checked(found, graph)) and len(graph) <= min(MOST_VERTICES[kind], 20):
        try:
            lower = upper = _checked(
                cw.decompose(graph, kind, exact=True, time_limit=_EXACT), graph
            )
        except cw.LimitError as error:
            lower = max(lower, error.args[2]) if isinstance(error, Undecided) else lower
    return lower, upper


def _treewidth(graph: Graph) -> int:
    """An upper bound: the most neighbours that a vertex has when an order eliminates it."""
    search = TerminalSearch(Arrays.from_networkx(graph), Control({}), 3, lambda plan: plan.width)
    while not search.exhausted and search.spent < SECOND:
        search.advance(SECOND)
    assert search.best
    names, around, most = list(graph), {v: set(graph[v]) for v in graph}, 0
    for v in (names[i] for i in search.best.order):
        most = max(most, len(left := around.pop(v)))
        for w in left:
            around[w] = (around[w] | left) - {v, w}
    return min(most, nx.approximation.treewidth_min_fill_in(graph)[0])


def _row(named: tuple[str, Graph]) -> str:
    name, graph = named
    intervals = [_interval(graph, kind) for kind in _KINDS]
    # Neither of the other two widths exceeds the clique-width.
    intervals[0] = max(lower for lower, _ in intervals), intervals[0][1]
    shown = [str(upper) if lower == upper else f"{lower} to {upper}" for lower, upper in intervals]
    cells = [name, len(graph), _treewidth(graph), *shown]
    return f"| {' | '.join(map(str, cells))} |"


def _exact_widths(graph: Graph) -> tuple[int, ...]:
    return tuple(_checked(cw.decompose(graph, kind, exact=True), graph) for kind in _KINDS)


def _connected_graphs() -> Iterator[list[Graph]]:
    """Those on 2, 3, ... vertices. Each has a vertex without which it stays connected."""
    level: list[Graph] = [nx.empty_graph(1)]
    while True:
        alike: defaultdict[str, list[Graph]] = defaultdict(list)
        for smaller in level:
            for mask in range(1, 1 << (n := len(smaller))):
                graph: Graph = nx.Graph(
                    [*smaller.edges, *((v, n) for v in smaller if mask >> v & 1)]
                )
                nx.set_node_attributes(graph, nx.triangles(graph), "triangles")
                known = alike[nx.weisfeiler_lehman_graph_hash(graph, node_attr="triangles")]
                if not any(nx.is_isomorphic(graph, other) for other in known):
                    known.append(graph)
        yield (level := [graph for known in alike.values() for graph in known])


def run(cases: Sequence[Case], limit: float) -> bool:
    """The small graphs go on to more vertices for as long as the limit, in seconds, will do."""
    named = [(name, getattr(nx, f"{name}_graph")()) for name in _NAMED.split()]
    files = {
        c.source.stem: c for c in cases if isinstance(c.source, Path) and c.source.stem in _FILES
    }
    named += [(name, files[name].graph()) for name in _FILES if name in files]
    with ProcessPoolExecutor() as pool:
        print("| Graph | Vertices | Treewidth, at most | Clique | Fusion | Multi-clique |")
        for row in pool.map(_row, named):
            print(row, flush=True)
        end, first = time.monotonic() + limit, dict[tuple[int, ...], str]()
        for level in _connected_graphs():
            start, widths = time.monotonic(), list(pool.map(_exact_widths, level, chunksize=20))
            counts = [dict(sorted(Counter(column).items())) for column in zip(*widths, strict=True)]
            print(len(level[0]), len(level), *counts, flush=True)
            for graph, own in sorted(zip(level, widths, strict=True), key=lambda p: p[0].size()):
                if len(set(own)) > 1 and own not in first:
                    first[own] = nx.to_graph6_bytes(graph, header=False).decode().strip()
                    print(f"  first with the widths {own}: {first[own]} {sorted(graph.edges)}")
            if time.monotonic() + 30 * (time.monotonic() - start) > end:
                return True
    return False
