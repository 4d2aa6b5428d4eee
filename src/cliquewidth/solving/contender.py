"""A subsolver that takes turns in a schedule, and its share of the time."""

from collections.abc import Iterator
from dataclasses import dataclass

from cliquewidth.methods.method import Subsolver
from cliquewidth.runtime.control import SECOND

# The share of a method that gains nothing is halved after so much work, and has a floor.
_PATIENCE, LEAST_SHARE = SECOND // 10, 0.1
# A search that leads gets so many times its share.
_SHARE_IF_LEADING = 4


@dataclass(eq=False)
class Contender:
    subsolver: Subsolver
    turns: Iterator[None]
    leads: bool
    clock: float = 0
    spent: int = 0
    gained_at: int = 0

    @property
    def share(self) -> float:
        if self.leads:
            return self.subsolver.share * _SHARE_IF_LEADING
        if not self.subsolver.fades:
            return self.subsolver.share
        idle = (self.spent - self.gained_at) / (self.gained_at + _PATIENCE)
        return self.subsolver.share * max(1 / (1 + idle), LEAST_SHARE)
