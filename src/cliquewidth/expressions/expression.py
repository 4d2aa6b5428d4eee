"""The public face of an expression."""

from __future__ import annotations

import operator
from collections.abc import Hashable, Sequence
from functools import cached_property, lru_cache
from typing import Any, cast

from cliquewidth.errors import InputError, LimitError
from cliquewidth.expressions import text
from cliquewidth.expressions.conversion import convert
from cliquewidth.expressions.draft import Draft
from cliquewidth.expressions.edge_count import count_edges
from cliquewidth.expressions.flat import Flat, Flattened, flatten
from cliquewidth.expressions.operations import (
    GLUE,
    KINDS,
    MAX_WIDTH,
    UNION,
    Flaw,
    Kind,
    Operation,
    Postfix,
)
from cliquewidth.expressions.to_multi import to_multi
from cliquewidth.expressions.validation import Vertices, validate
from cliquewidth.graphs.graph import NETWORKX_BYTES, NetworkXGraph
from cliquewidth.runtime import machine
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import counted, excerpt, show_bytes


class Expression:
    """A clique-, fuse-, glue- or multi-expression: a recipe for a graph that uses few labels.

    Get one from `decompose`, `read` or `Expression.parse`, or build it up from `vertex`. Every
    question takes it in place of a graph, and answers a large one without listing its edges. It is
    immutable, `str` gives its .kx text, and two are equal if they have the same kind, width,
    operations and titles.

    A built expression is a clique-expression until a step needs another kind. A step that breaks a
    rule raises an `InputError` at once.

    >>> path = vertex("a", 1).union(vertex("c", 1)).union(vertex("b", 2)).join(1, 2)
    >>> path
    <clique-expression of width 2: 3 vertices, 6 operations>
    >>> sorted(path.to_networkx().edges)
    [('a', 'b'), ('c', 'b')]
    """

    # A built expression holds its last operation and that one's operands, or for a leaf its title.
    # It is written out in postfix form only when that is needed.
    __slots__ = ("__dict__", "_draft", "_kind", "_last", "_operands", "_width")
    _last: Operation | None
    _operands: tuple[Any, ...]
    _draft: list[Draft]

    def __init__(self, _postfix: Postfix) -> None:
        if not isinstance(_postfix, Postfix):
            raise TypeError("Use Expression.parse(text), read(path), decompose(graph) or vertex().")
        self._kind, self._width = _postfix.kind, _postfix.width
        self._last, self._operands, self._draft = None, (), []
        self._postfix = _postfix
        self._vertices = validate(_postfix)

    @classmethod
    def parse(cls, source: str) -> Expression:
        """Read .kx text. Its titles become strings."""
        if not isinstance(source, str):
            raise InputError(f"Expected .kx text as a str, not {type(source).__name__}.")
        return from_lines(text.split_lines(source.removeprefix("\ufeff")), "The expression")

    @property
    def kind(self) -> Kind:
        """One of "clique", "fuse", "glue" and "multi"."""
        return self._kind

    @property
    def width(self) -> int:
        """The number of labels: the k of its `p` line."""
        return self._width

    def union(self, other: Expression, *more: Expression) -> Expression:
        """All the graphs side by side. No two may share a title.

        >>> vertex("a", 1).union(*(vertex(title, 2) for title in "bcd")).join(1, 2).width
        2
        """
        whole = self
        for place, part in enumerate((other, *more), 1):
            verb = f"union with part {place}" if more else "union"
            whole = whole._combine(verb, "clique", UNION, part)
        return whole

    def glue(self, other: Expression) -> Expression:
        """Both graphs, with vertices of the same title made one.

        Each of those must be alone in the same label on both sides.
        """
        return self._combine("glue", "glue", GLUE, other)

    def join(self, i: int, j: int) -> Expression:
        """Add all edges between labels i and j. No vertex may hold both."""
        operation = _operation("j", i, j)
        if i == j:
            raise InputError(f"Cannot join: label {i} cannot be joined to itself.")
        return self._apply("join", "clique", operation)

    def relabel(self, i: int, *targets: int) -> Expression:
        """Replace label i by the targets. Any number but one makes it a multi-expression."""
        kind: Kind = "clique" if len(targets) == 1 else "multi"
        return self._apply("relabel", kind, _operation("r", i, *targets))

    def fuse(self, i: int) -> Expression:
        """Make the vertices of label i one, with the title of the earliest."""
        return self._apply("fuse", "fuse", _operation("f", i))

    def convert(
        self, kind: Kind, *, normal: bool = False, memory_limit: int | str | None = None
    ) -> Expression:
        """The same graph, with the same titles, as an expression of another kind.

        A glue-expression always comes out reduced. With `normal`, a clique-expression comes out
        irredundant, a multi-expression in normal form, and a fuse-expression as a reduced one.
        Raises `LimitError` beforehand if the result would pass the memory limit.

        >>> vertex("a", 1, 2).union(vertex("b", 3)).join(2, 3).convert("clique").width
        2
        """
        if kind not in KINDS:
            raise InputError(f"The kind {excerpt(kind)} is none of {', '.join(KINDS)}.")
        memory = Control({"memory_limit": memory_limit}).memory
        return Expression(convert(self._postfix, self._flat, kind, normal, memory))

    def to_networkx(self) -> NetworkXGraph:
        """The graph, with the titles as its nodes. Raises `LimitError` if it would not fit."""
        import networkx as nx

        self._check_listable()
        names = self._vertices.names
        graph: NetworkXGraph = nx.Graph()
        graph.add_nodes_from(names)
        graph.add_edges_from((names[u], names[v]) for u, v in self._flattened.bicliques.edges())
        return graph

    def __str__(self) -> str:
        return "".join(text.write(self._postfix))

    def __repr__(self) -> str:
        vertices = counted(len(self._vertices.names), "vertex", "vertices")
        operations = counted(len(self._postfix.operations), "operation")
        return f"<{self.kind}-expression of width {self.width}: {vertices}, {operations}>"

    def _repr_html_(self) -> str:
        from cliquewidth.pictures.notebook import expression_html

        return expression_html(self)

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Expression) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return Expression, (self._postfix,)

    @property
    def _key(self) -> tuple[object, ...]:
        return self.kind, self.width, tuple(self._postfix.operations), tuple(self._postfix.titles)

    @cached_property
    def _postfix(self) -> Postfix:
        backwards: list[Operation] = []
        titles: list[Hashable] = []
        stack = [self]
        while stack:
            if (part := stack.pop())._last is None:
                backwards += reversed(part._postfix.operations)
                titles += reversed(part._postfix.titles)
            else:
                backwards.append(part._last)
                (titles if part._last[0] == "v" else stack).extend(part._operands)
        if self.kind == "glue":
            backwards = [GLUE if operation == UNION else operation for operation in backwards]
        return Postfix(self.kind, self.width, backwards[::-1], titles[::-1])

    @cached_property
    def _vertices(self) -> Vertices:
        return validate(self._postfix)

    @cached_property
    def _flattened(self) -> Flattened:
        return flatten(self._postfix, self._vertices)

    @property
    def _flat(self) -> Flat:
        return self._flattened.flat

    @cached_property
    def _edges(self) -> int:
        return self._edges_among([True] * len(self._vertices.names))

    def _edges_among(self, marks: Sequence[bool]) -> int:
        if self.kind in ("clique", "multi"):
            return count_edges(self._flat.operations, marks)
        numbered = to_multi(self._flat._replace(names=range(len(marks))))
        return count_edges(numbered.operations, (marks[cast(int, v)] for v in numbered.titles))

    def _check_listable(self) -> None:
        most = machine.memory() // 2 // NETWORKX_BYTES
        if len(self._vertices.names) ** 2 // 2 > most and self._edges > most:
            raise LimitError(
                f"The graph has {counted(self._edges, 'edge')}, and listing them would take about "
                f"{show_bytes(self._edges * NETWORKX_BYTES)}. "
                "Every question takes the expression itself."
            )

    def _take_draft(self) -> Draft:
        try:
            return self._draft.pop()
        except IndexError:
            return Draft.of_expression(self._flattened, self.kind == "multi")

    def _kind_with(self, verb: str, kind: Kind) -> Kind:
        if kind == "clique":
            return self._kind
        if self._kind not in (kind, "clique"):
            raise InputError(
                f"Cannot {verb}: that would mix a {kind}-expression with a "
                f"{self._kind}-expression. Use convert({kind!r}) first."
            )
        return kind

    def _apply(self, verb: str, kind: Kind, operation: Operation) -> Expression:
        kind, draft = self._kind_with(verb, kind), self._take_draft()
        try:
            draft.apply(operation)
        except Flaw as flaw:
            self._draft = [draft]
            step = f"{verb}({', '.join(map(str, operation[1]))})"
            raise InputError(f"Cannot {verb}: {flaw}. That is {step} on {self!r}.") from None
        if not draft.titles:
            return self
        return _built(kind, max(self._width, *operation[1]), operation, (self,), draft)

    def _combine(
        self, verb: str, kind: Kind, operation: Operation, other: Expression
    ) -> Expression:
        if not isinstance(other, Expression):
            raise InputError(f"Cannot {verb}: {excerpt(other)} is not an Expression.")
        kind = other._kind_with(verb, self._kind_with(verb, kind))
        left, right = self._take_draft(), other._take_draft()
        if not left.titles or not right.titles:
            return self if left.titles else other
        try:
            left.unite(right, glue=operation is GLUE)
        except Flaw as flaw:
            self._draft, other._draft = [left], [right]
            raise InputError(
                f"Cannot {verb}: {flaw}. The sides are {self!r} and {other!r}."
            ) from None
        return _built(kind, max(self._width, other._width), operation, (self, other), left)


def vertex(title: Hashable, *labels: int) -> Expression:
    """The expression of one vertex. Any number of labels but one makes it a multi-expression.

    >>> print(vertex("a", 1, 3), end="")
    p multi 3
    v a 1 3
    """
    operation = _operation("v", *labels)
    try:
        draft = Draft.of_vertex(title, operation[1])
    except TypeError:
        raise InputError(f"A title must be hashable, and {excerpt(title)} is not.") from None
    if title is None:
        raise InputError("None cannot be a title, as it cannot be a node of a NetworkX graph.")
    kind: Kind = "clique" if len(labels) == 1 else "multi"
    return _built(kind, max(operation[1], default=1), operation, (title,), draft)


def _built(
    kind: Kind, width: int, last: Operation, operands: tuple[Any, ...], draft: Draft
) -> Expression:
    built = object.__new__(Expression)
    built._kind, built._width, built._last = kind, width, last
    built._operands, built._draft = operands, [draft]
    return built


def _operation(code: str, *labels: int) -> Operation:
    try:
        return _checked(code, *map(operator.index, labels))
    except (TypeError, ValueError):
        raise InputError(
            f"Labels are whole numbers from 1 to {MAX_WIDTH:,}, unlike in {excerpt(labels)}."
        ) from None


@lru_cache(maxsize=4096)
def _checked(code: str, *labels: int) -> Operation:
    if not all(1 <= label <= MAX_WIDTH for label in labels):
        raise ValueError
    return code, labels


def from_lines(lines: Sequence[str], place: str) -> Expression:
    """Read the lines of a .kx text. Errors start with `place`."""
    try:
        postfix = text.parse(lines)
    except Flaw as flaw:
        raise InputError(f"{place}, line {flaw.position}: {flaw}.") from None
    try:
        return Expression(postfix)
    except Flaw as flaw:
        line = text.line_of(lines, flaw.position)
        raise InputError(f"{place}, line {line}: {flaw}.") from None
