"""The best solution so far, and what has been proved about the rest."""

import math
from dataclasses import dataclass

from cliquewidth.graphs.forms import Witness


@dataclass
class Incumbent:
    """No solution costs less than the `bound`. An infinite bound says that there is none."""

    witness: Witness | None = None
    cost: float = math.inf  # A whole number, once there is a witness.
    bound: float = 0
    proof: str | None = None  # The method that has proved the bound, as a person would name it.
    reason: str | None = None  # Why there is no solution, if that is plain to see.
    width: int = 0
    largest_table: int = 0
    error_bound: float = 0

    @property
    def closed(self) -> bool:
        return self.bound >= self.cost

    @property
    def ceiling(self) -> int | None:
        return None if self.witness is None else int(self.cost)

    def offer(self, witness: Witness, cost: int) -> None:
        if cost < self.cost:
            self.witness, self.cost = witness, cost

    def prove(self, bound: float, proof: str | None, reason: str | None = None) -> None:
        if bound > self.bound or (bound == self.bound and self.proof is None):
            self.bound, self.proof, self.reason = bound, proof, reason

    def note_tables(self, other: "Incumbent") -> None:
        """Take over what tables have done for a part or a subproblem."""
        self.width = max(self.width, other.width)
        self.largest_table = max(self.largest_table, other.largest_table)
        self.error_bound += other.error_bound
