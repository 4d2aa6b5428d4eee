"""The number of vertices or edges in the set."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.inequalities import Inequalities

if TYPE_CHECKING:
    from cliquewidth.model.encoding import Encoding
    from cliquewidth.model.fixing import Fixing
    from cliquewidth.model.instance import Instance


@dataclass(frozen=True)
class Size(Constraint):
    """It comes last among the constraints. In tables, each state has one entry for each size."""

    wanted: range  # In ascending order. It may reach beyond the sizes that there are.

    can_fix = True
    row_kind = "inequalities"

    def check(self, instance: Instance, witness: Witness) -> None:
        if (size := size_of(instance, witness)) not in (sizes := self.wanted):
            is_one = sizes.start + sizes.step >= sizes.stop > sizes.start
            wanted = sizes.start if is_one else f"in {sizes}"
            raise InvalidSolution(f"The size of the set is {size:,}, and it must be {wanted}.")

    def fixed(
        self, fixing: Fixing, colors: NDArray[Any], allowed: dict[int, frozenset[int]]
    ) -> Constraint:
        """The fixing itself takes off the size that it has decided."""
        return self

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        chosen, sizes = encoding.has[:, 1], instance.sizes
        least = np.array([sizes[0], len(chosen) - sizes[-1]])
        rows = Inequalities.of_literals([len(chosen)] * 2, [chosen, -chosen], least)
        return encoding.plus([rows]).only_if(lambda found: size_of(instance, found) in sizes)


def size_of(instance: Instance, witness: Witness) -> int:
    return len(witness) if instance.on_edges else list(witness).count(1)
