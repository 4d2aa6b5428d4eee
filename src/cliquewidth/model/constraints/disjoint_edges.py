"""No two edges of the set share an end: it is a matching."""

from dataclasses import dataclass

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.units import counted


@dataclass(frozen=True)
class DisjointEdges(Constraint):
    perfect: bool  # Must each vertex have one?

    separable = True

    def check(self, instance: Instance, witness: Witness) -> None:
        counts = np.bincount(np.array(witness, int).ravel(), minlength=instance.vertices)
        if (counts > 1).any():
            (name,) = instance.named(int(counts.argmax()))
            raise InvalidSolution(f"{name} is on two edges of the set.")
        if self.perfect and not counts.all():
            (name,) = instance.named(int(counts.argmin()))
            raise InvalidSolution(f"{name} is on no edge of the set.")

    def largest(self, vertices: int) -> float:
        return vertices // 2


def matching_sizes(instance: Instance) -> range:
    perfect = instance.get(DisjointEdges).perfect
    return instance.sizes[(instance.vertices + 1) // 2 :] if perfect else instance.sizes


def too_few_edges(instance: Instance, most: int) -> str:
    """Why there is no solution, if no matching has more edges."""
    if not instance.get(DisjointEdges).perfect:
        return f"no matching has more than {counted(most, 'edge')}"
    left = counted(instance.vertices - 2 * most, "vertex", "vertices")
    return f"every matching leaves out {left} or more"
