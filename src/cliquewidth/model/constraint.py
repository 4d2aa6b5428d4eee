"""What every kind of constraint provides. Each kind is a file in `constraints/`."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeAlias

from numpy.typing import NDArray

from cliquewidth.graphs.forms import Rows, Witness
from cliquewidth.model.host import Host
from cliquewidth.model.rule import Pairs

if TYPE_CHECKING:
    from cliquewidth.model.encoding import Encoding
    from cliquewidth.model.fixing import Fixing
    from cliquewidth.model.instance import Instance

# What the rows of a constraint are: all clauses, listed inequalities that bound the cost by
# themselves, or mostly rows that have to be separated.
RowKind: TypeAlias = Literal["clauses", "inequalities", "separated"]


class Constraint(ABC):
    """A frozen dataclass. Only `check` is a must: each other member opens further methods to it."""

    # Does it hold in a graph just if it holds in each component?
    separable: ClassVar[bool] = False
    # None if it has no `encode`.
    row_kind: ClassVar[RowKind | None] = None
    # Does its `encode` make the variables too, and their costs?
    has_own_variables: ClassVar[bool] = False
    # Does it give `fixed`?
    can_fix: ClassVar[bool] = False
    # False if the tables count items that are no part of the size, or costs that are not by item.
    keeps_sizes: ClassVar[bool] = True

    @abstractmethod
    def check(self, instance: Instance, witness: Witness) -> None:
        """Raises `InvalidSolution` with the place where it fails. It uses no table."""

    def check_rows(self, instance: Instance, rows: Rows) -> None:
        """The same for many colourings."""
        for row in rows.tolist():
            self.check(instance, row)

    def on(self, vertices: Sequence[int], part: Host) -> Constraint:
        """The constraint in a part with these vertices. It differs only if it names any."""
        return self

    @property
    def rule(self) -> tuple[Pairs, Pairs] | None:
        """If it is no more than forbidden pairs and needs: those. They are its states in tables."""
        return None

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        """The encoding with its rows added. None if they would not fit in memory."""
        return None

    def fixed(
        self, fixing: Fixing, colors: NDArray[Any], allowed: dict[int, frozenset[int]]
    ) -> Constraint:
        """What is left of it once some vertices have these colours, or raises `Infeasible`.

        It may narrow what is `allowed` to the vertices of the rest.
        """
        raise NotImplementedError

    def largest(self, vertices: int) -> float:
        """A bound on the size of solutions."""
        return math.inf

    def cost(self, instance: Instance, witness: Witness) -> int:
        """A constraint may also have a price, from 0 to `dearest`."""
        return 0

    @property
    def is_priced(self) -> bool:
        return self.dearest > 0

    @property
    def dearest(self) -> int:
        return 0

    @property
    def least(self) -> int:
        """The loss that its cost of 0 stands for."""
        return 0
