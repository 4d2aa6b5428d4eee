"""An energy with a term for each edge and each vertex, as users give it."""

import os
from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from numbers import Number
from typing import Any, NamedTuple, TypeAlias

from cliquewidth.errors import InputError
from cliquewidth.graphs import arrays
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Use
from cliquewidth.graphs.scaled import Scaled
from cliquewidth.model.host import Host, as_host, names_of
from cliquewidth.model.weights import (
    Weight,
    edge_weight,
    given_vertex_weights,
    is_weight,
    reads_attributes,
    with_edge_weights,
)
from cliquewidth.runtime.units import excerpt

# One number stands for the same on every edge, or at every vertex.
Coefficients: TypeAlias = Weight | float


class EnergyTerms(NamedTuple):
    """As integers of `scale`. If there is one quadratic term, all edges have it."""

    quadratic: Sequence[int]
    linear: Sequence[int]
    scale: Scaled


def with_coefficients(source: Any, weight: Coefficients, use: Use) -> Host:
    """The host with the weights of its edges and loops, unless they are one number."""
    if isinstance(weight, float | int | Number) or weight is None:
        return with_edge_weights(as_host(source), None, use)
    if (
        isinstance(source, Mapping)
        and not isinstance(source, Set)
        and source
        and all(
            type(key) is tuple and len(key) == 2 and isinstance(value, Number)
            for key, value in source.items()
        )
    ):
        tails, heads = zip(*source, strict=True)
        listed = arrays.of_ends(tails, heads, list(source.values()), "The dict")
        source = replace(listed, directed=False)
    # Rows and matrices have no names for their numbers.
    unnamed = isinstance(source, str | os.PathLike | list | tuple) or hasattr(source, "dtype")
    host = with_edge_weights(source, "weight" if unnamed and weight == "J" else weight, use)
    if isinstance(weight, str) or not isinstance(host, Graph):
        return host
    names, loops = host.names, dict(host.loops or {})
    if callable(weight) and not isinstance(weight, Mapping):
        if reads_attributes(source, weight):
            return host
        return replace(
            host, loops={v: edge_weight(source, weight)(names[v], names[v]) for v in loops}
        )
    named: Any = weight
    return replace(
        host, loops=loops | {v: named[n, n] for v, n in enumerate(names) if (n, n) in named}
    )


def energy_terms(host: Host, weight: Coefficients, field: Coefficients = None) -> EnergyTerms:
    names = names_of(host)
    graph = host if isinstance(host, Graph) else None
    uniform = weight is None or isinstance(weight, Number)
    quadratic = [1 if weight is None else weight] if uniform or not graph else graph.weights or []
    linear = dict(graph.loops or {}) if graph else {}
    fields: Sequence[Any] = []
    if isinstance(field, Number):
        fields = [field] * len(names)
    elif field is not None:
        fields = given_vertex_weights(host, field, 0)
    vertices = [*linear, *range(len(fields))]

    def owner(i: int) -> str:
        if i >= len(quadratic):
            return excerpt(names[vertices[i - len(quadratic)]])
        return graph.describe_edge(i) if graph and not uniform else "every edge"

    scaled = Scaled.of([*quadratic, *linear.values(), *fields], owner)
    sums = [0] * len(names)
    for v, integer in zip(vertices, scaled.integers[len(quadratic) :], strict=True):
        sums[v] += integer
    return EnergyTerms(scaled.integers[: len(quadratic)], sums, replace(scaled, integers=()))


def check_coefficients(**given: object) -> None:
    for keyword, value in given.items():
        if isinstance(value, bool) or not (isinstance(value, Number) or is_weight(value)):
            raise InputError(
                f"{keyword} must be a number, the name of an attribute, a mapping or a function, "
                f"not {excerpt(value)}."
            )
