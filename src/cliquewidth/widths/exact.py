"""An expression of proved minimum width.

A search gives an upper bound, and the lower bound rises until the two meet. A clique-width is
decided for each quotient by itself, and the other widths for each component.
"""

from collections.abc import Sequence
from typing import cast

from cliquewidth.errors import LimitError
from cliquewidth.expressions.operations import UNION, Operation, Postfix
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.widths.decision import MOST_VERTICES, with_labels
from cliquewidth.widths.lower_bounds import lower_bound
from cliquewidth.widths.narrowest import SearchedKind
from cliquewidth.widths.ordered import ordered_postfix
from cliquewidth.widths.quotients import Quotients

_NAMES = {"clique": "clique-width", "fuse": "fusion-width", "multi": "multi-clique-width"}


class Undecided(LimitError):
    """A limit has stopped the search for an exact width between two bounds."""

    def __init__(self, cause: str, kind: SearchedKind, lower: int, upper: int) -> None:
        super().__init__(cause, kind, lower, upper)

    def __str__(self) -> str:
        cause, kind, lower, upper = self.args
        return f"{cause} The {_NAMES[kind]} is at least {lower} and at most {upper}."


def minimum_postfix(graph: Graph, kind: SearchedKind, control: Control) -> Postfix:
    if kind == "clique":
        quotients = Quotients(graph, control)
        return quotients.combined(_minimum(quotients.graphs, kind, 3, control))
    parts = graph.split(graph.native.components()) if graph.names else []
    numbered = [Graph(range(len(part.names)), part.edges) for part in parts]
    postfixes, operations, titles = _minimum(numbered, kind, 1, control), list[Operation](), []
    for part, postfix in zip(parts, postfixes, strict=True):
        operations += [*postfix.operations, UNION] if operations else postfix.operations
        names = [graph.names[v] for v in cast(Sequence[int], part.names)]
        titles += [names[cast(int, title)] for title in postfix.titles]
    return Postfix(kind, max((p.width for p in postfixes), default=1), operations, titles)


def _minimum(
    parts: Sequence[Graph], kind: SearchedKind, lower: int, control: Control
) -> list[Postfix]:
    """Expressions of which the widest has the least width that suffices for all the parts."""
    efforts = [min(control.search_work or 5 * SECOND, 200 * len(part.names) ** 5) for part in parts]
    postfixes = [ordered_postfix(p, kind, control, w) for p, w in zip(parts, efforts, strict=True)]
    try:
        for i in sorted(range(len(parts)), key=lambda i: len(parts[i].names)):
            lower = max(lower, min(postfixes[i].width, 2))
            if len(parts[i].names) > MOST_VERTICES[kind] // 3:
                lower = max(
                    lower, lower_bound(parts[i], kind, postfixes[i].width, control, efforts[i] / 4)
                )
            while lower < postfixes[i].width:
                control.begin(f"deciding whether {lower} labels are enough")
                if found := with_labels(parts[i], kind, lower, control):
                    postfixes[i] = found
                else:
                    lower += 1
    except LimitError as error:
        raise Undecided(str(error), kind, lower, max(p.width for p in postfixes)) from None
    return postfixes
