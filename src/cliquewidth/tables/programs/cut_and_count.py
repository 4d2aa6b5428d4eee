"""Connected sets by Cut&Count (Cygan et al. 2011), on the tables of a rule.

This is the paper's program for Connected Vertex Cover (Section 6.4) and Connected Dominating Set
(Section 6.5). Its states, and what the operations do to them, are those of `colors/states.py`.

The chosen vertices take one of two colours, left and right, with no edge between them. A set with c
components has 2^c such cuts. Mark one vertex on the left, and each choice of it leaves 2^(c-1). So
in a field of characteristic two, only connected sets are left in the sum over all marked cuts.

Each vertex gets two random elements of GF(2^64): x for being chosen, and y for being marked. The
sum over the sets of size s is then a polynomial of degree s + 1 in these, in which no two sets
cancel. It is zero by chance with probability (s + 1) / 2^64 at most (Schwartz and Zippel). One run
has all sizes, as the powers of a variable z. The random elements take the place of the paper's
isolating weights, and the mark that of its fixed vertex, which would take one run for each guess.

Only the lowest powers matter. An entry keeps a number of terms that doubles until the sum shows a
set, and cpp/tables/programs/cut_and_count.hpp finds that set in about three more runs.
"""

import hashlib
from dataclasses import replace

import numpy as np

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.model.host import edge_count
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import domains_of
from cliquewidth.tables.programs.colors.cost import ColorRecurrence
from cliquewidth.tables.programs.colors.states import States
from cliquewidth.tables.recurrence import EntryFormat, Estimate

_LEFT, _RIGHT, _OUT, _FAR = range(4)

# 6 states for a group, which holds one or two of the colours.
_COVER = States(3, ((_LEFT, _RIGHT), (_OUT, _OUT)), (), (1, 1, 0), (1, 1, 1))
# 5 states. An unchosen vertex may be "far" if it has no chosen neighbour. A set that leaves some
# vertex undominated is then counted an even number of times.
_DOMINATION = States(
    4, ((_LEFT, _RIGHT), (_LEFT, _FAR), (_RIGHT, _FAR)), (), (1, 1, 0, 0), (1, 1, 1, -1)
)

# Terms double from run to run, so a low start costs at most as much as the last run.
_FIRST_TERMS = 8
_TERM_BYTES = 16
_MOST_VERTICES = 2**24 - 1


class CutAndCount:
    """A smallest connected set that is not empty. There must be one. Its vertices get colour 1."""

    @staticmethod
    def suits(instance: Instance) -> bool:
        """All vertices must cost the same, and the empty set must be no solution."""
        return set(instance.objective.losses) == {1} and edge_count(instance.host) > 0

    def __init__(self, instance: Instance, expected_terms: int = _FIRST_TERMS) -> None:
        vertices, rule = instance.vertices, _DOMINATION if instance.rule.needs else _COVER
        if vertices > _MOST_VERTICES:
            raise LimitError(f"Cut&Count keeps its error bound up to {_MOST_VERTICES:,} vertices.")
        entries = EntryFormat(_TERM_BYTES * expected_terms, traced=True, circuits=True)
        domains = domains_of(instance, rule.origins, rule.signs)
        self.recurrence = ColorRecurrence(rule, entries, domains)
        self.error_bound = (vertices + 1) / 2**64
        self._vertices = vertices

    def run(self, estimate: Estimate, control: Control, portable: bool = False) -> _native.Optimum:
        stream = hashlib.shake_128(control.next_seed().to_bytes(8)).digest(16 * self._vertices)
        random, terms = np.frombuffer(stream, "<u8").tolist(), _FIRST_TERMS
        while True:
            terms = min(terms, self._vertices + 1)
            growth = max(1, _TERM_BYTES * terms / self.recurrence.entries.bytes)
            job = replace(estimate, memory=estimate.memory * growth).job(0, control)
            found = _native.cut_and_count(job, self.recurrence.rule.native, random, terms, portable)
            if found.cost is not None:
                return found
            if terms > self._vertices:
                raise AssertionError("Cut&Count has missed every solution")
            terms *= 2
