"""Further rules for a network, each of which says that some node takes one of some stances."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.model.network.structure import BARRED, Nodes, Structure, Wires


def with_clauses(structure: Structure, clauses: Sequence[NDArray[Any]]) -> Structure:
    """A clause lists stances by their places among all. Each becomes a further node."""
    size, count = structure.size, len(clauses)
    nodes = np.arange(size, size + count, dtype=np.int32)
    colors = np.array([[[BARRED, 0]]], np.int32)
    block = Nodes(nodes, nodes * 0, 1, [(0, 2, 0)], np.zeros((1, 1, 1), np.int64), colors)
    places, owners = np.concatenate([nodes[:0], *clauses]), nodes.repeat(list(map(len, clauses)))
    sources = (np.searchsorted(structure.starts, places, "right") - 1).astype(np.int32)
    stances = (places - structure.starts[sources]).astype(np.int32)
    lengths = structure.stances[sources]
    wires = []
    for length in set(lengths.tolist()):
        used, rows = np.unique(stances[own := lengths == length], return_inverse=True)
        views = np.arange(length, dtype=np.int32)
        values = (used[:, None, None] == views).astype(np.int64)
        wires.append(
            Wires(0, views[:1], views, values, (owners[own], sources[own], rows.astype(np.int32)))
        )
    more = np.zeros(count, np.uint8)
    return replace(
        structure,
        size=size + count,
        nodes=[*structure.nodes, *([block] if count else [])],
        wires=[*structure.wires, *wires],
        subgraphs=[
            own._replace(roles=np.concatenate([own.roles, more])) for own in structure.subgraphs
        ],
    )
