"""Terms: what a model is written in. A term is only a description, and knows no graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, NoReturn, TypeAlias

from cliquewidth.errors import InputError
from cliquewidth.runtime.units import excerpt

Shape: TypeAlias = Literal["one", "vertex", "edge"]
_PLACES = {
    "one": "only one value",
    "vertex": "a value at each vertex",
    "edge": "a value at each edge",
}

COMPARISONS = frozenset(["==", "!=", "<", "<=", ">", ">="])
PLACE_BY_PLACE = COMPARISONS | {*"+-*/%&|^~", "//", "neg", "abs", "implies", "apply"}
CONNECTIVITY = frozenset(["components", "connected", "connects", "acyclic"])
_ALWAYS_TRUTHS = (
    COMPARISONS | CONNECTIVITY - {"components"} | {"~", "implies", "all", "any", "exists"}
)
_KEEP_TRUTHS = frozenset(["&", "|", "^", "end", "at"])
MOST_VALUES = 2**16 - 1


def _operator(symbol: str) -> Callable[[Term, Any], Term]:
    return lambda left, right: _place_by_place(symbol, (left, right))


def _reflected(symbol: str) -> Callable[[Term, Any], Term]:
    return lambda right, left: _place_by_place(symbol, (left, right))


_INSTEAD = {
    "max": "For the least possible maximum, minimise a Variable `top` with the rule t <= top.",
    "min": "For the highest possible minimum, maximise a Variable `low` with the rule t >= low.",
    "mean": "Take t.sum(), and divide by the number of places.",
    "isin": "Write apply(lambda value: value in values, t).",
    "degree": "Write vertex_data(lambda v: 1).neighbors(), or y.incident() for a set of edges.",
}


class Term:
    """A formula over variables and data, with one value, or one at each vertex or each edge.

    The operators `+ - * / // % abs`, the comparisons, and `& | ^ ~` work place by place, and a
    single value goes with either of the others. A truth value is 0 or 1.

    >>> x = VertexSet()
    >>> x | (x.neighbors() >= 2)
    x | (x.neighbors() >= 2)
    """

    __slots__ = ("_detail", "_is_truth", "_name", "_operands", "_operator", "_shape")
    # NumPy's numbers then leave their operators to us.
    __array_ufunc__ = None
    __pandas_priority__ = 5000

    def __init__(
        self, operator: str, shape: Shape, operands: Sequence[Term] = (), detail: Any = None
    ) -> None:
        self._operator, self._shape, self._operands = operator, shape, operands
        self._detail = detail
        self._name: str | None = None  # As the user's code calls it.
        # Is it sure to be 0 or 1?
        self._is_truth: bool = operator in _ALWAYS_TRUTHS or (
            operator in _KEEP_TRUTHS and all(operand._is_truth for operand in operands)
        )

    __add__, __sub__, __mul__ = _operator("+"), _operator("-"), _operator("*")
    __truediv__, __floordiv__, __mod__ = _operator("/"), _operator("//"), _operator("%")
    __and__, __or__, __xor__ = _operator("&"), _operator("|"), _operator("^")
    __lt__ = _operator("<")
    __le__ = _operator("<=")
    __gt__ = _operator(">")
    __ge__ = _operator(">=")
    __rsub__, __rmul__, __rtruediv__ = _reflected("-"), _reflected("*"), _reflected("/")
    __rfloordiv__, __rmod__ = _reflected("//"), _reflected("%")
    __rand__, __ror__, __rxor__ = _reflected("&"), _reflected("|"), _reflected("^")
    __hash__ = object.__hash__

    def __eq__(self, other: object) -> Term:  # type: ignore[override]
        return _place_by_place("==", (self, other))

    def __ne__(self, other: object) -> Term:  # type: ignore[override]
        return _place_by_place("!=", (self, other))

    def __radd__(self, other: Any) -> Term:
        """Python's `sum` starts from 0."""
        return self if type(other) is int and not other else _place_by_place("+", (other, self))

    def __neg__(self) -> Term:
        return Term("neg", self._shape, (self,))

    def __pos__(self) -> Term:
        return self

    def __abs__(self) -> Term:
        return Term("abs", self._shape, (self,))

    def __invert__(self) -> Term:
        return Term("~", self._shape, (self,))

    def implies(self, other: Any) -> Term:
        """Whether the other term holds, or this one does not."""
        return _place_by_place("implies", (self, other))

    def neighbors(self) -> Term:
        """At each vertex, the sum over its neighbours, each taken once."""
        return self._moved("neighbors", "vertex", "vertex")

    def ends(self) -> tuple[Term, Term]:
        """At each edge, the values at its two ends. Those of an arc are its tail and its head."""
        self._moved("ends", "vertex", "edge")
        return Term("end", "edge", (self,), 0), Term("end", "edge", (self,), 1)

    def incident(self) -> Term:
        """At each vertex, the sum over its edges, with that vertex as the first end."""
        return self._moved("incident", "edge", "vertex")

    def outgoing(self) -> Term:
        """At each vertex, the sum over the arcs that leave it."""
        return self._moved("outgoing", "edge", "vertex")

    def incoming(self) -> Term:
        """At each vertex, the sum over the arcs that enter it."""
        return self._moved("incoming", "edge", "vertex")

    def sum(self) -> Term:
        """The sum over all vertices, or all edges."""
        return self._moved("sum", None, "one")

    def all(self) -> Term:
        """Whether it holds at every vertex, or on every edge in both directions."""
        return self._moved("all", None, "one")

    def any(self) -> Term:
        """Whether it holds at some vertex, or on some edge in some direction."""
        return self._moved("any", None, "one")

    def components(self) -> Term:
        """The number of components of the subgraph where it holds.

        Edges bring their ends, and no other vertex. Directions play no part.
        """
        return self._moved("components", None, "one")

    def connected(self) -> Term:
        """Whether that subgraph has at most one component."""
        return self._moved("connected", None, "one")

    def acyclic(self) -> Term:
        """Whether that subgraph has no cycle. Two edges between the same vertices are one."""
        return self._moved("acyclic", None, "one")

    def connects(self, terminals: Iterable[Hashable] | None = None) -> Term:
        """Whether one component of that subgraph holds these vertices, or else all.

        With a term on edges, fewer than two terminals are always connected.
        """
        self._moved("connects", None, "one")
        if isinstance(terminals, Term | str) or not isinstance(terminals, Iterable | None):
            raise InputError(f"connects takes a list of vertices, not {excerpt(terminals)}.")
        named = None if terminals is None else tuple(terminals)
        if not is_hashable(named):
            raise InputError(f"connects takes a list of vertices, not {excerpt(named)}.")
        if self._shape == "edge":
            return Term("connects", "one", (self,), named)
        # The second operand says that the terminals are in the subgraph.
        is_named = as_term(True)
        if named is not None:
            is_named = Term("data", "vertex", (), partial(_is_among, frozenset(named)))
        return Term("connects", "one", (self, is_named.implies(self).all()), named)

    def __getitem__(self, place: Hashable) -> Term:
        """The value at a vertex, or at an edge `u, v` or `u, v, key`."""
        if self._shape == "one":
            raise InputError(f"{brief(self)} has only one value, and none at {excerpt(place)}.")
        if not is_hashable(place) or isinstance(place, Term | slice):
            raise InputError(
                f"{brief(self)}[...] takes the name of one {self._shape}, not {excerpt(place)}."
            )
        return Term("at", "one", (self,), place)

    def _moved(self, method: str, source: Shape | None, target: Shape) -> Term:
        if self._shape == "one" or source not in (None, self._shape):
            wanted = _PLACES[source] if source else "a value at each vertex or each edge"
            ways = {"vertex": " Use neighbors() or ends().", "edge": " Use incident()."}
            raise InputError(
                f"{method}() needs {wanted}, and {brief(self)} has {_PLACES[self._shape]}."
                + ways.get(self._shape, "")
            )
        return Term(method, target, (self,))

    def __bool__(self) -> NoReturn:
        raise InputError(
            f"The term {brief(self)} is neither true nor false before there is a solution, so it "
            'cannot stand in "and", "or", "not", "if", "in", min, max or a chain such as 0 <= x <= '
            "1. Write (a) & (b), (a) | (b), ~(a), a.implies(b) or apply(max, a, b), and keep the "
            "parentheses."
        )

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> NoReturn:
            advice = f" {_INSTEAD[name]}" if name in _INSTEAD else ""
            raise AttributeError(f"A term has no {name}.{advice}", name=name, obj=self)

    def __iter__(self) -> NoReturn:
        raise InputError(
            f"The term {brief(self)} has no items to go through. Use its sum(), all() or any(), "
            "or give it a place, as in x[v]."
        )

    def __pow__(self, other: Any) -> NoReturn:
        raise InputError(f"{brief(self)} takes no **. Multiply it, or write apply(pow, a, b).")

    def __repr__(self) -> str:
        from cliquewidth.model.language.printing import written

        return written(self)

    def __reduce__(self) -> tuple[Any, ...]:
        if self._operands:
            return _only, flattened([self])
        return _leaf, (type(self), self._operator, self._shape, self._detail, self._name)


def apply(function: Callable[..., Any], *terms: Any) -> Term:
    """Any function of terms, place by place. It is called for each combination of their values.

    >>> c = VertexMap(["red", "green", "blue"])
    >>> count(Model(c, [apply(lambda a, b: len(a) != len(b), *c.ends())]), nx.path_graph(3))
    12
    """
    if not callable(function) or not terms:
        raise InputError(f"apply takes a function and then terms, not {excerpt(function)} first.")
    return _place_by_place("apply", terms, function)


def among(values: Iterable[Hashable], *terms: Term) -> Term:
    """Whether the value of a term is one of these, or the values of several are."""
    (function := partial(_is_among, frozenset(values))).__dict__["__name__"] = "is_allowed"
    found = apply(function, *terms)
    found._is_truth = True
    return found


def _is_among(values: frozenset[Hashable], *given: Hashable) -> bool:
    return (given if given[1:] else given[0]) in values


def as_term(thing: Any) -> Term:
    if isinstance(thing, Term):
        return thing
    if type(thing) is not int and (not is_hashable(thing) or isinstance(thing, Iterator)):
        raise InputError(
            f"{excerpt(thing)} cannot be part of a term. For a value at each place, give a mapping "
            "to vertex_data or edge_data."
        )
    constant = Term("constant", "one", (), thing)
    constant._is_truth = type(thing) in (int, bool) and thing in (0, 1)
    return constant


def _place_by_place(operator: str, things: Iterable[Any], detail: Any = None) -> Term:
    operands, shape = tuple(map(as_term, things)), None
    for operand in operands:
        if operand._shape != "one":
            if shape not in (None, operand._shape):
                raise InputError(
                    f"{brief(Term(operator, 'one', operands, detail))} mixes values at vertices "
                    "and at edges. Take those of the vertices to the edges with ends(), or those "
                    "of the edges to the vertices with incident()."
                )
            shape = operand._shape
    return Term(operator, shape or "one", operands, detail)


def is_hashable(thing: object) -> bool:
    try:
        hash(thing)
    except TypeError:
        return False
    return True


def brief(term: Term) -> str:
    """As a message shows it."""
    text = repr(term)
    return text if len(text) <= 160 else f"{text[:110]} ... {text[-40:]}"


def below(roots: Iterable[Term], enters: Callable[[Term], bool] = lambda _: True) -> list[Term]:
    """Each term once, after its operands. It leaves out the operands of those it does not enter."""
    found, seen = [], set()
    stack = [(root, False) for root in roots][::-1]
    while stack:
        term, is_ready = stack.pop()
        if is_ready:
            found.append(term)
        elif id(term) not in seen:
            seen.add(id(term))
            if term._operands and enters(term):
                stack.append((term, True))
                stack += [(operand, False) for operand in term._operands[::-1]]
            else:
                found.append(term)
    return found


def substituted(roots: Sequence[Term], given: Mapping[int, Term]) -> list[Term]:
    """With the given terms in place of those that have these ids."""
    new = dict(given)
    for term in below(roots, lambda one: id(one) not in given):
        if id(term) not in new and any(id(one) in new for one in term._operands):
            operands = tuple(new.get(id(one), one) for one in term._operands)
            shapes = [one._shape for one in operands if one._shape != "one"]
            shape = shapes[0] if shapes and term._operator in PLACE_BY_PLACE else term._shape
            own = new[id(term)] = Term(term._operator, shape, operands, term._detail)
            own._is_truth |= term._is_truth and term._operator == "apply"
    return [new.get(id(root), root) for root in roots]


def outside_quantifiers(term: Term) -> bool:
    """For `below`."""
    return term._operator != "exists"


def flattened(roots: Sequence[Term]) -> tuple[list[Any], list[int]]:
    """For pickles, which would recurse. An operand is a place in the list, as the roots are."""
    terms = below(roots)
    place = {id(term): i for i, term in enumerate(terms)}
    rows = [
        (t._operator, t._shape, [place[id(o)] for o in t._operands], t._detail, t._name)
        if t._operands
        else t
        for t in terms
    ]
    return rows, [place[id(root)] for root in roots]


def restored(rows: Sequence[Any], roots: Sequence[int]) -> list[Term]:
    terms: list[Term] = []
    for row in rows:
        if isinstance(row, Term):
            terms.append(row)
        else:
            operator, shape, operands, detail, name = row
            terms.append(Term(operator, shape, tuple(terms[i] for i in operands), detail))
            terms[-1]._name = name
    return [terms[root] for root in roots]


def _only(rows: Sequence[Any], roots: Sequence[int]) -> Term:
    return restored(rows, roots)[0]


def _leaf(kind: type[Term], operator: str, shape: Shape, detail: Any, name: str | None) -> Term:
    if operator == "constant":
        return as_term(detail)
    Term.__init__(term := object.__new__(kind), operator, shape, (), detail)
    term._name, term._is_truth = name, operator == "variable" and detail == (0, 1)
    return term
