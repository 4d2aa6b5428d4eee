"""METIS graphs: `n m [fmt [ncon]]`, then a line of neighbours for each vertex.

The three digits of fmt say whether a line starts with a size, whether ncon weights follow, and
whether a weight follows each neighbour. A blank line is a vertex without neighbours. The
attributes are "size", and "weight", "weight2", "weight3" and so on.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats import numbered
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import as_weight, as_weights, is_natural
from cliquewidth.graphs.codes import codes_of, is_symmetric, pair_of
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Caveat, Multigraph


def read(document: Document) -> Multigraph:
    top, header = document.first_row("%")
    if not 2 <= len(header) <= 4 or not re.fullmatch("[01]{0,3}", "".join(header[2:3])):
        raise document.error(top, "expected the header `VERTICES EDGES [FORMAT [WEIGHTS]]`")
    n, promised = document.vertex_count(top, header[0]), document.edge_count(top, header[1])
    sized, weighted, edge_weighted = map(int, "".join(header[2:3]).zfill(3))
    weights = weighted and (document.natural(top, [*header, "1"][3], "the number of weights") or 1)

    edges = numbered.Edges(document, n)
    attributes: list[dict[str, Any]] = []
    lines: list[int] = []  # Of each vertex.
    for first, block in document.blocks(top):
        start, degrees, listed = len(lines), [], []
        for line, text in enumerate(block.split("\n"), first):
            words = text.split()
            if (words[0][0] == "%") if words else (len(lines) == n or sized or weights):
                continue
            if len(lines) == n:
                raise document.error(
                    line, f"there are more lines than the {n} vertices of the header"
                )
            lines.append(line)
            rest = len(words) - sized - weights
            if rest < 0 or (edge_weighted and rest % 2):
                raise document.error(
                    line, f"vertex {len(lines)} lacks a weight that the header announces"
                )
            if sized or weights:
                attributes.append(_attributes(document, line, words[: sized + weights], sized))
            degrees.append(rest >> edge_weighted)
            listed += words[sized + weights :]
        tails = np.repeat(np.arange(start, len(lines)), degrees)
        heads = document.vertices((lines[v] for v in tails), listed[:: 1 + edge_weighted], n)
        edges.add(tails, heads, as_weights(listed[1::2]) if edge_weighted else ())

    tails, heads = (ends := edges.ends).T
    loops = int((tails == heads).sum())
    if len(edges) + loops < 2 * promised and len(edges) != promised:
        raise document.cut_short(top, promised, len(edges) // 2)
    arcs, back = np.sort(codes_of(ends)), np.sort(codes_of(ends[:, ::-1]))
    if not np.array_equal(arcs, back) and len(lone := np.setdiff1d(arcs, back)):
        u, w = pair_of(int(lone[0]))
        raise document.error(lines[u], f"vertex {u + 1} lists {w + 1}, which does not list it back")
    if np.count_nonzero(np.diff(arcs, prepend=-1)) - loops > 2 * promised:
        raise document.error(top, f"the header promises {promised} edges, but the file holds more")
    # Editors drop blank lines at the end, which is harmless if every edge is accounted for.
    if len(lines) < n and (weights or len(edges) + loops < 2 * promised):
        raise document.error(
            top, f"the header promises {n} vertices, but the file holds {len(lines)}"
        )
    if len(edges) + loops < 2 * promised:
        numbered.check_count(document, top, promised, ends[tails <= heads])
    attributes += [{}] * (n - len(attributes) if attributes else 0)
    return _undirected(document, edges.graph(attributes), lines)


def _attributes(document: Document, line: int, words: list[str], sized: int) -> dict[str, Any]:
    keys = ["size"] * sized + ["weight"] + [f"weight{i}" for i in range(2, len(words) + 1)]
    if len(words) > sized:
        document.natural(line, words[sized], "a weight")
    return dict(zip(keys, map(as_weight, words), strict=False))


def _undirected(document: Document, graph: Multigraph, lines: list[int]) -> Multigraph:
    """With each edge once, if both of its ends give it the same weight."""
    if graph.weights is None or is_symmetric(graph.ends, graph.weights):
        graph = graph.select(np.flatnonzero(graph.ends[:, 0] <= graph.ends[:, 1]))
        return replace(graph, directed=False)
    arcs = Counter(zip(*graph.ends.T.tolist(), graph.weights, strict=True))
    u, v, weight = next((u, v, w) for u, v, w in arcs if arcs[u, v, w] > arcs[v, u, w])
    cause = f"vertex {u + 1} lists {v + 1} with the weight {weight}, which does not list it so"
    refusal = Caveat.only_for(("plain", "vertices", "colors"), str(document.error(lines[u], cause)))
    return replace(graph, caveats=[refusal])


def may_be(document: Document) -> bool:
    """A quick look, which spares most edge lists a reading as METIS: are its lines too many?"""
    _, header = next(document.rows("%"), (0, [""]))
    if not all(map(is_natural, header)) or int(header[0]) > len(document.text):
        return False
    comments = document.text.count("%")
    return document.text.rstrip().count("\n") - comments <= 2 * int(header[0]) + 1000


def write(graph: Graph) -> Iterator[str]:
    weights = graph.vertex_weights
    if not all(isinstance(w, int) and w >= 0 for w in weights or ()):
        raise InputError("METIS holds only whole vertex weights without a sign. Write dimacs.")
    format = f"{weights is not None:d}{graph.weights is not None:d}"
    yield f"{len(graph.names)} {len(graph.edges)}{'' if format == '00' else ' 0' + format}\n"
    rows = [[str(w)] for w in weights] if weights else [[] for _ in graph.names]
    for i, (u, v) in enumerate(graph.pairs()):
        weight = "" if graph.weights is None else f" {graph.weights[i]}"
        rows[u].append(f"{v + 1}{weight}")
        rows[v].append(f"{u + 1}{weight}")
    yield from (" ".join(row) + "\n" for row in rows)
