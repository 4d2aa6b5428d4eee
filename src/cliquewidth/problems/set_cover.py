from dataclasses import dataclass

from cliquewidth.problems.hitting_set import OnSets


@dataclass(frozen=True)
class SetCover(OnSets):
    """The fewest, or cheapest, of the given sets that together have all their elements.

    In place of a graph it takes a dict of sets, a list of them, or the path of a file of
    OR-Library. A solution has their keys: for a list those count from 0, and in a file from 1.

    >>> sorted(solve(SetCover(), {"a": {1, 2, 3}, "b": {3, 4}, "c": {4, 5}}).solution)
    ['a', 'c']

    Args:
        weight: A mapping or a function from keys to costs. Without it, a file gives its own.
    """

    name = "set-cover"
    _chooses_sets = True
    _complaint = "{} is in none of the chosen sets."
