"""From whatever a user gives as a graph to the library's own."""

import os
import sys
from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs import arrays, libraries
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import ENERGIES, Multigraph, Use
from cliquewidth.graphs.points import Points, Unlisted
from cliquewidth.graphs.simple import simple
from cliquewidth.runtime.units import excerpt


def converted(source: Any, weight: str | None, use: Use) -> Graph | Expression:
    """It has weights if `weight` names them. A file has its own even if that is None."""
    if is_a(source, "networkx", "Graph"):
        return libraries.of_networkx(source, weight, use)
    if isinstance(source, str | os.PathLike):
        host = _of_file(source, weight, use)
    else:
        host = for_use(of_object(source, weight), use, weight is not None)
    if weight is not None and isinstance(host, Graph) and host.lacks_weights:
        raise InputError(f"No edge has the attribute {excerpt(weight)} to take as its weight.")
    return host


def for_use(
    found: Multigraph | Points | Graph | Expression, use: Use, weighted: bool = True
) -> Graph | Expression:
    """What a problem makes of a source. Weights that it ignores need not agree."""
    if isinstance(found, Points):
        found = found.all_pairs(use)
    if not isinstance(found, Multigraph):
        return found
    if use == "routes" and not weighted and found.directed is None:
        found = replace(found, directed=False)
    return simple(found, use)


def with_points_unlisted(source: Any) -> Any:
    """For a tour by the weights called "weight". What has been read need not be read again."""
    from cliquewidth.formats.choices import Choices
    from cliquewidth.formats.reading import load

    if isinstance(source, Graph | Expression) or is_a(source, "networkx", "Graph"):
        return source
    if not isinstance(source, str | os.PathLike):
        return Unlisted.of(found := of_object(source, "weight")) or found
    content = load(source, None, Choices(keeps_points=True))
    if isinstance(content, Graph):
        return Multigraph(content.names, content.edges.astype(np.int64), directed=False)
    return Unlisted.of(content) or content


def is_a(thing: object, library: str, *classes: str) -> bool:
    """Whoever holds an object of a library has imported it, which others need not wait for."""
    module = sys.modules.get(library)
    return isinstance(thing, tuple(getattr(module, c) for c in classes if hasattr(module, c)))


def as_dict(series: Any) -> dict[Any, Any]:
    if not series.index.is_unique:
        twice = series.index[series.index.duplicated()].tolist()[0]
        raise InputError(f"The index of the Series has {excerpt(twice)} twice.")
    return dict(series.to_dict())


def _of_file(path: str | os.PathLike[str], weight: str | None, use: Use) -> Graph | Expression:
    from cliquewidth.formats.choices import Choices
    from cliquewidth.formats.reading import load
    from cliquewidth.formats.source import name_of

    choices = Choices(
        weight=None if weight == "weight" else weight, energy=use if use in ENERGIES else None
    )
    host = for_use(load(path, None, choices), use, weight is not None)
    return replace(host, unseen_file=name_of(path)) if isinstance(host, Graph) else host


def of_object(source: Any, weight: str | None) -> Multigraph | Points:
    from cliquewidth.formats.tabular import records

    if isinstance(source, Points) and weight not in (None, "weight"):
        raise InputError(f'The distances of points are called "weight", and not {excerpt(weight)}.')
    if isinstance(source, Points | Multigraph):
        return source
    if is_a(source, "igraph", "Graph"):
        return libraries.of_igraph(source, weight)
    if is_a(source, "rustworkx", "PyGraph", "PyDiGraph"):
        return libraries.of_rustworkx(source, weight)
    if is_a(source, "pandas", "DataFrame"):
        return records.graph_of_frame(source, weight)
    if is_a(source, "networkx.classes.reportviews", "OutMultiEdgeView"):
        # Its third item is a key, and no weight.
        source = source(data=True)
    elif is_a(source, "pandas", "Series") and not all(type(x) is tuple for x in source):
        source = as_dict(source)
    elif hasattr(source, "columns") and not isinstance(source, type):
        raise InputError(f"This {type(source).__name__} is not of pandas. Pass its to_pandas().")
    elif hasattr(source, "__array__") and len(getattr(source, "shape", ())) == 2:
        source = source if hasattr(source, "tocoo") else np.asanyarray(source)
    # NetworkX's view of the edges is a mapping too.
    if isinstance(source, Mapping) and not isinstance(source, Set):
        return records.graph_of_mapping(source, weight, "The dict")
    if isinstance(source, np.ndarray) or hasattr(source, "tocoo"):
        graph = arrays.of_array(source)
        return graph if weight == "weight" else replace(graph, weights=None)
    if not isinstance(source, Iterable) or isinstance(source, bytes):
        raise InputError(
            "Expected a graph, an Expression, a list or table of edges, a dict of neighbours, an "
            f"adjacency matrix or a path, not {type(source).__name__}."
        )
    if records.are_records(items := arrays.listed(source)):
        return records.graph_of_records("The list of edges", items, weight)
    return records.graph_of_rows(items, weight)
