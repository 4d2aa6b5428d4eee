"""The simple graph that a problem takes a multigraph for."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError, warn
from cliquewidth.graphs.codes import (
    codes_of,
    ends_of,
    grouped,
    is_symmetric,
    pair_of,
    sorted_once,
    undirected_codes,
)
from cliquewidth.graphs.graph import Digraph, Graph
from cliquewidth.graphs.multigraph import ENERGIES, Multigraph, Use, heed
from cliquewidth.graphs.scaled import add_exactly, greatest, least
from cliquewidth.runtime.units import counted, excerpt

_Merge: TypeAlias = Callable[[Sequence[Any]], Any]
# How the weights of repeated edges become one, and how that is told. Elsewhere it is their sum.
_MERGES: dict[Use, tuple[_Merge, str]] = {
    "vertices": (add_exactly, ""),
    "colors": (add_exactly, ""),
    "matchings": (greatest, " into the heaviest"),
    "covers": (least, " into the lightest"),
    "trees": (least, " into the lightest"),
    "routes": (least, " into the lightest"),
}


def simple(source: Multigraph, use: Use = "plain", remark: str | None = "") -> Graph:
    """One warning tells what was dropped or merged, and ends with the remark. None is for a user
    who has had it already."""
    heed(source.caveats, use)
    if use in ENERGIES:
        return _of_terms(source, use)
    if use == "cycles":
        return _with_short_cycles(source)
    merge, how = _MERGES.get(
        source.purpose if use == "plain" else use, (add_exactly, " into their sum")
    )
    changes, loops = [], source.loops
    proper = source.select(np.flatnonzero(~loops)) if loops.any() else source
    if use == "routes" and source.has_directions:
        graph, repeated = _of_arcs(proper, merge)
    else:
        graph, repeated = _of_edges(proper, merge, use == "routes" and source.directed is None)
        changes += ["read its directed edges as undirected"] * source.has_directions
    if loops.any():
        changes.append(f"dropped {counted(int(loops.sum()), 'loop')}")
    if repeated:
        changes.append(f"merged {counted(repeated, 'parallel edge')}{how * bool(source.weights)}")
    if changes and remark is not None:
        warn(f"{source.place} is not a simple graph: {', '.join(changes)}.{remark}")
    return replace(graph, attributes=source.attributes, reading=source.reading)


def _of_edges(source: Multigraph, merge: _Merge, one_way_matters: bool) -> tuple[Graph, int]:
    """Also tells how many edges were repeats."""
    keys = undirected_codes(source.ends)
    codes = sorted_once(keys)
    repeated = 0 if len(codes) == len(keys) else len(keys) - len(sorted_once(codes_of(source.ends)))
    if (weights := source.weights) is None:
        return Graph(source.names, ends_of(codes)), repeated
    backwards = source.ends[:, 0] > source.ends[:, 1]
    merged, others = _firsts(keys, weights, backwards)
    for edge, there, back in others:
        if there and back and one_way_matters and least(there) != least(back):
            raise _two_ways(source, int(codes[edge]), least(there), least(back))
        both = there == back or sorted(map(repr, there)) == sorted(map(repr, back))
        listed = there if both else there + back
        merged[edge] = listed[0] if len(listed) == 1 else merge(listed)
        repeated += bool(there and back and not both)
    return Graph(source.names, ends_of(codes), weights=merged), repeated


def _with_short_cycles(source: Multigraph) -> Graph:
    if source.has_directions:
        raise InputError(
            f"{source.place} has directed edges, and this problem is about undirected cycles. If "
            "you mean those, pass networkx.Graph(graph), or give directed=False (--no-directed)."
        )
    order, starts, counts = grouped(codes_of(source.ends))
    short = np.concatenate([source.ends[order[starts[counts > 1]]], source.ends[source.loops]])
    pairs = sorted({(u, v) for u, v in np.sort(short).tolist()})
    if repeated := sum(u != v for u, v in pairs):
        warn(f"{source.place} repeats {counted(repeated, 'edge')}, which makes a cycle of two.")
    graph = Graph.of_pairs(source.names, source.ends)
    return replace(graph, attributes=source.attributes, reading=source.reading, short_cycles=pairs)


def _two_ways(source: Multigraph, code: int, there: Any, back: Any) -> InputError:
    u, v = (excerpt(source.names[end]) for end in pair_of(code))
    return InputError(
        f"{source.place} has {excerpt(there)} from {u} to {v}, and {excerpt(back)} back. If each "
        "edge leads one way, read the file with directed=True (--directed), or pass a "
        "networkx.DiGraph. For the lighter one in both ways, give directed=False (--no-directed), "
        "or pass a networkx.MultiGraph."
    )


def _of_arcs(source: Multigraph, merge: _Merge) -> tuple[Graph, int]:
    """An edge without a direction is an arc each way."""
    (two_way,) = np.nonzero(~source.arcs)
    keys = np.concatenate([codes_of(source.ends), codes_of(source.ends[two_way, ::-1])])
    codes, merged = sorted_once(keys), None
    if source.weights is not None:
        weights = [*source.weights, *(source.weights[i] for i in two_way.tolist())]
        merged, others = _firsts(keys, weights, np.zeros(len(keys), bool))
        for arc, listed, _ in others:
            merged[arc] = merge(listed)
    repeated = len(source.ends) - len(sorted_once(codes_of(source.ends)))
    return Digraph(source.names, ends_of(codes), weights=merged), repeated


def _firsts(
    keys: NDArray[np.int64], weights: Sequence[Any], backwards: NDArray[np.bool]
) -> tuple[list[Any], Iterator[tuple[int, list[Any], list[Any]]]]:
    """The first weight of each distinct key in their order, and for those keys for which that is
    not all: their place, their weights forwards and their weights backwards."""
    (order, starts, counts), held = grouped(keys), np.fromiter(weights, object, len(weights))
    firsts, lasts = order[starts], order[starts + counts - 1]
    # Most edges that are listed twice have the same weight once in each direction.
    (twice,) = np.nonzero((counts == 2) & (backwards[firsts] != backwards[lasts]))
    counts[twice[held[firsts[twice]] == held[lasts[twice]]]] = 1

    def others() -> Iterator[tuple[int, list[Any], list[Any]]]:
        for place in np.flatnonzero(counts > 1).tolist():
            ways: tuple[list[Any], list[Any]] = [], []
            for i in order[starts[place] : starts[place] + counts[place]].tolist():
                ways[bool(backwards[i])].append(weights[i])
            yield place, *ways

    return held[firsts].tolist(), others()


def _of_terms(source: Multigraph, use: Use) -> Graph:
    """All weights of one pair are added, and loops are kept."""
    if source.is_matrix:
        # A QUBO is x'Qx, but a symmetric matrix of couplings has each twice.
        if use == "spins" and is_symmetric(source.ends, source.weights):
            source = source.select(np.flatnonzero(source.ends[:, 0] <= source.ends[:, 1]))
    elif source.directed is not False:
        pairs = sorted_once(undirected_codes(source.ends))
        if len(pairs) < len(sorted_once(codes_of(source.ends))):
            raise InputError(
                f"{source.place} lists a pair in both orders, which could be one term or two. List "
                "each pair once, or give rows `i j value`, which are all added."
            )
    terms: defaultdict[tuple[int, int], list[Any]] = defaultdict(list)
    weights = source.weights or [1] * len(source.ends)
    for (u, v), weight in zip(np.sort(source.ends).tolist(), weights, strict=True):
        terms[u, v].append(weight)
    sums = {p: own[0] if len(own) == 1 else add_exactly(own) for p, own in sorted(terms.items())}
    loops = {u: sums.pop((u, v)) for u, v in list(sums) if u == v}
    edges = np.array(list(sums), np.int32).reshape(-1, 2)
    return Graph(
        source.names,
        edges,
        source.attributes,
        weights=list(sums.values()),
        reading=source.reading,
        loops=loops,
    )
