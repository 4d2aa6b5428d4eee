"""Hamiltonian Cycle, on systems of disjoint paths (the paper's Section 5.3).

The auxiliary multigraph of a path system has the labels as vertices, and an edge for the two ends
of each path. Systems whose multigraphs have the same degrees and the same components represent each
other (Bergougnoux, Kanté and Kwon 2020). So a state says how many ends each label has free, and
which labels are connected.

A new vertex is a path with two free ends. A union or a relabel adds the ends, and merges the
components. A join takes any number of ends from both its labels, and connects them. A component
that has no free end left must be the whole graph. The edges taken then form one or more cycles. Two
ends that were free in one label can trade partners, which merges their cycles, and as all ends are
connected through labels, such trades leave one cycle.
"""

from typing import Any

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.model.constraints.route import is_plain_cycle
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import NO_DOMAINS
from cliquewidth.tables.program import Optimizer, Optimizers, Program
from cliquewidth.tables.programs.free_ends import FreeEnds
from cliquewidth.tables.programs.tours import Tours, most_cycles
from cliquewidth.tables.recurrence import CountingRecurrence, EntryFormat, Estimate, Floats
from cliquewidth.tables.sparse.counts import SparseCounts

# The states that a table keeps in the first run with a sample. Each later run keeps four times as
# many, so a lower start only adds a cheap run.
_FIRST_BEAM = 48


class Cycles(Program):
    """Without weights. A solution lists all vertices in the order of the cycle."""

    goals = ("one", "count")

    suits = staticmethod(is_plain_cycle)

    def optimizers(self, ceiling: int | None) -> Optimizers:
        return [PathSystems(self)]

    def traced(self, found: _native.Optimum) -> tuple[Witness, int]:
        return found.cycle, 0

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        return SparseCounts(CountedPathSystems(self), 1, entries, NO_DOMAINS)

    def for_slices(self) -> Program | None:
        return Tours(self.instance.with_edges_listed().bare)

    @property
    def _most(self) -> int:
        return most_cycles(self.instance.graph)

    @property
    def _identity(self) -> list[Any]:
        return [(0,), *super()._identity[1:]]  # Its tables have one colour.


class PathSystems(FreeEnds, Optimizer):
    """A cycle through all vertices, of which there must be three or more."""

    counter_range = 2
    bases = (3, 3)
    compatible_share = 0.55

    def states_per_label(self, extents: _native.Extents) -> Floats:
        """The numbers of free ends that it can have, and a share for the components."""
        sizes, reaches, below = extents.sizes(), extents.reaches(), extents.joined()
        most = np.minimum(2 * sizes - extents.forced_below(), np.minimum(2, sizes) * reaches)
        least = np.maximum(extents.forced(), np.where(below > 0, 2 - below, 0))
        states: Floats = 1.2 * (1 + most - least)
        return states

    def find(self, job: _native.Job) -> _native.Optimum:
        return _native.find_cycle(job, 0)

    def find_quickly(self, on: Estimate, control: Control, work: float) -> _native.Optimum | None:
        """Runs that keep only a sample of each table, and ever larger ones.

        A graph with many cycles mostly keeps one, and any cycle is an answer. If no table had to be
        cut down, the run was a whole one.
        """
        beam, end = _FIRST_BEAM, control.monitor.work + work
        while self.tuned and control.monitor.work < end and beam < control.memory // 1000:
            with control.allowing(end - control.monitor.work):
                found = _native.find_cycle(
                    on.job(self.entries.bytes, control, tentative=True), beam
                )
            if found.finished:
                return found
            beam *= 4
        return None


class CountedPathSystems(PathSystems):
    """A state of groups stands for path systems that differ in their number of completions."""

    allows_groups = False

    def counting_space(self) -> _native.StateSpace:
        return _native.path_system_space(None)
