"""The public face of an expression."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from cliquewidth import machine
from cliquewidth.errors import InputError, LimitError
from cliquewidth.expressions import text
from cliquewidth.expressions.edge_count import count_edges
from cliquewidth.expressions.flat import Flat, flatten
from cliquewidth.expressions.operations import Flaw, Kind, Program
from cliquewidth.expressions.to_multi import to_multi
from cliquewidth.expressions.validation import validate
from cliquewidth.graph import NetworkXGraph
from cliquewidth.units import counted, show_bytes

_NETWORKX_BYTES_PER_EDGE = 250


class Expression:
    r"""A clique-, fuse-, glue- or multi-expression: a recipe for a graph that uses few labels.

    Get one from `decompose`, `read` or `Expression.parse`. Every question takes it in place of a
    graph, and never lists its edges. It is immutable, and `str` gives its .kx text.

    >>> path = Expression.parse("p clique 2\n v a 1\n v c 1\n u\n v b 2\n u\n j 1 2")
    >>> path.kind, path.width, sorted(path.to_networkx().edges)
    ('clique', 2, [('a', 'b'), ('c', 'b')])
    """

    def __init__(self, _program: Program) -> None:
        if not isinstance(_program, Program):
            raise TypeError("Use Expression.parse(text), read(path) or decompose(graph).")
        self._program = _program
        self._vertices = validate(_program)

    @classmethod
    def parse(cls, source: str) -> Expression:
        """Read .kx text. Its titles become strings."""
        if not isinstance(source, str):
            raise InputError(f"Expected .kx text as a str, not {type(source).__name__}.")
        return from_lines(text.split_lines(source.removeprefix("\ufeff")), "The expression")

    @property
    def kind(self) -> Kind:
        """One of "clique", "fuse", "glue" and "multi"."""
        return self._program.kind

    @property
    def width(self) -> int:
        """The number of labels: the k of its `p` line."""
        return self._program.width

    def to_networkx(self) -> NetworkXGraph:
        """The graph, with the titles as its nodes. Raises `LimitError` if it would not fit."""
        import networkx as nx

        names, most = self._vertices.names, machine.memory() // 2 // _NETWORKX_BYTES_PER_EDGE
        if len(names) ** 2 // 2 > most and self._edges > most:
            raise LimitError(
                f"The graph has {counted(self._edges, 'edge')}, which would take about "
                f"{show_bytes(self._edges * _NETWORKX_BYTES_PER_EDGE)} in NetworkX. "
                "Every question takes the expression itself."
            )
        graph: NetworkXGraph = nx.Graph()
        graph.add_nodes_from(names)
        graph.add_edges_from((names[u], names[v]) for u, v in self._flat.bicliques.edges())
        return graph

    def __str__(self) -> str:
        return "".join(text.write(self._program))

    def __repr__(self) -> str:
        vertices = counted(len(self._vertices.names), "vertex", "vertices")
        operations = counted(len(self._program.operations), "operation")
        return f"<{self.kind}-expression of width {self.width}: {vertices}, {operations}>"

    @cached_property
    def _flat(self) -> Flat:
        return flatten(self._program, self._vertices)

    @cached_property
    def _edges(self) -> int:
        if self.kind in ("clique", "multi"):
            return count_edges(self._flat.operations)
        return count_edges(to_multi(self._flat, self.width).operations)


def from_lines(lines: Sequence[str], place: str) -> Expression:
    """Read the lines of a .kx text. Errors start with `place`."""
    try:
        program = text.parse(lines)
    except Flaw as flaw:
        raise InputError(f"{place}, line {flaw.position}: {flaw}.") from None
    try:
        return Expression(program)
    except Flaw as flaw:
        line = text.line_of(lines, flaw.position)
        raise InputError(f"{place}, line {line}: {flaw}.") from None
