"""The ends of each edge differ, and all colours are alike."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.host import Host, bicliques_of, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import Objective
from cliquewidth.model.rule import MAX_COLORS, Pairs


@dataclass(frozen=True)
class Distinct(Constraint):
    """With q colours. If that is None, there may be any number, which is the cost."""

    q: int | None
    # Does it stand for one step of the search for the fewest colours?
    is_step: bool = False

    complaint: ClassVar[str] = "{} and {} are adjacent, and have the same colour."

    @property
    def separable(self) -> bool:  # type: ignore[override]
        return self.q is not None

    @property
    def rule(self) -> tuple[Pairs, Pairs] | None:
        return (
            None if self.q is None else (tuple((c, c) for c in range(min(self.q, MAX_COLORS))), ())
        )

    def check(self, instance: Instance, witness: Witness) -> None:
        number = {color: c for c, color in enumerate(set(witness))}
        if clash := _first_clash(instance.host, [number[color] for color in witness]):
            raise InvalidSolution(self.complaint.format(*instance.named(*clash)))

    def check_rows(self, instance: Instance, rows: Rows) -> None:
        if self.q is None:
            return super().check_rows(instance, rows)
        ForbiddenPairs(instance.rule.forbidden, self.complaint).check_rows(instance, rows)

    def cost(self, instance: Instance, witness: Witness) -> int:
        return len(set(witness)) if self.q is None else 0

    @property
    def is_priced(self) -> bool:
        return self.q is None

    def to_beat(self, instance: Instance, cost: float) -> int:
        """With how many colours a colouring would be news."""
        return int(min(cost, instance.vertices + 1)) - 1 if self.q is None else self.q

    def bound_without(self, q: int) -> float:
        """What follows for the cost if q colours do not suffice."""
        return q + 1 if self.q is None else math.inf


def colorings(host: Host, q: int | None, is_step: bool = False) -> Instance:
    objective = Objective.free(min(q or 1, MAX_COLORS), len(names_of(host)))
    return Instance(host, "colors", objective, (Distinct(q, is_step),))


def is_coloring(instance: Instance) -> bool:
    """Does every renaming of the colours turn a solution into another?"""
    return instance.is_just(Distinct) and not instance.allowed


def _first_clash(host: Host, coloring: list[int]) -> Sequence[int] | None:
    if isinstance(host, Graph):
        ends = np.array(coloring, np.int32)[host.edges]
        return host.edges[ends[:, 0] == ends[:, 1]][:1].ravel().tolist() or None
    graph = bicliques_of(host)
    for v, seen in enumerate(graph.around([1 << color for color in coloring])):
        if seen >> coloring[v] & 1:
            return v, next(w for w in graph.neighbors(v) if coloring[w] == coloring[v])
    return None
