"""What a user would run instead. OR-Tools and HiGHS cannot share a process, so import only one."""

from typing import NamedTuple


class Attempt(NamedTuple):
    """What a solver has after a time limit. The value is None if it has no solution."""

    value: float | None
    bound: float | None
    proved: bool
    proof: str | None = None  # The method, if the solver tells.
