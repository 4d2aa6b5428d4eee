"""Problems that are not built in, each as a statement and as the rows that the peers get."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import cliquewidth as cw
from benchmarks.families import Graph


class Row(NamedTuple):
    """Between `least` and `most` of the variables are 1, if the variable `when` has that value."""

    variables: Sequence[Any]
    least: int
    most: int
    when: tuple[Any, int] | None = None


class Statement(NamedTuple):
    """For the peers, the variables are the vertices, or the edges as frozensets."""

    model: cw.Model
    rows: Callable[[Graph], Iterator[Row]]
    on_edges: bool = False

    def variables(self, graph: Graph) -> list[Any]:
        return list(map(frozenset, graph.edges) if self.on_edges else graph)


def _around(
    least: int, most: int = 10**6, when: int | None = None
) -> Callable[[Graph], Iterator[Row]]:
    """Of the neighbours of the vertices with one value, or else of each vertex with its own."""

    def rows(graph: Graph) -> Iterator[Row]:
        for v in graph:
            yield (
                Row([*graph[v], v], least, most)
                if when is None
                else Row([*graph[v]], least, most, (v, when))
            )

    return rows


def _at(graph: Graph, *vertices: Any) -> list[Any]:
    return list(dict.fromkeys(map(frozenset, graph.edges(vertices))))


def _induced_matchings(graph: Graph) -> Iterator[Row]:
    return (Row(_at(graph, u, v), 0, 1) for u, v in graph.edges)


def _path_and_cycle_packings(graph: Graph) -> Iterator[Row]:
    return (Row(_at(graph, v), 0, 2) for v in graph)


def _alliances(graph: Graph) -> Iterator[Row]:
    return (Row([*graph[v]], (len(graph[v]) + 1) // 2, len(graph[v]), (v, 0)) for v in graph)


x, y = cw.VertexSet(), cw.EdgeSet()
_seen, _degree, (_u, _v) = x.neighbors(), (x * 0 + 1).neighbors(), y.incident().ends()
STATEMENTS = {
    "2-domination": Statement(
        cw.Model(x, [x | (_seen >= 2)], minimize=x.sum()), _around(2, when=0)
    ),
    "perfect domination": Statement(
        cw.Model(x, [x | (_seen == 1)], minimize=x.sum()), _around(1, 1, 0)
    ),
    "[1, 2]-domination": Statement(
        cw.Model(x, [x | ((_seen >= 1) & (_seen <= 2))], minimize=x.sum()), _around(1, 2, 0)
    ),
    "offensive alliance": Statement(
        cw.Model(x, [x | (2 * _seen >= _degree)], minimize=x.sum()), _alliances
    ),
    "packing": Statement(cw.Model(x, [x + _seen <= 1], maximize=x.sum()), _around(0, 1)),
    "2-limited packing": Statement(cw.Model(x, [x + _seen <= 2], maximize=x.sum()), _around(0, 2)),
    "dissociation": Statement(
        cw.Model(x, [x.implies(_seen <= 1)], maximize=x.sum()), _around(0, 1, 1)
    ),
    "induced cycles": Statement(
        cw.Model(x, [x.implies(_seen == 2)], maximize=x.sum()), _around(2, 2, 1)
    ),
    "induced matching": Statement(
        cw.Model(y, [_u + _v - y <= 1], maximize=y.sum()), _induced_matchings, True
    ),
    "2-matching": Statement(
        cw.Model(y, [y.incident() <= 2], maximize=y.sum()), _path_and_cycle_packings, True
    ),
}
