"""Graphs that are given in Python as a dict: of neighbours, or of the weights of edges."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from numbers import Number
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.graphs import arrays
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.runtime.units import excerpt


def graph_of(source: Mapping[Any, Any], weight: str | None, place: str) -> Multigraph:
    """`weight` is the attribute to keep, where a neighbour comes with a dict of them."""
    if source and all(_is_pair(key) and isinstance(x, Number) for key, x in source.items()):
        tails, heads = zip(*source, strict=True)
        return arrays.of_ends(
            tails, heads, list(source.values()) if weight == "weight" else None, place
        )
    has_pairs = any(map(_is_pair, source))
    listed = [(u, v, data) for u in source for v, data in _neighbors(source, u, has_pairs, place)]
    weights = arrays.completed([arrays.weight_in(data, weight) for _, _, data in listed])
    return arrays.of_ends(
        [u for u, _, _ in listed], [v for _, v, _ in listed], weights, place, source
    )


def _is_pair(item: object) -> bool:
    return isinstance(item, tuple | list) and len(item) == 2


def _neighbors(
    source: Mapping[Any, Any], u: Hashable, has_pairs: bool, place: str
) -> Iterator[tuple[Any, Any]]:
    """Each with its data. A pair is (neighbour, weight), unless the vertices are pairs."""
    around = source[u]
    if isinstance(around, Mapping):
        if any(isinstance(x, str | list) for x in around.values()):
            raise InputError(
                f"{place}: {excerpt(u)} has {excerpt(around)}, and not its neighbours."
            )
        yield from around.items()
        return
    if not isinstance(around, Iterable) or isinstance(around, str | bytes):
        raise InputError(
            f"{place}: the neighbours of {excerpt(u)} must be a list, a set or a dict, not "
            f"{excerpt(around)}."
        )
    for item in around:
        if _is_pair(item) and (not has_pairs or (_is_pair(item[0]) and not _is_pair(item[1]))):
            if isinstance(item[1], Number | Mapping):
                yield item[0], item[1]
                continue
            raise InputError(
                f"{place}: {excerpt(item)} is neither a neighbour nor one with a weight."
            )
        yield item, None
