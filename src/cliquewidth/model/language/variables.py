"""The leaves of terms: what is to be chosen, and what is given."""

from collections.abc import Hashable, Iterable, Mapping, Set

from cliquewidth.errors import InputError
from cliquewidth.model.language.terms import MOST_VALUES, Shape, Term, is_hashable
from cliquewidth.model.weights import Weight, is_weight
from cliquewidth.runtime.units import excerpt


class Unknown(Term):
    """What the five kinds of variable share. Its detail is the tuple of its values."""

    __slots__ = ()

    def __init__(self, shape: Shape, values: Iterable[Hashable]) -> None:
        kind = type(self).__name__
        if isinstance(values, Term | Mapping) or not isinstance(values, Iterable):
            raise InputError(
                f"{kind} takes the values to choose from, such as range(3), not {excerpt(values)}."
            )
        given = sorted(values, key=repr) if isinstance(values, Set) else values
        own = tuple(value for value, _ in zip(given, range(MOST_VALUES + 1), strict=False))
        if not 0 < len(own) <= MOST_VALUES:
            raise InputError(f"{kind} takes from 1 to {MOST_VALUES:,} values to choose from.")
        if not is_hashable(own) or len(set(own)) < len(own):
            raise InputError(f"The values of {kind} must be hashable and differ: {excerpt(own)}.")
        super().__init__("variable", shape, (), own)
        self._is_truth = own == (0, 1)


class Variable(Unknown):
    """One value to choose.

    >>> a, b = Variable(range(5)), Variable(range(5))
    >>> solve(Model([a, b], [2 * a + 3 * b <= 11], maximize=3 * a + 4 * b)).solution
    (4, 1)
    """

    __slots__ = ()

    def __init__(self, values: Iterable[Hashable] = (0, 1)) -> None:
        super().__init__("one", values)


class VertexMap(Unknown):
    """One of the values for each vertex. In a solution it is a dict."""

    __slots__ = ()

    def __init__(self, values: Iterable[Hashable]) -> None:
        super().__init__("vertex", values)


class EdgeMap(Unknown):
    """One of the values for each edge. In a solution it is a dict."""

    __slots__ = ()

    def __init__(self, values: Iterable[Hashable]) -> None:
        super().__init__("edge", values)


class VertexSet(Unknown):
    """A set of vertices to choose. As a term it is 1 at its members, and 0 elsewhere."""

    __slots__ = ()

    def __init__(self) -> None:
        super().__init__("vertex", (0, 1))


class EdgeSet(Unknown):
    """A set of edges to choose. As a term it is 1 at its members, and 0 elsewhere."""

    __slots__ = ()

    def __init__(self) -> None:
        super().__init__("edge", (0, 1))


def vertex_data(source: Weight) -> Term:
    """A given value at each vertex: from an attribute's name, a mapping or a function.

    Every vertex must have one. A float counts as the decimal that it prints as.
    """
    return _data("vertex", source)


def edge_data(source: Weight) -> Term:
    """A given value at each edge: from an attribute's name, a mapping or a function.

    The keys of a mapping are pairs of vertices. A function takes `(u, v)`, or `(u, v, data)`.
    """
    return _data("edge", source)


def _data(shape: Shape, source: Weight) -> Term:
    if source is None or not is_weight(source):
        raise InputError(
            f"{shape}_data takes the name of an attribute, a mapping or a function, and not "
            f"{excerpt(source)}."
        )
    return Term("data", shape, (), source)
