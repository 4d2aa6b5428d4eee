"""A run as numbered pieces that do not depend on each other. They can be pickled."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Generic

from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.tables.recurrence import VECTOR_LANES, Estimate
from cliquewidth.tables.semirings.residues import Answer, InLanes

# A piece is to be worth sending to a worker and recording, but there should be enough to share.
_WORTHWHILE, _ENOUGH = SECOND // 2, 16


class Pieces(ABC, Generic[Answer]):
    """Piece i covers `per_piece` of the `units` from i * `per_piece` on. Its result is integers.

    Checkpoints hold these results, so their meaning is part of that format.
    """

    unit: str  # What people call one.
    sliced: list[int]
    order: list[int]  # Of the vertices that slices leave.

    def __init__(self, units: int, work: float, memory: float) -> None:
        """The work is that of all, and the memory that of one."""
        self.units, self.work, self.memory = units, work, memory
        worthwhile = math.ceil(_WORTHWHILE * units / max(work, 1))
        self.per_piece = max(min(worthwhile, units // _ENOUGH), 1)

    @property
    def count(self) -> int:
        return -(-self.units // self.per_piece)

    def covered(self, piece: int) -> range:
        return range(self.units)[piece * self.per_piece : (piece + 1) * self.per_piece]

    @abstractmethod
    def run(self, piece: int, control: Control) -> list[int]: ...

    @abstractmethod
    def finish(self, results: Iterable[list[int]], control: Control) -> Answer:
        """It is given the results in order, and may stop early."""


class LanePieces(Pieces[Answer]):
    """A result is the residues of its lanes."""

    unit = "residue"

    def __init__(self, computation: InLanes[Answer], estimate: Estimate) -> None:
        super().__init__(
            computation.recurrence.lanes, estimate.work, estimate.memory * estimate.lanes
        )
        self.sliced, self.order, self._task, self._estimate = [], [], computation, estimate
        if self.units >= 2 * VECTOR_LANES:
            self.per_piece += -self.per_piece % VECTOR_LANES

    def run(self, piece: int, control: Control) -> list[int]:
        return self._task.residues(self.covered(piece), self._estimate, control)

    def finish(self, results: Iterable[list[int]], control: Control) -> Answer:
        return self._task.finish([residue for result in results for residue in result], control)
