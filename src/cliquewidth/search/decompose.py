"""The public way from a graph to an expression."""

from cliquewidth.control import Control
from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.graph import NetworkXGraph
from cliquewidth.instance import Instance, as_graph, as_instance
from cliquewidth.search.narrowest import narrowest_expression


def decompose(
    graph: "NetworkXGraph | Instance",
    kind: str = "multi",
    *,
    seed: int | None = None,
    search_time: float | None = None,
    time_limit: float | None = None,
) -> Expression:
    """Find a narrow expression for a graph. Its width is an upper bound, not a proved minimum.

    >>> decompose(nx.complete_bipartite_graph(20, 30)).width
    2
    """
    if kind != "multi":
        raise InputError(f"The kind must be 'multi', not {kind!r}.")
    control = Control({"seed": seed, "search_time": search_time, "time_limit": time_limit})
    control.begin("searching for an expression")
    return narrowest_expression(as_graph(as_instance(graph)), control)
