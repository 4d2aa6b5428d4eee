"""A plan: the tree of steps that the engine runs. cpp/tables/plans/plan.hpp defines the steps."""

from collections import defaultdict
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.operations import Operation
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control

MAX_LABELS = 1000


class Plan:
    """The compiled plan, and its shape as arrays with one element per step."""

    def __init__(self, native: _native.Plan) -> None:
        self.native = native
        self.groups, self.terminals = native.groups(), native.terminals()
        self.lefts, self.rights = native.lefts(), native.rights()
        self.dense = native.dense().astype(bool)

    @classmethod
    def of_expression(cls, flat: Flat, control: Control) -> "Plan":
        """Only labels that are still to be joined are tracked. Raises `TooWide` past the limit."""
        number: defaultdict[Operation, int] = defaultdict(count().__next__)
        sequence = np.fromiter(map(number.__getitem__, flat.operations), np.int32)
        return cls(
            _native.plan_expression(
                list(number),
                sequence,
                np.array(flat.subjects, np.int32),
                len(flat.names),
                MAX_LABELS,
                control.monitor,
            )
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Plan, (self.native,)

    def __len__(self) -> int:
        return len(self.groups)

    @cached_property
    def width(self) -> int:
        """The most labels of any table."""
        return int((self.groups + self.terminals).max())

    @property
    def order(self) -> list[int]:
        """The vertices as they are closed."""
        return [v for v in self.native.vertices().tolist() if v >= 0]

    @cached_property
    def shared(self) -> NDArray[np.float64]:
        """For each step, how many terminals both of its operands hold."""
        left, right = self.at_operands(self.terminals.astype(np.float64))
        return np.where(self.rights < 0, 0, left + right - self.terminals)

    @cached_property
    def fresh(self) -> NDArray[np.float64]:
        """For each step, how many vertices it meets that no operand holds."""
        held = sum(self.at_operands(self.terminals.astype(np.float64))) - self.shared
        fresh: NDArray[np.float64] = self.terminals + (self.native.vertices() >= 0) - held
        return fresh

    def with_classes(self, control: Control) -> "Plan":
        """Its groups are disjoint. Raises `TooWide` if they are too many."""
        return Plan(_native.with_classes(self.native, control.monitor))

    def with_simple_steps(self, control: Control, any_star: bool = False) -> "Plan":
        """Each step makes the joins of one vertex, or one join, or one group into two."""
        if self.dense.all():
            return self
        return Plan(_native.with_simple_steps(self.native, any_star, control.monitor))

    def with_edge_steps(self, graph: Graph, control: Control) -> "Plan":
        """Edge e becomes vertex n + e, with a step of its own. There may be no groups."""
        return Plan(_native.with_edge_steps(self.native, graph.numbered, control.monitor))

    def extents(self, control: Control) -> _native.Extents:
        """Its arrays have an element for each label of each step in turn."""
        return _native.Extents(self.native, control.monitor)

    def sum_by_step(self, by_label: NDArray[Any]) -> NDArray[np.float64]:
        steps = np.repeat(np.arange(len(self)), self.groups + self.terminals)
        return np.bincount(steps, by_label, len(self)).astype(np.float64)

    def at_operands(self, values: NDArray[Any]) -> tuple[NDArray[np.float64], ...]:
        """For each step, the values of its left and its right operand, or 0 where it has none."""
        padded = np.append(values, 0)
        return padded[self.lefts], padded[self.rights]
