"""The choices that are heeded once a file is read, whatever its format."""

from dataclasses import replace
from typing import TypeAlias

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.formats.choices import Choices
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
    if choices.within is not None:
        found = _within(found, choices.within)
    if choices.directed and (isinstance(found, Points) or found.directed is False):
        raise InputError(f"{name} holds an undirected graph, so it cannot be read as directed.")
    if isinstance(found, Multigraph):
        if choices.weight is not None and found.lacks_weights:
            asked = excerpt(choices.weight) if choices.titles else "the column of the weights"
            raise InputError(f"{name}: no edge has a number in {asked} to take as its weight.")
        if choices.directed is not None:
            found = replace(found, directed=choices.directed)
    return found


def _within(found: Multigraph | Points, limit: float) -> Multigraph:
    if isinstance(found, Points):
        return found.within(limit)
    if found.purpose != "routes" or found.weights is None:
        raise InputError(
            f"{found.place} has neither points nor all their distances, which within (--within) is "
            "for. If it is a matrix of distances, give the format as distance-matrix."
        )
    return found.select(np.flatnonzero([weight <= limit for weight in found.weights]))
