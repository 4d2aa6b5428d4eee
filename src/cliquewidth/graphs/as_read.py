"""A multigraph as a `networkx.Graph`, which carries in attributes what a simple graph lacks.

Each such attribute is called "as_read", and holds JSON. Being text, it passes through copies,
pickles and NetworkX's writers. It is there only where there is something to say:

- An edge that is directed or repeated has "listed", with [tail, directed, attributes] for each time
  that it is listed. "shown" has the attributes that it was given in their place. One that no longer
  has that value was changed by the user, and the change wins.
- A vertex has the "name" by which tails refer to it, which outlasts a renaming, and its "loops".
- The graph has its "caveats", and says whether it was a symmetric "matrix".
"""

from __future__ import annotations

import json
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, repeat
from operator import contains
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError, warn
from cliquewidth.graphs.codes import grouped, is_symmetric, undirected_codes
from cliquewidth.graphs.graph import NetworkXGraph
from cliquewidth.graphs.multigraph import Caveat, Multigraph
from cliquewidth.graphs.simple import simple
from cliquewidth.runtime.control import watched
from cliquewidth.runtime.units import counted, excerpt

KEY = "as_read"


class Listing(NamedTuple):
    """One of the edges that an edge of the `networkx.Graph` stands for."""

    tail: Hashable
    head: Hashable
    directed: bool | None
    data: Mapping[str, Any]


def to_networkx(source: Multigraph) -> NetworkXGraph:
    """Its "weight" is that of the simple graph, and other attributes are the first listed."""
    import networkx as nx

    merged = simple(source, remark=" Questions about it still heed what was read.")
    columns = {key: column for key, column in source.data.items() if key != "weight"}
    listed = ({} if source.weights is None else {"weight": source.weights}) | columns
    firsts, groups = _by_pairs(source, listed)
    shown = ({} if merged.weights is None else {"weight": merged.weights}) | {
        key: [column[i] for i in firsts.tolist()] for key, column in columns.items()
    }
    data: list[dict[str, Any]] = [{} for _ in firsts]
    for key, column in shown.items():
        for own, value in zip(data, column, strict=True):
            if value is not None:
                own[key] = value

    names, (arcs,) = source.names, np.nonzero(source.arcs[firsts])
    marked = set(source.ends[firsts[arcs]].ravel().tolist())
    alone = {v: json.dumps({"listed": [[str(names[v]), True, {}]]}) for v in marked}
    for edge, tail in zip(arcs.tolist(), source.ends[firsts[arcs], 0].tolist(), strict=True):
        data[edge][KEY] = alone[tail]
    for edge, rows in watched(groups):
        data[edge].pop(KEY, None)
        each = [_row(listed, i) for i in rows]
        data[edge] = {key: x for row in each[::-1] for key, x in row.items()} | data[edge]
        if record := _record(source, rows, each, data[edge]):
            data[edge][KEY] = json.dumps(record)
            if record["listed"][0][0] is not None:
                marked.update(source.ends[rows[0]].tolist())

    graph: NetworkXGraph = nx.Graph(**_about(source))
    graph.add_nodes_from(names)
    for name, attributes in zip(names, source.attributes, strict=False):
        graph.nodes[name].update(attributes)
    vertices: dict[int, dict[str, Any]] = {v: {"name": str(names[v])} for v in marked}
    for i in np.flatnonzero(source.loops).tolist():
        vertices.setdefault(int(source.ends[i, 0]), {}).setdefault("loops", []).append(
            _row(listed, i)
        )
    for v, record in vertices.items():
        graph.nodes[names[v]][KEY] = json.dumps(record)
    pairs = zip(merged.pairs(), data, strict=True)
    graph.add_edges_from((names[u], names[v], own) for (u, v), own in pairs)
    return graph


def _about(source: Multigraph) -> dict[str, Any]:
    record: dict[str, Any] = {"caveats": source.caveats} if source.caveats else {}
    if source.is_matrix and source.weights is not None:
        is_same = is_symmetric(source.ends, source.weights)
        record["matrix"] = "symmetric" if is_same else "asymmetric"
    return {KEY: json.dumps(record)} if record else {}


def _row(columns: Mapping[str, Any], i: int) -> dict[str, Any]:
    return {key: column[i] for key, column in columns.items() if column[i] is not None}


def _by_pairs(
    source: Multigraph, columns: Mapping[str, Sequence[Any]]
) -> tuple[NDArray[np.intp], list[tuple[int, list[int]]]]:
    """The first row of each edge of the simple graph, and all rows of those that are repeated."""
    (proper,), keys = np.nonzero(~source.loops), undirected_codes(source.ends)
    order, starts, counts = grouped(keys[proper])
    order = proper[order]
    firsts, lasts = order[starts], order[starts + counts - 1]
    mirrored = (counts == 2) & (source.ends[firsts, 0] != source.ends[lasts, 0])
    mirrored &= source.directed is None
    for column in columns.values() if mirrored.any() else ():
        held = np.fromiter(column, object, len(keys))
        mirrored &= held[firsts] == held[lasts]
    (repeated,), rows = np.nonzero((counts > 1) & ~mirrored), order.tolist()
    spans = np.stack([repeated, starts[repeated], (starts + counts)[repeated]], axis=1).tolist()
    return firsts, [(edge, rows[start:stop]) for edge, start, stop in spans]


def _record(
    source: Multigraph, rows: list[int], own: list[dict[str, Any]], shown: Mapping[str, Any]
) -> dict[str, Any] | None:
    tails, said = [int(source.ends[i, 0]) for i in rows], source.directed
    directed = said[rows].tolist() if isinstance(said, np.ndarray) else [said] * len(rows)
    mirrored = len(set(tails)) == len(rows) == 2 and own[0] == own[1]
    if mirrored and said is None:
        return None
    oriented = any(directed) or len(set(tails)) > 1
    marks = [str(source.names[tail]) if oriented else None for tail in tails]
    if mirrored and all(directed):
        return {"listed": list(zip(marks, directed, repeat({})))}
    return {"listed": list(zip(marks, directed, own, strict=True)), "shown": dict(shown)}


def has_notable_edges(graph: NetworkXGraph) -> bool:
    data = chain.from_iterable(around.values() for _, around in graph.adjacency())
    return any(map(contains, data, repeat(KEY)))


def has_terms(graph: NetworkXGraph) -> bool:
    """May it carry terms of an energy that its edges do not show?"""
    return KEY in graph.graph or any(KEY in data for _, data in graph.nodes(data=True))


def about(graph: NetworkXGraph) -> tuple[list[Caveat], str | None]:
    """Its caveats, and what kind of matrix it was."""
    record = _parsed(graph.graph.get(KEY, "{}"))
    return [Caveat(*caveat) for caveat in record.get("caveats", ())], record.get("matrix")


def listings(
    graph: NetworkXGraph, weigh: Callable[[Listing], Any], symmetric: bool
) -> Iterator[Listing]:
    """The edges as they were listed, with the changes that have been made since.

    If a change bears on what `weigh` makes of repeated edges, they are one in each direction. The
    edges of a `symmetric` matrix are listed twice.
    """
    vertices = {v: _parsed(data[KEY]) for v, data in graph.nodes(data=True) if KEY in data}
    replaced: list[tuple[Hashable, Hashable]] = []
    for u, v, data in graph.edges(data=True):
        if KEY not in data:
            yield Listing(u, v, False, data)
            if symmetric and u != v:
                yield Listing(v, u, False, data)
            continue
        record = _parsed(data[KEY])
        marks = [vertices.get(end, {}).get("name", str(end)) for end in (u, v)]
        shown = record.get("shown", {})
        changed = {key: x for key, x in data.items() if key not in shown or x != shown[key]}
        found = []
        for tail, directed, own in record["listed"]:
            if tail is not None and marks.count(tail) != 1:
                raise InputError(
                    f"The edge between {excerpt(u)} and {excerpt(v)} was read as leading from "
                    f"{excerpt(tail)}, which is no longer one of its ends. Delete its attribute "
                    f'"{KEY}" to make it a plain edge.'
                )
            ends = (v, u) if tail == marks[1] else (u, v)
            found.append(Listing(*ends, directed, own | changed))
        if len(found) > 1 and _bears_on(weigh, Listing(u, v, None, shown), data):
            arcs = {(one.tail, one.head) if one.directed else (u, v): one for one in found}
            found = [Listing(a, b, bool(one.directed), data) for (a, b), one in arcs.items()]
            replaced += [(u, v)] * bool(shown)
        yield from found
    _say_replaced(replaced)
    for v, record in vertices.items():
        if not graph.has_edge(v, v):
            yield from (Listing(v, v, False, own) for own in record.get("loops", ()))


def say_outweighed(graph: NetworkXGraph) -> None:
    """For weights that come from elsewhere than its attributes."""
    records = ((u, v, _parsed(data[KEY])) for u, v, data in graph.edges(data=True) if KEY in data)
    _say_replaced([(u, v) for u, v, record in records if "weight" in record.get("shown", ())])


def _say_replaced(edges: Sequence[tuple[Hashable, Hashable]]) -> None:
    """A weight that was worked out from a merged one is seldom what a tour or a tree should get."""
    for u, v in edges[:1]:
        warn(
            "Your weights take the place of those that were read for "
            f"{counted(len(edges), 'edge')} that the file has more than once, such as that between "
            f'{excerpt(u)} and {excerpt(v)}. The "weight" that read shows is merged from them all.'
        )


def _bears_on(weigh: Callable[[Listing], Any], before: Listing, now: Mapping[str, Any]) -> bool:
    try:
        return bool(weigh(before) != weigh(before._replace(data=now)))
    except KeyError:  # It reads an attribute that the user has added.
        return True


@lru_cache(maxsize=1 << 12)
def _parsed(text: str) -> dict[str, Any]:
    try:
        return dict(json.loads(text))
    except (TypeError, ValueError):
        raise InputError(
            f'The attribute "{KEY}" is kept for what cliquewidth.read puts there, and '
            f"{excerpt(text)} is not of that kind. Give it another name."
        ) from None
