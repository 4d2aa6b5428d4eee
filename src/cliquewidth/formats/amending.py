"""The choices that are heeded once a file is read, whatever its format."""

import os
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.formats import source, vertex_table
from cliquewidth.formats.choices import Choices
from cliquewidth.formats.document import Document
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import excerpt

# What a file holds. A `Graph` is one of the small ones of graph6, which are simple as they are.
Content: TypeAlias = Multigraph | Points | Graph | Expression


def amended(found: Content, name: str, choices: Choices) -> Content:
    if isinstance(found, Expression):
        for key in "directed", "within", "vertices":
            if getattr(choices, key) not in (None, False):
                raise InputError(f"{name} is an expression, which leaves no choice of {key}.")
        return found
    if isinstance(found, Graph):
        found = Multigraph(found.names, found.edges.astype(np.int64), directed=False, place=name)
    if isinstance(found, Points) and choices.weight not in (None, "weight"):
        raise InputError(
            f"{name} has points, whose edges weigh their distance and not "
            f"{excerpt(choices.weight)}. If its rows are edges, give the columns of their ends."
        )
    if choices.within is not None:
        found = _within(found, choices.within)
    if choices.directed and (isinstance(found, Points) or found.directed is False):
        raise InputError(f"{name} holds an undirected graph, so it cannot be read as directed.")
    if choices.vertices is not None:
        if isinstance(found, Points):
            raise InputError(f"{name} has points, whose attributes go in further columns of it.")
        found = vertex_table.joined(found, _table(choices.vertices))
    if isinstance(found, Multigraph):
        if choices.weight is not None and found.lacks_weights:
            asked = excerpt(choices.weight) if choices.titles else "the column of the weights"
            raise InputError(f"{name}: no edge has a number in {asked} to take as its weight.")
        # A file with both arcs and edges is directed already.
        if choices.directed is False or (choices.directed and found.directed is None):
            found = replace(found, directed=choices.directed)
    return found


def _table(path: str | os.PathLike[str]) -> Document:
    with source.opened(path) as stream:
        if not stream.is_zip:
            return Document(stream.name, source.whole(stream.name, stream.pieces()))
        from cliquewidth.formats import excel

        return excel.sheet_of_vertices(stream.name, stream.data())


def _within(found: Multigraph | Points, limit: float) -> Multigraph:
    if isinstance(found, Points):
        return found.within(limit)
    if found.purpose != "routes" or found.weights is None:
        raise InputError(
            f"{found.place} has neither points nor all their distances, which within (--within) is "
            "for. If it is a matrix of distances, give the format as distance-matrix."
        )
    return found.select(np.flatnonzero([weight <= limit for weight in found.weights]))
