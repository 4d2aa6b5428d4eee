"""Max Coverage as colours: a vertex is chosen, covered by a chosen neighbour, or neither."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, bicliques_of, names_of
from cliquewidth.programs.colors.rule import Rule
from cliquewidth.programs.colors.space import ColorSpace

UNCOVERED, CHOSEN, COVERED = range(3)
COVERAGE = Rule(
    (0, 1, 2), (1, 1, 1), ((UNCOVERED, CHOSEN), (CHOSEN, UNCOVERED)), ((COVERED, CHOSEN),)
)


@dataclass(frozen=True)
class CoverageSpace(ColorSpace):
    """Chosen and covered vertices count for the value, but only the chosen ones for the size."""

    @property
    def amounts(self) -> tuple[int, ...]:
        return 0, 1, 0

    @property
    def cost_per_size(self) -> int:
        return 0


def coverage_colors(instance: Instance, chosen: Sequence[int]) -> Witness:
    """From the numbers of the chosen vertices."""
    colors = np.full(len(names_of(instance)), UNCOVERED)
    colors[chosen] = CHOSEN
    if isinstance(instance, Graph):
        colors[instance.edges[colors[instance.edges[:, ::-1]] == CHOSEN]] = COVERED
    else:
        colors[np.array(bicliques_of(instance).around(colors.tolist()), bool)] = COVERED
    colors[chosen] = CHOSEN
    found: list[int] = colors.tolist()
    return found
