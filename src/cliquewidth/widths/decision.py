"""Whether a small graph has an expression with k labels, by the method that suits its kind and
size."""

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.expressions.operations import Postfix
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.widths import labelings
from cliquewidth.widths.derivation import derive
from cliquewidth.widths.multi_derivation import derive_multi
from cliquewidth.widths.narrowest import SearchedKind

# The encodings have some n^5 and n^3 k clauses.
MOST_VERTICES: dict[SearchedKind, int] = {"clique": 40, "fuse": labelings.MAX_VERTICES, "multi": 24}
# Trying every way to split the vertices rules out most widths far sooner than SAT does.
_MOST_TO_SPLIT = {"clique": 26, "fuse": 20, "multi": 20}
# Beyond so many vertices, SAT finds a clique-expression sooner than trying all labellings does.
_MOST_TO_TRY = 12


def may_have(graph: Graph, kind: SearchedKind, k: int, control: Control) -> bool:
    """False proves that k labels are too few."""
    if len(graph.names) > _MOST_TO_SPLIT[kind]:
        return True
    if kind == "clique":
        return _native.may_have_clique_width(graph.native, k, control.monitor)
    return _native.may_have_multi_width(graph.native, k + (kind == "fuse"), control.monitor)


def with_labels(graph: Graph, kind: SearchedKind, k: int, control: Control) -> Postfix | None:
    """For two or more vertices. The titles are their numbers. None proves that there is none."""
    if (n := len(graph.names)) > MOST_VERTICES[kind]:
        raise LimitError(
            f"A part of {n:,} vertices is left to decide, and the limit for an exact width of the "
            f"kind {kind} is {MOST_VERTICES[kind]}."
        )
    if not may_have(graph, kind, k, control):
        return None
    if kind == "fuse" or (kind == "clique" and n <= _MOST_TO_TRY):
        try:
            found = labelings.by_labelings(graph, k, kind == "fuse", control)
        except MemoryError:
            raise LimitError("The search for an exact width has run out of memory.") from None
        return found and Expression(found).convert(kind)._postfix
    around = [set(graph.native.neighbors(v)) for v in range(n)]
    return (derive if kind == "clique" else derive_multi)(around, k, control)
