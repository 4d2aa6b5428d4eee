"""The general program: tables for any constraint network. This is not in the paper.

With terminals, a node has at each step the fewest states that tell its futures apart
(cpp/tables/programs/network/automata.hpp). The tables are arrays with an axis of that length for
each terminal, or lists if a trial shows that few of those states occur. With groups they are lists
(groups.hpp there).
"""

import hashlib
import math
from dataclasses import replace
from functools import cached_property
from typing import Any, cast

import numpy as np

from cliquewidth import _native
from cliquewidth.expressions.expression import Expression
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.host import makes_edges_once
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import ByColor, Prices
from cliquewidth.runtime.control import SECOND, Control, governing_monitor, memory_limit
from cliquewidth.tables.dense import estimate_by_shape
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Optimizer, Optimizers, Program
from cliquewidth.tables.recurrence import (
    NO_CEILING,
    CountingRecurrence,
    EntryFormat,
    Estimate,
    Floats,
    Recurrence,
    entry_bytes,
    exp,
)
from cliquewidth.tables.sparse.optima import estimate_sparse, extrapolate

# Arrays that take less than this for each step are not worth a trial of lists.
_CHEAP_STEP = 60_000
# The trial gets at most this share of the work that the arrays would take.
_SHARE_FOR_TRIAL = 1 / 16
# Where there are only lists, and a trial cannot give the answer, it gets at most this share of the
# least work that any has predicted, or else the second amount. It may always last as long as an
# earlier one, since a shorter trial would replace a good guess with a worse one.
_SHARE_FOR_COUNTS, _LEAST_TRIAL = 1 / 100, 2_000_000
# There is no further trial once one has shown lists to take so many times as long.
_HOPELESS = 30
# Of the pairs of states of a terminal, the share that may meet at a union.
_COMPATIBLE = 0.5
# By this factor, a label is guessed to multiply the sets of a quantifier. A trial corrects that.
_SETS_PER_LABEL = 3


class Networks(Program):
    is_sparse = True  # Its slices keep the plan, as those of sparse tables do.

    @staticmethod
    def suits(instance: Instance) -> bool:
        return instance.has(Network)

    def optimizers(self, ceiling: int | None) -> Optimizers:
        return [CheapestStances(self, ceiling)]

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        return NetworkRecurrence(self.instance, entries)

    @property
    def amounts(self) -> ByColor:
        members = self.instance.get(Network).members
        assert members
        return members

    @property
    def largest(self) -> int:
        return self.amounts.total(max)

    @property
    def _most(self) -> int:
        return self.instance.get(Network).most

    @property
    def _identity(self) -> list[Any]:
        return network_identity(self.instance)


def network_identity(instance: Instance) -> list[Any]:
    network, objective = instance.get(Network), instance.objective
    allowed = hashlib.blake2b(network.stances_in(instance).tobytes(), digest_size=16).hexdigest()
    return [network.structure.digest, allowed, *cast(Prices, objective).table]


class NodePlan(Plan):
    """Its vertices are the nodes of a network. Its `order` is that of the plan that it is from."""

    def __init__(self, native: _native.Plan, given: Plan, is_sparse: bool, room: float) -> None:
        super().__init__(native)
        # The lists are also taken if an array would have more entries than there is room for.
        self.given, self.is_sparse, self.room = given, is_sparse, room
        self.dense &= not is_sparse

    def __reduce__(self) -> tuple[Any, ...]:
        return NodePlan, (self.native, self.given, self.is_sparse, self.room)

    @property
    def order(self) -> list[int]:
        return self.given.order


class NetworkRecurrence(CountingRecurrence):
    edges_matter = True

    def __init__(self, instance: Instance, entries: EntryFormat) -> None:
        network = instance.get(Network)
        assert network.arrangement
        self.entries, self._colors = entries, instance.colors
        self._structure, self._arrangement = network.structure, network.arrangement
        self._allowed = network.stances_in(instance)
        self.needs_classes = self._arrangement.has_groups
        host = instance.host
        self.irredundant = (
            self.needs_classes and isinstance(host, Expression) and not makes_edges_once(host)
        )
        self._lists_are_hopeless, self._least_guess = False, math.inf
        self._longest_trial: float = _LEAST_TRIAL
        self._last: tuple[Plan, Estimate, Floats] | None = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_last": None}

    @property
    def signed_colors(self) -> list[tuple[int, int]]:
        return [(color, 1) for color in range(self._colors)]

    @cached_property
    def bases(self) -> tuple[float, float]:
        structure = self._structure
        counts = np.add.reduceat(self._allowed, structure.starts[:-1], dtype=int)
        stances = float(np.exp(np.log(counts[self._arrangement.planned].clip(1)).mean()))
        per_terminal = max(stances + any(block.counters for block in structure.nodes), 2)
        per_terminal += bool(structure.subgraphs) * 1.5 + _SETS_PER_LABEL * len(
            structure.quantifiers
        )
        return per_terminal, max(structure.offers, 2) ** 1.5 if self.allows_groups else per_terminal

    @property
    def allows_groups(self) -> bool:
        return self._arrangement.has_groups

    def _is_grouped(self, plan: Plan) -> bool:
        return bool(plan.groups.any()) or self._structure.edges is None

    def tables(self, plan: Plan) -> _native.NetworkTables:
        assert isinstance(plan, NodePlan)
        structure = self._structure
        if self._is_grouped(plan.given):
            return _native.NetworkTables(
                structure.unlisted, self._allowed, True, structure.vertices
            )
        dense = _native.NetworkTables(structure.native, self._allowed, False, 0)
        if (
            structure.is_local
            and not plan.is_sparse
            and (
                plan.room == math.inf
                or dense.forecast(plan.native, memory_limit(), governing_monitor())[0].max()
                <= math.log(plan.room)
            )
        ):
            return dense
        return _native.NetworkTables(structure.native, self._allowed, True, 0)

    def state_space(self, plan: Plan) -> _native.StateSpace:
        return _native.network_space(self.tables(plan))

    def predict(self, plan: Plan, control: Control) -> Estimate:
        return self._predicted(plan, control)[0]

    def _predicted(self, plan: Plan, control: Control) -> tuple[Estimate, Floats]:
        """Also the logarithm of the most states of each table."""
        if self._last is None or self._last[0] is not plan:
            found = self._with_groups if self._is_grouped(plan) else self._with_terminals
            self._last = plan, *found(plan, control)
        return self._last[1:]

    def _with_terminals(self, plan: Plan, control: Control) -> tuple[Estimate, Floats]:
        network, (planned, spanning, live, _) = self._structure.native, self._arrangement
        native = _native.network_plan(
            plan.native, network, planned, spanning, live, control.monitor
        )
        tables = _native.NetworkTables(network, self._allowed, False, 0)
        try:
            logs, arcs, runs, terms, members = tables.forecast(
                native, memory_limit(), control.monitor
            )
        except MemoryError:
            raise _native.TooWide from None
        if not self._structure.is_local:
            prepared = NodePlan(native, plan, True, math.inf)
            logs += self._beyond_stances(prepared, members)
            return estimate_sparse(prepared, self, logs, self._compatible, 1.5, control), logs
        prepared = NodePlan(native, plan, False, math.inf)
        estimate = estimate_by_shape(
            prepared, self, control, exp(logs), exp(arcs), exp(runs), exp(terms)
        )
        if not estimate.fits(control):
            prepared.room = max(estimate.states * control.memory / estimate.memory, 1)
        return estimate, logs

    def _with_groups(self, plan: Plan, control: Control) -> tuple[Estimate, Floats]:
        structure, offers = self._structure, max(self._structure.offers, 1)
        classes = plan.with_classes(control)
        prepared = NodePlan(
            _native.with_last_nodes(classes.native, structure.size), plan, True, math.inf
        )
        stances, extents = int(structure.stances[0]), prepared.extents(control)
        # A few vertices have few offers.
        sizes, reaches = (
            np.minimum(offers, 1 + (stances - 1) * own.astype(float))
            for own in (extents.sizes(), extents.reaches())
        )
        further = structure.size - structure.vertices
        logs = prepared.sum_by_step(np.log(sizes * reaches)) + further * math.log(10)
        logs += self._beyond_stances(prepared, prepared.groups + prepared.terminals)
        return estimate_sparse(prepared, self, logs, _COMPATIBLE, 2, control), logs

    def _beyond_stances(self, plan: Plan, members: Any) -> Floats:
        """A guess of the logarithm of the partitions and sets that go with one state."""
        labels = plan.groups + plan.terminals
        partitions = np.maximum(members - 1, 0) * np.log(2.2 + members / 14) * self._sparseness
        sets = labels * math.log(_SETS_PER_LABEL) * len(self._structure.quantifiers)
        return np.asarray(partitions * bool(self._structure.subgraphs) + sets)

    @cached_property
    def _sparseness(self) -> float:
        """The vertices of a dense graph fall into few blocks, if all their edges are links."""
        structure = self._structure
        if structure.edge_nodes or not structure.vertices:
            return 1
        edges = math.inf if structure.edges is None else len(structure.edges)
        return min(1.5 * structure.vertices / max(edges, 1), 1) ** 2

    @property
    def pairing(self) -> float:
        return 0 if self._structure.is_local else 0.8 if self._compatible == 1 else 0.5

    @property
    def _compatible(self) -> float:
        """Vertices with one stance and no counter have only their blocks, of which any may meet."""
        blocks = [
            b for b in self._structure.nodes if (b.nodes[:1] < self._structure.vertices).any()
        ]
        return 1 if blocks and blocks[-1].colors[0].size == 1 else _COMPATIBLE

    def needs_trial(self, plan: Plan) -> bool:
        if isinstance(plan, NodePlan):
            return plan.is_sparse
        return (
            self._is_grouped(plan)
            or not self._structure.is_local
            or plan.width * math.log(self.bases[0]) > math.log(_CHEAP_STEP) / 2
        )

    def measure(self, plan: Plan, control: Control, effort: float) -> Estimate:
        known, logs = self._predicted(plan, control)
        if not known.guessed:
            is_cheap = known.work < _CHEAP_STEP * len(known.plan)
            if known.fits(control) and (is_cheap or self._lists_are_hopeless):
                return known
            effort = min(effort, _SHARE_FOR_TRIAL * known.work) if known.fits(control) else effort
        if not (self._structure.is_local or self.trials_answer):
            effort = min(effort, max(_SHARE_FOR_COUNTS * self._least_guess, self._longest_trial))
            self._longest_trial = max(self._longest_trial, effort)
        listed, start = NodePlan(known.plan.native, plan, True, math.inf), control.monitor.work
        trial = Estimate(listed, self, 0, 0, 0, 0)
        with control.allowing(effort):
            sizes, found = self._try(trial, control)
        if found:
            return replace(trial, found=found)
        is_whole = bool((sizes >= 0).all())
        logs = np.log(sizes + 1) if is_whole else extrapolate(logs, sizes)
        guess = estimate_sparse(listed, self, logs, self._compatible, 1 + known.guessed, control)
        if is_whole:
            guess = replace(guess, guessed=False)
        else:
            guess = guess.after_trial(control.monitor.work - start, effort, control)
        self._least_guess = min(self._least_guess, guess.work)
        self._lists_are_hopeless = guess.work > _HOPELESS * known.work and effort > SECOND / 50
        return guess if known.guessed or guess.rank(control) < known.rank(control) else known

    def _try(self, trial: Estimate, control: Control) -> tuple[Any, _native.Optimum | None]:
        """The sizes of the tables as far as the work reaches, and perhaps the answer."""
        return np.array(_native.probe_sizes(trial.job(1, control), trial.state_space, True)), None


class CheapestStances(NetworkRecurrence, Optimizer):
    trials_answer = True

    def __init__(self, program: Program, ceiling: int | None) -> None:
        super().__init__(
            program.instance, EntryFormat(entry_bytes(program.instance.dearest), traced=True)
        )
        self.program, self.ceiling = program, ceiling

    @property
    def recurrence(self) -> Recurrence:
        return self

    def run(self, estimate: Estimate, control: Control) -> _native.Optimum:
        return estimate.found or self._find(estimate, control, False)

    def _try(self, trial: Estimate, control: Control) -> tuple[Any, _native.Optimum | None]:
        found = self._find(trial, control, True)
        return found.sizes, found if found.finished else None

    def _find(self, estimate: Estimate, control: Control, tentative: bool) -> _native.Optimum:
        return _native.find_stances(
            estimate.job(self.entries.bytes, control, tentative),
            self.tables(estimate.plan),
            self.program.instance.objective.native(),
            NO_CEILING if self.ceiling is None else self.ceiling,
        )
