"""Between solutions as users have them and witnesses, which go by the numbers of the vertices."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from functools import partial
from itertools import compress
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InvalidSolution
from cliquewidth.runtime.units import excerpt

# What a solution is: a set of vertices, a colour for each, a set of edges, or all vertices in the
# order of a cycle or of a path. A problem may also give each edge a colour, but no instance does.
Form: TypeAlias = Literal["set", "colors", "edges", "order", "path", "edge-colors"]
# A solution in the numbers of the vertices: a colour for each (1 if it is in the set), a list of
# pairs, or a list of vertices.
Witness: TypeAlias = Sequence[Any]
# Many witnesses that are colourings, one in each row.
Rows: TypeAlias = NDArray[np.uint16]


def to_solution(form: Form, names: Sequence[Hashable], witness: Witness) -> Any:
    """A cycle starts at the first vertex."""
    if form == "set":
        return set(compress(names, witness))
    if form == "edges":
        return {(names[min(edge)], names[max(edge)]) for edge in witness}
    if form == "colors":
        return dict(zip(names, witness, strict=True))
    if form == "path":
        return [names[v] for v in witness]
    start = witness.index(0)
    return [names[v] for v in (*witness[start:], *witness[:start])]


def first_on_graph(solution: Any) -> Any:
    """Of the tuple of a model with several variables, the first set or map."""
    parts = solution if isinstance(solution, tuple | list) else [solution]
    return next((part for part in parts if isinstance(part, Set | Mapping | list)), set())


def cycle_along(edges: Iterable[tuple[int, int]], vertices: int) -> Witness:
    """Each vertex has two of the edges. Of several cycles, it repeats that of vertex 0."""
    beside: list[list[int]] = [[] for _ in range(vertices)]
    for u, v in edges:
        beside[u].append(v)
        beside[v].append(u)
    cycle = [0, beside[0][0]]
    while len(cycle) < vertices:
        cycle.append(sum(beside[cycle[-1]]) - cycle[-2])
    return cycle


def one_way_round(cycle: Witness) -> Witness:
    """Of the two directions of an undirected cycle, that from 0 to its smaller neighbour."""
    at = cycle.index(0)
    return cycle if cycle[(at + 1) % len(cycle)] < cycle[at - 1] else cycle[::-1]


def to_witness(form: Form, number: Mapping[Hashable, int], solution: Any) -> Witness:
    """Raises `InvalidSolution` if the solution is not of that form."""
    if form == "set":
        chosen = set(distinct_vertices(number, solution, "a set of vertices"))
        return [int(v in chosen) for v in range(len(number))]
    if form == "edges":
        return _distinct_edges(number, solution)
    if form == "colors":
        return from_coloring(number, solution, partial(_any_color, {}))
    if isinstance(solution, set | frozenset):
        raise InvalidSolution("A solution is a list of vertices in their order, not a set.")
    return distinct_vertices(number, solution, "a list of vertices")


def gathered(form: Form, parts: Sequence[tuple[Sequence[int], Witness]]) -> Witness:
    """One witness from those of parts, each of which comes with its vertices in the whole."""
    if form == "edges":
        return [(vertices[u], vertices[v]) for vertices, edges in parts for u, v in edges]
    if form in ("order", "path"):
        return [vertices[v] for vertices, order in parts for v in order]
    coloring = np.empty(sum(len(vertices) for vertices, _ in parts), np.int64)
    for vertices, colors in parts:
        coloring[vertices] = colors
    whole: list[int] = coloring.tolist()
    return whole


def vertex_number(number: Mapping[Hashable, int], name: Any) -> int:
    try:
        return number[name]
    except (KeyError, TypeError):
        raise InvalidSolution(f"{excerpt(name)} is not a vertex of the graph.") from None


def distinct_vertices(number: Mapping[Hashable, int], solution: Any, wanted: str) -> list[int]:
    if not isinstance(solution, Iterable) or isinstance(solution, str | Mapping):
        raise InvalidSolution(f"A solution is {wanted}, not {excerpt(solution)}.")
    vertices: dict[int, None] = {}
    for name in solution:
        if (v := vertex_number(number, name)) in vertices:
            raise InvalidSolution(f"{excerpt(name)} is listed twice.")
        vertices[v] = None
    return list(vertices)


def _distinct_edges(number: Mapping[Hashable, int], solution: Any) -> Witness:
    if not isinstance(solution, Iterable) or isinstance(solution, str | Mapping):
        raise InvalidSolution(f"A solution is a set of edges, not {excerpt(solution)}.")
    edges: dict[tuple[int, ...], None] = {}
    for pair in solution:
        if not isinstance(pair, tuple | list | set | frozenset) or len(pair) != 2:
            raise InvalidSolution(f"An edge is a pair of vertices, not {excerpt(pair)}.")
        if (edge := tuple(sorted(vertex_number(number, name) for name in pair))) in edges:
            raise InvalidSolution(f"The edge {excerpt(tuple(pair))} is listed twice.")
        edges[edge] = None
    return list(edges)


def _any_color(seen: dict[Hashable, int], name: Hashable, color: Any) -> int:
    try:
        return seen.setdefault(color, len(seen))
    except TypeError:
        raise InvalidSolution(f"{excerpt(name)} has {excerpt(color)} for a colour.") from None


def from_coloring(
    number: Mapping[Hashable, int], solution: Any, checked: Callable[[Hashable, Any], int]
) -> list[int]:
    """The colour of each vertex, as `checked` makes it from the vertex and the user's colour."""
    if not isinstance(solution, Mapping):
        raise InvalidSolution(f"A solution maps vertices to colours, unlike {excerpt(solution)}.")
    coloring = [-1] * len(number)
    for name, color in solution.items():
        coloring[vertex_number(number, name)] = checked(name, color)
    if -1 in coloring:
        raise InvalidSolution(f"{excerpt(list(number)[coloring.index(-1)])} has no colour.")
    return coloring
