"""The tables of one run as the search for a plan sees them, and the estimate of their cost."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.errors import InputError
from cliquewidth.runtime.control import Control
from cliquewidth.tables.domains import NO_DOMAINS
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.tiling import Tiling

Floats: TypeAlias = NDArray[np.float64]
Answer_co = TypeVar("Answer_co", covariant=True)

MAX_STATES = 2**32
NO_CEILING = 2**127
# Keeps the sizes of hopeless tables within floating point.
_MAX_LOG_SIZE = 600
# Tables that are kept for the way back need not be made twice, so this trades memory for time. The
# benchmark's study `memory` shows the one, and `scale` the other.
_CHECKPOINT_BYTES, _BYTES_PER_STEP = 2**26, 2**12
_FEWEST_CHECKPOINTS, _MOST_CHECKPOINTS = 3, 12
# Counts are made in several passes sooner than take more memory than this. It is a choice, not a
# measurement: each further pass repeats the work on the states, but not that on the entries.
_COMFORTABLE_BYTES = 2**28
# Dense tables have hardly any work on their states, and run up to three times as fast in the cache.
CACHE_BYTES = 2**23
VECTOR_LANES = 8
LANE_BYTES = 4
# The bytes of the gates that lead to one state, and how many times as long a run through gates, or
# backwards, takes. They only steer the search. The study `questions` times such runs.
_GATE_BYTES, _GATE_SLOWDOWN = 120, 6
_PULL_SLOWDOWN = 4


class SizeLimit(NamedTuple):
    """A limit on the size of solutions, for which each state has one entry for each size."""

    amounts: tuple[int, ...]  # What each colour adds to the size.
    allowed: tuple[bool, ...]  # For each size up to the largest.


@dataclass(frozen=True)
class EntryFormat:
    """How an element of the semiring is stored, and what else a run keeps for each state."""

    bytes: int = 0  # Besides the lanes.
    lanes: int = 0  # Residues, in one pass or several.
    traced: bool = False  # Is there a way back through the tables?
    circuits: bool = False  # Are the steps written down as gates?
    relative: bool = False  # Will one byte do beside an offset, if all tables are dense?
    pulled: bool = False  # Has each table an outside? Dense colour tables need no gates for that.
    size_limit: SizeLimit | None = None

    @classmethod
    def reversible(cls, bytes: int, lanes: int = 0) -> "EntryFormat":
        """For a run that goes back down through the tables, in any semiring."""
        return cls(bytes, lanes, traced=True, circuits=True, pulled=True)

    @property
    def sizes(self) -> int:
        return len(self.size_limit.allowed) if self.size_limit else 1

    def on(self, plan: Plan) -> "EntryFormat":
        """As they are on this plan, in tables that are dense where it is."""
        if self.pulled:
            return replace(self, circuits=not plan.dense.all())
        if not self.relative:
            return self
        return replace(self, bytes=1) if plan.dense.all() else replace(self, relative=False)

    def held(self, lanes: int) -> int:
        entries = (self.bytes + LANE_BYTES * lanes) * (1 + self.pulled) * self.sizes
        return entries + _GATE_BYTES * self.circuits * (1 if self.pulled else self.sizes)

    @property
    def slowdown(self) -> int:
        return _GATE_SLOWDOWN if self.circuits else _PULL_SLOWDOWN if self.pulled else 1

    def lanes_per_pass(
        self,
        memory: Callable[[int], float],
        control: Control,
        comfortable: int = _COMFORTABLE_BYTES,
    ) -> int:
        """`memory` gives the bytes of a run with so many lanes."""
        if self.lanes <= 1:
            return self.lanes
        per_lane = max(memory(2) - (least := memory(1)), 1)
        possible = 1 + max(0.0, control.memory / 2 - least) / per_lane
        lanes = int(min(possible, max(comfortable / per_lane, VECTOR_LANES)))
        if lanes >= self.lanes:
            return self.lanes
        return lanes - lanes % VECTOR_LANES if lanes > VECTOR_LANES else lanes


@dataclass(frozen=True)
class Estimate:
    plan: Plan
    recurrence: "Recurrence"
    work: float
    memory: float  # The least with which it can run.
    largest: float  # Bytes of the largest table.
    states: float  # Of the table that has most.
    guessed: bool = False  # Are the sizes extrapolated?
    lanes: int = 0  # Per pass.
    found: _native.Optimum | None = None  # The answer, if a trial run came to its end.

    def fits(self, control: Control) -> bool:
        states = self.states * self.recurrence.entries.sizes
        return self.memory <= control.memory and states <= MAX_STATES

    def rank(self, control: Control) -> float:
        """Any plan that fits comes before any that does not, and a guess is taken with caution."""
        work = self.work * (3 if self.guessed else 1)
        return work if self.fits(control) else work * 1e20

    def after_trial(self, spent: float, effort: float, control: Control) -> "Estimate":
        """A trial has not come to its end. If it had work left, it ran out of memory."""
        memory = self.memory if spent >= effort else max(self.memory, 2 * control.memory)
        return replace(self, work=max(self.work, 2 * spent), memory=memory)

    @property
    def state_space(self) -> _native.StateSpace:
        recurrence = self.recurrence
        assert isinstance(recurrence, CountingRecurrence)
        if (limit := recurrence.entries.size_limit) is None:
            return recurrence.state_space(self.plan)
        amounts = [limit.amounts[origin] for origin, _ in recurrence.signed_colors]
        return _native.sized_space(recurrence.state_space(self.plan), amounts, limit.allowed)

    def _checkpoint_bytes(self) -> float:
        """The way back makes again what it has not kept. A long stretch of wide steps needs more
        checkpoints than one peak does, and a long plan needs them in proportion to its steps."""
        per_terminal, per_group = np.log(self.recurrence.bases)
        logs = self.plan.terminals * per_terminal + self.plan.groups * per_group
        stretch = float(np.exp(logs - logs.max()).sum())
        tables = min(max(stretch**0.5 / 2, _FEWEST_CHECKPOINTS), _MOST_CHECKPOINTS)
        return max(_CHECKPOINT_BYTES, _BYTES_PER_STEP * len(self.plan), tables * self.largest)

    def job(
        self, entry_bytes: int, control: Control, tentative: bool = False, traced: bool = True
    ) -> _native.Job:
        room = max(control.memory - self.memory, 0) / 2 + 3 * self.largest
        spare = min(room, self._checkpoint_bytes(), control.memory / 2)
        plan, domains = self.plan.native, _native.Domains(*self.recurrence.domains)
        return _native.Job(
            plan,
            entry_bytes,
            int(spare),
            control.resources,
            control.monitor,
            tentative,
            domains,
            traced,
        )


class Recurrence(ABC):
    """Predicts the time and memory of its tables on a plan."""

    entries = EntryFormat(1, traced=True)
    domains = NO_DOMAINS
    # If groups hold counters: by how much each vertex can raise one.
    counter_range = 0
    # Do the states of a terminal depend on how many of its edges are made?
    edges_matter = False
    # Does it split groups into disjoint classes, even without such counters?
    needs_classes = False
    # Must the groups be disjoint, and no edge be made twice?
    irredundant = False
    # Is a trial the run itself, so that one that comes to its end has the answer?
    trials_answer = False
    # Is a long run on terminals cut into branches, each of which gets a search of its own?
    branches = False

    @property
    @abstractmethod
    def bases(self) -> tuple[float, float]:
        """By about what factor one more terminal enlarges a table, and one more group."""

    @property
    def lanes(self) -> int:
        return self.entries.lanes

    @property
    def allows_groups(self) -> bool:
        return True

    def can_run(self, plan: Plan) -> bool:
        return self.allows_groups or not plan.groups.any()

    @property
    def prefers_terminals(self) -> bool:
        """Is a terminal cheaper than a group of one vertex?"""
        return True

    @abstractmethod
    def predict(self, plan: Plan, control: Control) -> Estimate:
        """The cost as the shape of the plan tells it. Raises `TooWide` if the plan is unusable."""

    def score(self, plan: Plan, control: Control) -> float:
        """Ranks plans with groups for the search. Lower is better."""
        return self.predict(plan, control).work

    @property
    def pairing(self) -> float:
        """A union may try so many pairs: the larger table's states, times the other's to this
        power. It is 0 if a state meets only a few."""
        return 0

    def needs_trial(self, plan: Plan) -> bool:
        """Do the sizes of its tables depend on more than its shape?"""
        return False

    def measure(self, plan: Plan, control: Control, effort: float) -> Estimate:
        """The cost as a trial run finds it, within about so much work."""
        return self.predict(plan, control)

    def judge_given(self, plan: Plan, control: Control, effort: float) -> Estimate:
        """The cost of the plan of an expression, which no search will improve."""
        return self.measure(plan, control, effort)


class CountingRecurrence(Recurrence):
    """It has exactly one run of states for each solution, so that any semiring fits it."""

    @abstractmethod
    def state_space(self, plan: Plan) -> _native.StateSpace: ...

    @property
    @abstractmethod
    def signed_colors(self) -> list[tuple[int, int]]:
        """For each colour of the tables: the problem's colour that it stands for, and its sign."""


class Computation(Protocol[Answer_co]):
    """A program evaluated in a semiring.

    It names its recurrence before there is a plan, so that the search knows what to look for.
    """

    @property
    def recurrence(self) -> Recurrence: ...

    def run(self, estimate: Estimate, control: Control) -> Answer_co: ...


def entry_bytes(most: int) -> int:
    """The narrowest entry in which two costs up to `most` add without overflow."""
    for size in (1, 2, 4, 8, 16):
        if most < 2 ** (8 * size - 1) - 1:
            return size
    raise InputError("The values of solutions span more than the limit of 37 digits.")


def peak_bytes(
    plan: Plan, tables: Floats, traced: bool = True, tiling: Tiling | None = None
) -> tuple[float, float]:
    """The least memory for a run whose tables take so many bytes, and the largest of them."""
    tables = np.where(tiling.firsts < 0, 0, tables) if tiling else tables
    around = 1.5 * sum(plan.at_operands(tables), np.zeros(1))
    if tiling:
        around = np.where(tiling.firsts < 0, 0, around[tiling.firsts]) + 2 * tiling.tile_bytes
    largest = float(tables.max())
    # The way back needs a few checkpoints, or it would start from the leaves at every step.
    kept = 3 * largest if traced else 0
    return float((tables + around).max()) + kept, largest


def exp(logs: NDArray[Any]) -> Floats:
    sizes: Floats = np.exp(np.minimum(logs, _MAX_LOG_SIZE))
    return sizes
