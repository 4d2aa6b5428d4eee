"""Holds colourings against a rule, without any table. Many are checked at once, one to a bit."""

from typing import NamedTuple

import numpy as np

from cliquewidth.graphs.forms import Rows
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, bicliques_of
from cliquewidth.programs.colors.rule import Rule


class Breach(NamedTuple):
    vertex: int
    neighbor: int | None  # None if the vertex lacks one that it needs.


def first_breach(instance: Instance, rule: Rule, rows: Rows) -> Breach | None:
    banned, served = np.zeros((2, rule.colors, rule.colors), bool)
    for matrix, pairs in ((banned, rule.forbidden), (served, rule.needs)):
        matrix[tuple(np.array(pairs, int).reshape(-1, 2).T)] = True
    if isinstance(instance, Graph) and len(rows) == 1:
        return _on_edges(instance, banned, served, rows[0])

    # Bit c * len(rows) + i of a vertex stands for colour c in row i.
    def bits(matrix: np.ndarray) -> list[int]:
        packed = np.packbits(
            matrix[rows.T].transpose(0, 2, 1).reshape(rows.shape[1], -1), 1, "little"
        )
        if packed.shape[1] == 1:
            return list(packed.tobytes())
        return [int.from_bytes(row.tobytes(), "little") for row in packed]

    if not rows.size:
        return None
    graph = bicliques_of(instance)
    has = bits(np.eye(rule.colors, dtype=bool))
    seen, bans = graph.around(has), bits(banned)
    for v in (v for v, ban in enumerate(bans) if ban & seen[v]):
        return Breach(v, next(w for w in graph.neighbors(v) if has[w] & bans[v]))
    for v, wanted in enumerate(bits(served) if rule.needs else ()):
        if _any_color(wanted, rule, rows) != _any_color(wanted & seen[v], rule, rows):
            return Breach(v, None)
    return None


def _any_color(bits: int, rule: Rule, rows: Rows) -> int:
    if len(rows) == 1:
        return bits > 0
    found = 0
    for color in rule.supplying:
        found |= bits >> color * len(rows)
    return found & ((1 << len(rows)) - 1)


def _on_edges(
    graph: Graph, banned: np.ndarray, served: np.ndarray, row: np.ndarray
) -> Breach | None:
    tails, heads = graph.edges.T
    for edge in np.flatnonzero(banned[row[tails], row[heads]])[:1]:
        return Breach(int(tails[edge]), int(heads[edge]))
    waiting = served.sum(axis=1)[row] > 0
    waiting[tails[served[row[tails], row[heads]]]] = False
    waiting[heads[served[row[heads], row[tails]]]] = False
    return Breach(int(waiting.argmax()), None) if waiting.any() else None
