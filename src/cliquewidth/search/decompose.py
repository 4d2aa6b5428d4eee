"""The public way from a graph to an expression."""

from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.instances.instance import Source, as_graph, as_instance
from cliquewidth.runtime.control import Control, TreeDecomposition
from cliquewidth.runtime.units import excerpt
from cliquewidth.search.exact import minimum_program
from cliquewidth.search.given import starting_from
from cliquewidth.search.narrowest import SearchedKind, narrowest_program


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

    The search takes about `search_time` seconds (10 by default), or less once it stops improving,
    and may start from a `tree_decomposition`. The width is then an upper bound. With `exact` it is
    the proved clique-width, which suits graphs of up to about 20 vertices, modules aside. The
    default kind is "multi", or with `exact` "clique".

    >>> decompose(nx.complete_bipartite_graph(20, 30)).width
    2
    >>> decompose(nx.petersen_graph(), "clique", exact=True).width
    5
    """
    kind = kind or ("clique" if exact else "multi")
    if kind not in ("multi", "fuse", "clique"):
        raise InputError(
            f"The kind {excerpt(kind)} is none of multi, fuse and clique. "
            "For a glue-expression, convert a fuse-expression."
        )
    if exact and kind != "clique":
        raise InputError(f"Only the kind clique has an exact search, and {kind} has none.")
    control = Control({"seed": seed, "search_time": search_time, "time_limit": time_limit})
    with control.governing():
        listed = as_graph(starting_from(as_instance(graph), tree_decomposition))
    with control.governing("searching for an expression"):
        return Expression(
            minimum_program(listed, control) if exact else narrowest_program(listed, kind, control)
        )
