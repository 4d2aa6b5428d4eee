"""A *budget* is a node of a network that only keeps one sum below some number, or above it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquewidth.model.network.structure import BARRED, Structure


class Budget(NamedTuple):
    """A solution spends the amounts of its stances, and may spend so much at `most`."""

    amounts: NDArray[np.int64]  # For each stance of each node. Each node has one that is 0.
    most: int
    span: int  # What any solution can spend.
    without: Structure  # There the node allows any sum.


def largest_budget(structure: Structure) -> Budget | None:
    """The one with most terms. None unless it has at least half of the terms of all budgets."""
    block_of = np.full(structure.size, -1)
    for i, block in enumerate(structure.nodes):
        is_limit = list(block.readings) == [(0, 2, 0)] and block.colors.shape == (1, 1, 2)
        if is_limit and sorted(block.colors.flat) == [BARRED, 0]:
            block_of[block.nodes[block.nodes >= structure.vertices]] = i
    targets = [wires.ends[0] for wires in structure.wires if wires.ends]
    terms = np.bincount(np.concatenate([np.empty(0, int), *targets]), minlength=structure.size)
    terms[block_of < 0] = 0
    if 2 * terms[node := int(terms.argmax())] < max(terms.sum(), 1):
        return None
    block, amounts = structure.nodes[block_of[node]], np.zeros(structure.starts[-1], np.int64)
    for counter, _, views, values, ends in structure.wires:
        if ends and (own := ends[0] == node).any():
            if counter != 0 or values.shape[1] > 1:
                return None
            stances = structure.starts[ends[1][own], None] + np.arange(len(views))
            np.add.at(amounts, stances, values[ends[2][own], 0][:, views])
    # The digit is 0 just if the sum is at most this.
    most = -int(block.offsets.item())
    if block.colors[0, 0, 0] == BARRED:
        amounts, most = -amounts, -most - 1
    least = np.minimum.reduceat(amounts, structure.starts[:-1])
    amounts -= np.repeat(least, structure.stances)
    span = int(np.maximum.reduceat(amounts, structure.starts[:-1]).sum())
    # A later block takes the place of an earlier one.
    free = block._replace(
        nodes=np.array([node], np.int32), rows=block.rows[:1], colors=block.colors * 0
    )
    return Budget(
        amounts, most - int(least.sum()), span, replace(structure, nodes=[*structure.nodes, free])
    )
