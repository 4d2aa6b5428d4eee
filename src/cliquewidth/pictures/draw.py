"""The way in to the pictures. Matplotlib is not imported until one is asked for."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from cliquewidth.errors import InputError, LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs.forms import Form, first_on_graph
from cliquewidth.graphs.graph import Digraph, Graph
from cliquewidth.model.host import (
    Host,
    Source,
    as_graph,
    as_host,
    edge_count,
    names_of,
)
from cliquewidth.model.language.places import places_of
from cliquewidth.problems.problem import Problem
from cliquewidth.questions.optima import Result
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import counted, excerpt

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_MARKS = 1_000_000


def draw(
    graph: Source,
    solution: Any = None,
    *,
    problem: Problem[Any] | None = None,
    seed: int | None = None,
) -> Figure:
    """A Matplotlib figure of a graph, with a solution marked on it if one is given.

    The solution is a `Result`, or a bare solution, whose style `problem` may choose. It need not be
    a valid one. Vertices lie at their coordinates if they have some, and else where a layout puts
    them, which `seed` varies. An `Expression` without a solution gives its parse tree, or its width
    profile if it is large.

    >>> G = nx.petersen_graph()
    >>> draw(G, solve(MaxCut(), G)).get_suptitle()
    'max-cut: 12 of 15 edges cut'
    """
    require_matplotlib()
    if problem is not None and not isinstance(problem, Problem):
        raise InputError(f"Expected a problem such as IndependentSet(), not {excerpt(problem)}.")
    if isinstance(graph, Problem | Result):
        raise InputError("The graph comes first: write draw(graph, result).")
    name, form = (problem.name, problem._form) if problem else (None, None)
    if isinstance(solution, Result):
        if not solution.feasible:
            raise InputError("The result is infeasible, so it has no solution to draw.")
        name, form = (name, form) if problem else solution._problem or (None, None)
        solution = solution.solution
        solution = first_on_graph(solution) if name == "model" else solution
    elif problem and solution is not None:
        solution = problem._drawn(solution)
    elif problem and solution is None:
        raise InputError(f"There is no solution of {name} to draw. Pass one, or no problem.")
    if name and name.endswith(("hitting-set", "set-cover")):
        raise InputError(f"{name} is about sets, and has no graph to draw.")
    if name and name.split()[-1] == "model":
        host = places_of(graph, False).host
    else:
        host = as_host(graph, None, "routes" if form in ("order", "path") else "plain")
    if isinstance(host, Digraph):
        host = replace(Graph.of_pairs(host.names, host.edges), attributes=host.attributes)
    return picture(host, solution, name, form, seed)


def require_matplotlib() -> None:
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise InputError(
            "Pictures need Matplotlib, the extra `draw`. Install it with: pip install matplotlib"
        ) from None


def picture(
    host: Host, solution: Any, name: str | None, form: Form | None, seed: int | None
) -> Figure:
    """`name` and `form` are those of the problem, as far as they are known."""
    from cliquewidth.pictures import coordinates, network, parse_tree, profile, styles

    seed = Control({"seed": seed}).next_seed()
    if isinstance(host, Expression) and solution is None:
        small = parse_tree.fits(host)
        return parse_tree.figure(host) if small else profile.figure(host)
    graph = drawable(host)
    style = styles.style(graph, solution, name, form)
    return network.figure(graph, coordinates.positions(graph, seed), style)


def drawable(host: Host) -> Graph:
    vertices, edges = len(names_of(host)), edge_count(host)
    if vertices + edges > _MOST_MARKS:
        raise LimitError(
            f"The graph has {counted(vertices, 'vertex', 'vertices')} and "
            f"{counted(edges, 'edge')}, and a picture holds at most {_MOST_MARKS:,} together. "
            "Draw a subgraph."
        )
    return as_graph(host)
