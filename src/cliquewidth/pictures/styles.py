"""How a solution is marked: which vertices and edges stand out, and what the legend calls them."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InputError, InvalidSolution
from cliquewidth.graphs.forms import Form, distinct_vertices, vertex_number
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import first_non_edge
from cliquewidth.pictures.canvas import (
    AMBER,
    BLUE,
    INK,
    MOST_KEYS,
    RED,
    color,
    dashes,
    legible,
    shape,
)
from cliquewidth.pictures.caption import Caption, marked_terminals
from cliquewidth.runtime.units import counted, excerpt

_DOMINATING = {f"{kind}dominating-set" for kind in ("", "connected-", "independent-", "total-")}
_DOMINATING.add("max-coverage")
_WITH_INNER_EDGES = {
    "clique",
    "connected-dominating-set",
    "connected-vertex-cover",
    "total-dominating-set",
}
_LIGHT_BLUE = "#9fcbe8"
_SHARES = (
    *(("none", "#dde2e7"), ("up to ¼", "#fde3a7"), ("up to ½", "#fbb05b")),
    *(("up to ¾", "#ec7014"), ("more", "#b33b05"), ("all", "#5c1a02")),
)

_Numbering = Mapping[Hashable, int]


class Dots(NamedTuple):
    vertices: NDArray[np.integer]
    color: str
    legend: str = ""
    scale: float = 1
    shape: str = "o"


class Lines(NamedTuple):
    edges: NDArray[np.integer]
    color: str
    legend: str = ""
    scale: float = 2.4
    dashes: Any = "solid"


class Style(NamedTuple):
    """Later marks lie on top of earlier ones, and all on top of the plain graph."""

    title: str
    dots: Sequence[Dots] = ()
    lines: Sequence[Lines] = ()
    # The number with which the title starts.
    size: int | None = None
    terminals: Sequence[int] = ()


def style(graph: Graph, solution: Any, caption: Caption) -> Style:
    number = {vertex: v for v, vertex in enumerate(graph.names)}
    try:
        found = _marks(graph, number, solution, caption.name, caption.form)
    except InvalidSolution as error:
        raise InputError(f"The solution does not fit the graph. {error}") from None
    terminals = [number[name] for name in caption.terminals if name in number]
    if not terminals and caption.name in (None, "steiner-tree"):
        terminals = marked_terminals(graph)
    return found._replace(title=caption.title(found.title, found.size), terminals=terminals)


def _marks(
    graph: Graph, number: _Numbering, solution: Any, name: str | None, form: Form | None
) -> Style:
    if solution is None:
        everything = Dots(np.arange(len(graph.names)), BLUE)
        return Style(f"{_vertices(len(graph.names))}, {_edges(len(graph.edges))}", [everything])
    ordered = isinstance(solution, Sequence)
    if isinstance(solution, np.ndarray) and not solution.ndim:
        solution = solution.item()
    if isinstance(solution, Iterable) and not isinstance(solution, str | Mapping):
        solution = list(solution)
    # Colours may be numbers between 0 and 1 too, but spins and bits are whole.
    has_colors = form in ("colors", "edge-colors") and name not in ("ising", "qubo")
    if not has_colors and _are_shares(solution):
        return _shares(graph, number, solution)
    form = form or _form(graph, number, solution, ordered)
    if form == "set":
        return _set(graph, distinct_vertices(number, solution, "a set of vertices"), name)
    if form in ("order", "path"):
        order = distinct_vertices(number, solution, "a list of vertices")
        return _route(graph, order, closed=form == "order")
    if form == "edges":
        return _edge_set(graph, number, solution)
    if form == "edge-colors":
        return _edge_colors(graph, number, solution)
    return _colors(number, solution)


def _form(graph: Graph, number: _Numbering, solution: Any, ordered: bool) -> Form:
    """A list is a cycle only if it is a Hamiltonian one."""
    if isinstance(solution, Mapping):
        return "edge-colors" if _is_on_edges(number, solution) else "colors"
    if not isinstance(solution, list):
        return "set"
    try:
        vertices = [number[item] for item in solution]
    except (KeyError, TypeError):
        # Vertices may be pairs themselves, as in a grid.
        ends = (end for item in solution if _is_pair(item) for end in item)
        return "edges" if any(_is_hashable(v) and v in number for v in ends) else "set"
    whole = ordered and len(vertices) == len(number) > 2
    return "order" if whole and not first_non_edge(graph, _steps(vertices)) else "set"


def _is_on_edges(number: _Numbering, solution: Mapping[Any, Any]) -> bool:
    return bool(solution) and all(_is_edge(key) and key not in number for key in solution)


def _is_hashable(item: object) -> bool:
    """A tuple is so only if all its parts are."""
    try:
        hash(item)
    except TypeError:
        return False
    return True


def _steps(order: list[int]) -> list[tuple[int, int]]:
    return list(zip(order, order[1:] + order[:1], strict=True)) if len(order) > 1 else []


def _is_pair(item: object) -> bool:
    return isinstance(item, tuple | list | set | frozenset) and len(item) == 2


def _is_edge(item: Any) -> bool:
    """In a multigraph, a key follows the two ends."""
    return _is_pair(item) or (isinstance(item, tuple) and len(item) == 3)


def _set(graph: Graph, members: list[int], name: str | None) -> Style:
    chosen = np.zeros(len(graph.names), bool)
    chosen[members] = True
    inside, outside = np.flatnonzero(chosen), np.flatnonzero(~chosen)
    ends = chosen[graph.edges].sum(axis=1)
    crossing, inner = graph.edges[ends == 1], graph.edges[ends == 2]
    if name == "max-cut":
        return Style(
            f"{len(crossing):,} of {_edges(len(graph.edges))} cut",
            [Dots(inside, AMBER, "one side"), Dots(outside, BLUE, "other side")],
            [Lines(crossing, INK, "cut", 1.1)],
            len(crossing),
        )
    dots, lines = [Dots(inside, RED, "in the set", 1.3)], []
    if name in _DOMINATING:
        dots.insert(0, Dots(np.intersect1d(outside, crossing), _LIGHT_BLUE, "dominated", 0.9))
        lines.append(Lines(_one_each(crossing, chosen), BLUE, "to its dominator", 1.6))
    # If each member has a neighbour in the set, its model is likely to be about those edges.
    if name in _WITH_INNER_EDGES or (name == "model" and 0 < len(members) == len(np.unique(inner))):
        lines.append(Lines(inner, RED, "within the set", 1.2 if name == "clique" else 2.4))
    return Style(f"{len(members):,} of {_vertices(len(chosen))}", dots, lines, len(members))


def _one_each(crossing: NDArray[np.int32], chosen: NDArray[np.bool_]) -> NDArray[np.int32]:
    """One edge into the set for each vertex outside it, so that the set shows as stars."""
    dominated = crossing[~chosen[crossing]]
    return crossing[np.unique(dominated, return_index=True)[1]]


def _route(graph: Graph, order: list[int], closed: bool) -> Style:
    route, steps = ("cycle", _steps(order)) if closed else ("path", _steps(order)[:-1])
    return Style(
        f"a {route} through {_vertices(len(order))}",
        [Dots(np.array(order, int), RED)],
        [Lines(_existing(graph, steps), RED, f"on the {route}")],
    )


def _edge_set(graph: Graph, number: _Numbering, solution: Any) -> Style:
    edges = _numbered_edges(graph, number, solution)
    return Style(
        f"{len(edges):,} of {_edges(len(graph.edges))}",
        [Dots(np.unique(edges), RED)],
        [Lines(edges, RED, "in the set", 3.2)],
        len(edges),
    )


def _numbered_edges(graph: Graph, number: _Numbering, solution: Any) -> NDArray[np.integer]:
    if not isinstance(solution, list) or not all(map(_is_edge, solution)):
        raise InvalidSolution(f"A solution is a set of pairs of vertices, not {excerpt(solution)}.")
    pairs = [(vertex_number(number, u), vertex_number(number, v)) for u, v, *_ in solution]
    return _existing(graph, pairs)


def _existing(graph: Graph, pairs: list[tuple[int, int]]) -> NDArray[np.integer]:
    if pair := first_non_edge(graph, pairs):
        u, v = (excerpt(graph.names[end]) for end in pair)
        raise InvalidSolution(f"{u} and {v} are not adjacent.")
    return np.array(pairs, int).reshape(-1, 2)


def _colors(number: _Numbering, solution: Any) -> Style:
    dots = [
        Dots(np.array([vertex_number(number, v) for v in own]), color(i), legend, 1.15, shape(i))
        for i, (legend, own) in enumerate(_classes(solution, "vertices"))
    ]
    return Style(counted(len(dots), "colour"), dots, (), len(dots))


def _edge_colors(graph: Graph, number: _Numbering, solution: Any) -> Style:
    lines = [
        Lines(_numbered_edges(graph, number, own), color(i), legend, dashes=dashes(i))
        for i, (legend, own) in enumerate(_classes(solution, "edges"))
    ]
    return Style(counted(len(lines), "colour"), (), lines, len(lines))


def _are_shares(solution: Any) -> bool:
    """As `marginals` gives them."""
    values = solution.values() if isinstance(solution, Mapping) else ()
    return bool(values) and all(isinstance(x, Fraction | float) and 0 <= x <= 1 for x in values)


def _shares(graph: Graph, number: _Numbering, shares: Mapping[Any, Any]) -> Style:
    on_edges = _is_on_edges(number, shares)
    steps = {place: 5 if x == 1 else math.ceil(4 * x) for place, x in shares.items()}
    dots, lines = [], []
    for step in sorted(set(steps.values())):
        own, (legend, fill) = [place for place in steps if steps[place] == step], _SHARES[step]
        if on_edges:
            lines.append(Lines(_numbered_edges(graph, number, own), fill, legend))
        else:
            dots.append(Dots(np.array([vertex_number(number, v) for v in own]), fill, legend))
    return Style(
        f"the share of the solutions at each {'edge' if on_edges else 'vertex'}", dots, lines
    )


def _classes(solution: Any, places: str) -> list[tuple[str, list[Any]]]:
    """For each colour in order: what the legend calls it, and its places."""
    if not isinstance(solution, Mapping):
        raise InvalidSolution(f"A solution maps {places} to colours, unlike {excerpt(solution)}.")
    classes: dict[Any, list[Any]] = {}
    for name, shade in solution.items():
        if not _is_hashable(shade):
            raise InvalidSolution(
                f"The colour of {excerpt(name)} is {excerpt(shade)}, not a whole number or a name."
            )
        classes.setdefault(shade, []).append(name)
    named = len(classes) <= MOST_KEYS
    in_order = sorted(classes, key=lambda c: (0, c) if isinstance(c, Real) else (1, str(c)))
    return [(_called(shade) if named else "", classes[shade]) for shade in in_order]


def _called(shade: Any) -> str:
    if isinstance(shade, frozenset):
        shade = f"{{{', '.join(sorted(map(str, shade)))}}}"
    return legible(shade, 12)


def _vertices(count: int) -> str:
    return counted(count, "vertex", "vertices")


def _edges(count: int) -> str:
    return counted(count, "edge")
