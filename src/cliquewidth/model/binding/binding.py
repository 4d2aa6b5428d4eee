"""A statement as an instance, with the way back from its colours to the values of the variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.arithmetic import Array
from cliquewidth.model.objective import ByColor


class Holders(NamedTuple):
    """The items that hold a variable at some places in a row, one each."""

    items: Array
    indices: Array  # For each of their stances: the number of the variable's value.


@dataclass(frozen=True, eq=False)
class Binding:
    instance: Instance
    holders: Sequence[Sequence[Holders]]  # For each variable.

    def indices(self, witness: Witness) -> list[Array]:
        """For each variable, the number of its value at each place."""
        instance = self.instance
        if instance.on_edges:
            chosen = np.zeros(len(instance.graph.edges), int)
            chosen[instance.graph.edge_numbers(instance.edges_of(witness))] = 1
            return [chosen]
        colors = np.asarray(witness, int)
        return [
            np.concatenate([colors[:0], *(own[colors[items] % len(own)] for items, own in holders)])
            for holders in self.holders
        ]


def by_color(
    instance: Instance,
    holders: Sequence[Sequence[Holders]],
    numbers: Sequence[Array],
    combine: Callable[[Any, Any], Any],
    neutral: int,
) -> ByColor:
    """From a number for each variable, place and value. Those of one item are combined."""
    found: dict[int, tuple[Any, ...]] = {}
    for own, table in zip(holders, numbers, strict=True):
        rows = chain.from_iterable(
            map(tuple, table[start : start + len(items)][:, indices].tolist())
            for (items, indices), start in zip(
                own, np.cumsum([0, *(len(h.items) for h in own)]), strict=False
            )
        )
        for item, row in zip(chain.from_iterable(h.items.tolist() for h in own), rows, strict=True):
            found[item] = tuple(map(combine, found[item], row)) if item in found else row
    table_of = getattr(instance.objective, "table", None)
    lengths = (
        [len(table_of.rows[kind]) for kind in table_of.kinds]
        if table_of
        else [instance.colors] * instance.items
    )
    kinds: dict[tuple[Any, int], int] = {}
    own_kinds = [
        kinds.setdefault((found.get(item, (neutral,)), length), len(kinds))
        for item, length in enumerate(lengths)
    ]
    return ByColor(own_kinds, [row * (length // len(row)) for row, length in kinds])
