"""The public way from a graph to an expression, and to bounds on its width."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Unpack

from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import Source, as_graph, as_host
from cliquewidth.runtime.control import SECOND, Control, Options, TreeDecomposition
from cliquewidth.runtime.units import excerpt
from cliquewidth.widths.exact import minimum_postfix
from cliquewidth.widths.given import starting_from
from cliquewidth.widths.lower_bounds import lower_bound
from cliquewidth.widths.narrowest import SearchedKind
from cliquewidth.widths.ordered import SHARES, ordered_postfix

_DEFAULT_WORK = 10 * SECOND


def decompose(
    graph: Source,
    kind: SearchedKind | None = None,
    *,
    exact: bool = False,
    seed: int | None = None,
    search_time: float | None = None,
    time_limit: float | None = None,
    tree_decomposition: TreeDecomposition = None,
) -> Expression:
    """Find a narrow "multi"-, "fuse"- or "clique"-expression for a graph.

    The search takes up to `search_time` seconds (10 by default), or less once it stops improving,
    and may start from a `tree_decomposition`. The width is then an upper bound. With `exact` it is
    proved to be the least, which suits up to about 20 vertices for "clique", modules aside, and
    about 10 for the others. The default kind is "multi", or with `exact` "clique".

    >>> decompose(nx.complete_bipartite_graph(20, 30)).width
    2
    >>> decompose(nx.petersen_graph(), "clique", exact=True).width
    5
    """
    kind = kind or ("clique" if exact else "multi")
    control = Control({"seed": seed, "search_time": search_time, "time_limit": time_limit})
    with _searching(graph, kind, tree_decomposition, control) as (listed, work):
        if exact:
            return Expression(minimum_postfix(listed, kind, control))
        return Expression(ordered_postfix(listed, kind, control, work))


def width_bounds(
    graph: Source,
    kind: SearchedKind = "multi",
    *,
    seed: int | None = None,
    search_time: float | None = None,
    time_limit: float | None = None,
) -> tuple[int, int]:
    """A proved lower bound on the least width of that kind, and the width that `decompose` finds.

    >>> width_bounds(nx.grid_2d_graph(4, 4), "clique")
    (5, 5)
    """
    found, lower = bounded(graph, kind, seed=seed, search_time=search_time, time_limit=time_limit)
    return lower, found.width


def bounded(
    graph: Source, kind: SearchedKind, **options: Unpack[Options]
) -> tuple[Expression, int]:
    """What `decompose` finds, and a lower bound."""
    control = Control(options)
    with _searching(graph, kind, options.get("tree_decomposition"), control) as (listed, work):
        postfix, left = ordered_postfix(listed, kind, control, work), 1 - sum(SHARES.values())
        return Expression(postfix), lower_bound(listed, kind, postfix.width, control, left * work)


@contextmanager
def _searching(
    graph: Source, kind: SearchedKind, start: TreeDecomposition, control: Control
) -> Iterator[tuple[Graph, float]]:
    if kind not in ("multi", "fuse", "clique"):
        raise InputError(
            f"The kind {excerpt(kind)} is none of multi, fuse and clique. "
            "For a glue-expression, convert a fuse-expression."
        )
    with control.governing():
        listed = as_graph(starting_from(as_host(graph), start))
    with control.governing("searching for an expression"):
        yield listed, control.search_work or _DEFAULT_WORK
