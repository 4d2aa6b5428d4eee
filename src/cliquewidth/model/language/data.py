"""The values of `vertex_data` and `edge_data` on a graph. None may be missing."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs import as_read
from cliquewidth.graphs.graph import Graph, is_missing
from cliquewidth.model.language.places import Attributes, Places
from cliquewidth.model.language.terms import Term, brief
from cliquewidth.model.sources import as_dict, is_a
from cliquewidth.model.weights import takes
from cliquewidth.runtime.units import excerpt


class Undirected(NamedTuple):
    """As the source of data: 1 at each place, for rules that would be wrong on arcs."""

    advice: str


class InOrder(NamedTuple):
    """As the source of data: the value at each place in turn."""

    values: Any


def values_of(term: Term, places: Places) -> Sequence[Any]:
    source, shape = term._detail, term._shape
    if isinstance(source, InOrder):
        return np.asarray(source.values, object).tolist()  # type: ignore[no-any-return]
    if isinstance(source, Undirected):
        if places.has_arcs:
            raise InputError(f"The graph has directed edges. {source.advice}")
        return [1] * places.count(shape)
    source = as_dict(source) if is_a(source, "pandas", "Series") else source
    advice = "Give every place a value."
    if not places.count(shape):
        return []
    if isinstance(source, str):
        attributes = _attributes(shape, source, places)
        found = [data.get(source) for data in attributes] or [None]
        if not any(source in data for data in attributes):
            keys = sorted({str(key) for data in attributes for key in data} - {as_read.KEY})
            raise InputError(
                f"{brief(term)} needs the attribute {excerpt(source)}, which no {shape} has. "
                + (f"They have {excerpt(keys)}." if keys else "Give a mapping or a function.")
            )
        advice = f"Give it the attribute {excerpt(source)}."
    elif not isinstance(source, Mapping):
        found = _called(term, source, places)
    elif shape == "vertex":
        found = [_item(source, name) for name in places.names]
    else:
        found = [_looked_up(term, source, places, edge) for edge in range(places.count(shape))]
    if not set(map(type, found)) <= {int, str}:
        for place in (i for i, value in enumerate(found) if is_missing(value)):
            raise InputError(
                f"{brief(term)} has no value at {places.describe(shape, place)}. {advice}"
            )
    return found


def _attributes(shape: str, wanted: str | None, places: Places) -> Attributes:
    if shape == "edge":
        return places.attributes(wanted) if places.attributes else ()
    return places.host.attributes if isinstance(places.host, Graph) else ()


def _called(term: Term, function: Any, places: Places) -> list[Any]:
    if term._shape == "vertex":
        return list(map(function, places.names))
    if takes(function, 2):
        return [function(u, v) for u, v, *_ in places.edge_names]
    if not takes(function, 3):
        raise InputError(f"The function of {brief(term)} must take (u, v) or (u, v, data).")
    data = _attributes("edge", None, places) or [{}] * places.count("edge")
    return [function(u, v, own) for (u, v, *_), own in zip(places.edge_names, data, strict=True)]


def _item(mapping: Mapping[Any, Any], key: Any) -> Any:
    """A mapping may make values for the keys that it lacks."""
    try:
        return mapping[key]
    except KeyError:
        return None


def _looked_up(term: Term, mapping: Mapping[Any, Any], places: Places, edge: int) -> Any:
    """A pair stands for all edges between the two that have no entry of their own."""
    u, v, *key = name = places.edge_names[edge]
    for rest in (key, []):
        keys: list[Any] = [(u, v, *rest)]
        if not places.is_arc(edge):
            keys += [(v, u, *rest), *([] if rest else [frozenset((u, v))])]
        if given := [mapping[one] for one in keys if one in mapping]:
            if any(other != given[0] for other in given[1:]):
                raise InputError(
                    f"{brief(term)} has two values at {places.describe('edge', edge)}: "
                    f"{excerpt(given)}. For one in each direction, pass a directed graph."
                )
            return given[0]
    return _item(mapping, name)
