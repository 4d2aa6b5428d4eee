"""The way in to the pictures. Matplotlib is not imported until one is asked for."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from cliquewidth.errors import InputError, LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs.forms import first_on_graph
from cliquewidth.graphs.graph import Digraph, Graph
from cliquewidth.graphs.points import Points
from cliquewidth.model.host import (
    Host,
    Source,
    as_graph,
    as_host,
    edge_count,
    names_of,
)
from cliquewidth.model.language.places import Places, places_of
from cliquewidth.model.sources import is_a
from cliquewidth.pictures.caption import Caption, Claim
from cliquewidth.problems.problem import Problem
from cliquewidth.questions.optima import Result
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import counted, excerpt

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_MARKS = 1_000_000
# A complete graph on more vertices is drawn without its edges: below marked edges, and otherwise.
_MOST_BELOW_MARKS, _MOST_WITH_ALL_EDGES = 7, 30


def draw(
    graph: Source,
    solution: Any = None,
    *,
    problem: Problem[Any] | None = None,
    seed: int | None = None,
) -> Figure:
    """A Matplotlib figure of a graph, with a solution marked on it if one is given.

    The solution is a `Result`, or a bare solution, whose style `problem` may choose. It need not be
    a valid one. The title gives the value of a result, and whether that is proved.

    Vertices lie at their coordinates if they have some, and else where a layout puts them, which
    `seed` varies. An `Expression` without a solution gives its parse tree, or its width profile if
    it is large.

    >>> G = nx.petersen_graph()
    >>> draw(G, solve(MaxCut(), G)).get_suptitle()
    'max-cut: 12 of 15 edges cut (proved optimal)'
    """
    require_matplotlib()
    if problem is not None and not isinstance(problem, Problem):
        raise InputError(f"Expected a problem such as IndependentSet(), not {excerpt(problem)}.")
    if isinstance(graph, Problem | Result):
        raise InputError("The graph comes first: write draw(graph, result).")
    caption = Caption(problem.name, problem._form, problem._landmarks) if problem else Caption()
    if isinstance(solution, Result):
        if not solution.feasible:
            raise InputError("The result is infeasible, so it has no solution to draw.")
        own, solution = _caption_of(solution), solution.solution
        caption = caption if problem and own.name != problem.name else own
        solution = first_on_graph(solution) if caption.name == "model" else solution
    elif problem and solution is not None:
        solution = problem._drawn(solution)
    elif problem:
        raise InputError(
            f"There is no solution of {problem.name} to draw. Pass one, or no problem."
        )
    name = caption.name or ""
    if name.endswith(("hitting-set", "set-cover")):
        raise InputError(f"{name} is about sets, and has no graph to draw.")
    if name.endswith("model") or (solution is None and is_a(graph, "networkx", "DiGraph")):
        # Points are refused to a model that does not weigh edges, as this one may have done.
        on_edges = isinstance(graph, Points) or caption.form in ("edges", "edge-colors")
        host = with_arcs(places_of(graph, on_edges))
    else:
        host = as_host(graph, None, "routes" if caption.form in ("order", "path") else "plain")
    return picture(host, solution, caption, seed)


def _caption_of(result: Result[Any]) -> Caption:
    claim = None
    if result._ranks and result.value is not None and result.bound is not None:
        claim = Claim(result.value, result.bound, result.optimal, result.error_bound > 0)
    name, form = result._problem or (None, None)
    return Caption(name, form, result._landmarks, claim)


def with_arcs(places: Places) -> Host:
    if not (places.has_arcs and places.has_only_arcs):
        return places.host
    return Digraph(places.names, np.unique(places.ends, axis=0), attributes=places.graph.attributes)


def require_matplotlib() -> None:
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise InputError(
            "Pictures need Matplotlib, the extra `draw`. Install it with: pip install matplotlib"
        ) from None


def picture(host: Host, solution: Any, caption: Caption, seed: int | None) -> Figure:
    from cliquewidth.pictures import canvas, coordinates, network, parse_tree, profile, styles

    seed = Control({"seed": seed}).next_seed()
    if isinstance(host, Expression) and solution is None:
        small = parse_tree.fits(host)
        return parse_tree.figure(host) if small else profile.figure(host)
    graph = drawable(host)
    edges, directed, given = graph.edges, isinstance(graph, Digraph), graph
    if directed:
        graph = replace(Graph.of_pairs(graph.names, edges), attributes=graph.attributes)
    # A route need not be valid, so it may run against the arcs.
    style = styles.style(graph if caption.form in ("order", "path") else given, solution, caption)
    if _is_complete(host, _MOST_BELOW_MARKS if style.lines else _MOST_WITH_ALL_EDGES):
        edges = edges[:0]
    _check_room(len(graph.names), max(len(own) for own in (edges, *(e for e, *_ in style.lines))))
    plain = styles.Lines(edges, canvas.GREY, scale=1)
    return network.figure(graph, coordinates.positions(graph, seed), style, plain, directed)


def drawable(host: Host) -> Graph:
    """The edges of points with coordinates are neither drawn nor needed for a layout."""
    if not (isinstance(host, Graph) and any(host.attributes) and _is_complete(host, 0)):
        _check_room(len(names_of(host)), edge_count(host))
    return as_graph(host)


def _is_complete(host: Host, above: int) -> bool:
    n = len(names_of(host))
    return n > above and edge_count(host) == n * (n - 1) // (1 if isinstance(host, Digraph) else 2)


def _check_room(vertices: int, edges: int) -> None:
    if vertices + edges > _MOST_MARKS:
        raise LimitError(
            f"The graph has {counted(vertices, 'vertex', 'vertices')} and "
            f"{counted(edges, 'edge')}, and a picture holds at most {_MOST_MARKS:,} together. "
            "Draw a subgraph."
        )
