"""The vertices of one colour induce a forest. The others are *removed*.

Each cycle has a removed vertex. A removed vertex takes at most as many edges with it as it has, and
a forest has fewer edges than vertices. So over any connected subgraph, the sum of the degree less
one over the removed vertices is at least its edges less its vertices, plus one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.components import count_induced
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.encoding import Encoding, Floats
from cliquewidth.model.host import Host, is_cheap_to_list
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import governing_monitor


@dataclass(frozen=True)
class Acyclic(Constraint):
    # The ends of loops, and of edges that are there twice.
    short_cycles: tuple[tuple[int, int], ...] = ()
    kept: int = 0  # The colour of the forest.

    separable = True
    row_kind = "inequalities"

    @property
    def short_ends(self) -> NDArray[np.int32]:
        return np.array(self.short_cycles, np.int32).reshape(-1, 2)

    def check(self, instance: Instance, witness: Witness) -> None:
        kept = np.array(witness, int) == self.kept
        if (stays := kept[self.short_ends].all(axis=1)).any():
            raise InvalidSolution(
                f"A cycle through {instance.named(self.short_cycles[stays.argmax()][0])[0]} is "
                "left."
            )
        if count_induced(instance.host, kept, kept)[1]:
            where = ""
            if is_cheap_to_list(instance.host):
                cycles = _native.short_cycles(
                    instance.graph.native, (~kept).tolist(), governing_monitor()
                )
                where = f" through {instance.named(cycles.arrays()[1][0])[0]}"
            raise InvalidSolution(f"A cycle{where} is left.")

    def on(self, vertices: Sequence[int], part: Host) -> Constraint:
        number = {v: i for i, v in enumerate(vertices)} if self.short_cycles else {}
        pairs = [
            (number[u], number[v]) for u, v in self.short_cycles if u in number and v in number
        ]
        return replace(self, short_cycles=tuple(pairs))

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        graph, removed, short = instance.graph, encoding.has[:, 1 - self.kept], self.short_ends

        def in_literals(rows: Inequalities) -> Inequalities:
            return Inequalities.of_terms(rows.rows, removed[rows.columns], rows.factors, rows.least)

        def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
            shares = (1 - x if self.kept else x).tolist()
            found = [
                f(graph.native, shares, monitor)
                for f in (_native.short_cycles, _native.dense_parts)
            ]
            return in_literals(Inequalities.joined([Inequalities(*own.arrays()) for own in found]))

        def holds(witness: Witness) -> bool:
            kept = np.array(witness, int) == self.kept
            return not count_induced(graph, kept, kept)[1]

        loops = short[:, 0] == short[:, 1]
        listed = [Inequalities.of_matrix(removed[own]) for own in (short[loops, :1], short[~loops])]
        return replace(encoding.plus(listed).only_if(holds), separate=separate)


def is_feedback(instance: Instance) -> bool:
    """Is it a feedback vertex set as `feedback_rules` leaves it? No vertex then has to be in it."""
    if instance.shape != {Acyclic} or (rule := instance.get(Acyclic)).kept:
        return False
    objective, has_loops = instance.objective, any(u == v for u, v in rule.short_cycles)
    is_plain = objective.amounts == (0, 1) and min(objective.losses, default=0) > 0
    return is_plain and not has_loops and not instance.included


def multi_degrees(instance: Instance) -> NDArray[Any]:
    short = instance.get(Acyclic).short_ends.ravel()
    return instance.graph.degrees + np.bincount(short, minlength=instance.vertices)
