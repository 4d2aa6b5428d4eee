"""Colourings up to renaming the colours: as colour classes (the paper's Section 6.2).

A state is what Kobler and Rotics (2003) call a record. It says of each set of labels how many
colours occur on exactly those labels. A new vertex is a class of its own. A union gives colours of
its two sides the same name in every way, a relabel merges sets of labels, and a join keeps the
records in which no colour is on both labels. For terminals, a record is a partition into classes.

The paper takes the least total over all records, with a spare label that keeps every colour in
sight. Here the total q is fixed, the colours on no label are whatever is left of it, and one run is
made for each q that is tried. Each has at most n^(2^k) records in a table.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import NO_DOMAINS
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.recurrence import EntryFormat, Estimate, Floats
from cliquewidth.tables.semirings.modular import from_residues, primes_above
from cliquewidth.tables.semirings.residues import Answer, InLanes, points_of
from cliquewidth.tables.sparse.counts import SparseCounts
from cliquewidth.tables.sparse.optima import SparseRecurrence


class ColorClasses(SparseRecurrence):
    """With `prune`, a record is dropped if another puts each of its colours on fewer labels."""

    def __init__(self, colors: int, prune: bool) -> None:
        self._colors, self._prune = colors, prune
        self.compatible_share = 1 / min(colors, 3)

    @property
    def bases(self) -> tuple[float, float]:
        return min(max(self._colors, 2), 4), min(max(self._colors, 2), 5)

    def log_bounds(self, plan: Plan, control: Control) -> Floats:
        """The i-th terminal takes a colour in use or a new one, and about half are in use."""
        choices = np.minimum(1 + np.arange(plan.width + 1) / 2, self._colors)
        logs: Floats = np.cumsum(np.log(choices))[np.maximum(plan.terminals - 1, 0)]
        return logs + plan.groups * math.log(self.bases[1])

    def find(self, job: _native.Job) -> _native.Optimum:
        return _native.find_color_classes(job, self._colors, self._prune)

    def counting_space(self) -> _native.StateSpace:
        return _native.color_class_space(self._colors)


class _ClassCount(InLanes[Answer]):
    """An entry counts the colourings, once the colours on labels have been given distinct names.

    Lane i counts with `first + i // len(primes)` colours, and none with more than `most`.
    """

    def __init__(self, vertices: int, most: int, first: int, points: int, bound: int) -> None:
        self._blocks = self._most = max(min(most, vertices), 1)
        self._first, self._primes = first, primes_above(bound)
        entries = EntryFormat(lanes=points * len(self._primes))
        self.recurrence = SparseCounts(ColorClasses(self._most, False), 0, entries, NO_DOMAINS)

    @property
    def identity(self) -> list[Any]:
        return ["records", self._most, f"{self._first:x}"]

    def residues(self, lanes: range, estimate: Estimate, control: Control) -> list[int]:
        plan = estimate.plan
        if not plan.groups.any():
            self._blocks = min(self._most, plan.width + 1)
        return super().residues(lanes, estimate, control)

    def values(self, lanes: range) -> _native.Counts:
        points, weights = points_of(lanes, self._primes), []
        for j in range(self._blocks + 1):
            inverse = {p: pow(j or 1, -1, p) for p in self._primes}
            weights += [j] * len(points) + [inverse[p] for _, p in points]
            weights += [(self._first + x - j) % p for x, p in points]
        return _native.residues([p for _, p in points], weights)


class ColoringCount(_ClassCount[int]):
    def __init__(self, vertices: int, colors: int) -> None:
        super().__init__(vertices, colors, colors, 1, colors**vertices)

    def finish(self, residues: Sequence[int], control: Control) -> int:
        return from_residues(self._primes, residues)[0]


class ChromaticPolynomial(_ClassCount[list[int]]):
    """Its answer is the sizes of the coefficients, whose signs alternate."""

    def __init__(self, vertices: int, bound: int) -> None:
        super().__init__(vertices, vertices, 0, vertices + 1, bound)

    def finish(self, residues: Sequence[int], control: Control) -> list[int]:
        primes, modulus = self._primes, math.prod(self._primes)
        signed = from_residues(primes, _native.interpolate(primes, residues, control.monitor))
        return [c * (-1) ** (len(signed) - 1 - k) % modulus for k, c in enumerate(signed)]
