"""The lowest costs that solutions have, and the number of solutions of each."""

import math

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import show_bytes
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import LANE_BYTES, EntryFormat, Estimate
from cliquewidth.tables.semirings.modular import from_residues, primes_above

_COST_BYTES = 16
# What Python takes for a level of the answer, and for each of its residues on the way.
BYTES_PER_LEVEL, _BYTES_PER_RESIDUE = 400, 50
# How many levels there are is not known beforehand. A run has room for so many, and ends as soon as
# they do not suffice. The next has so many times the room.
_FIRST_ROOM, _GROWTH = 256, 8


def too_many_levels(known: int, control: Control) -> LimitError:
    return LimitError(
        f"Tables with {known:,} or more distinct values do not fit in the memory limit of "
        f"{show_bytes(control.memory)}. Ask for only the best few levels, or round the weights."
    )


class Levels:
    """An entry lists its `wanted` lowest costs, or all (cpp/tables/semirings/levels.hpp)."""

    def __init__(self, program: Program, wanted: int | None) -> None:
        self._objective, self._primes = program.instance.objective, primes_above(program.most)
        self._wanted = int(
            min(wanted or math.inf, program.instance.dearest + 1, max(program.most, 1))
        )
        self._level_bytes = _COST_BYTES + LANE_BYTES * len(self._primes)
        self.recurrence = program.recurrence(
            EntryFormat(min(self._wanted, _FIRST_ROOM) * self._level_bytes)
        )

    def run(self, estimate: Estimate, control: Control) -> dict[int, int]:
        job, objective, primes = estimate.job(0, control), self._objective.native(), self._primes
        room, per_level = _FIRST_ROOM, BYTES_PER_LEVEL + _BYTES_PER_RESIDUE * len(primes)
        while (room := min(room, self._wanted)) * per_level <= control.memory:
            try:
                found = _native.find_levels(
                    job, estimate.state_space, objective, primes, room, room < self._wanted
                )
            except MemoryError:
                if room <= _FIRST_ROOM:
                    raise
                break
            if found:
                return dict(zip(found[0], from_residues(primes, found[1]), strict=True))
            room *= _GROWTH
        raise too_many_levels(room // _GROWTH, control)
