"""A plan: the tree of steps that the engine runs. cpp/plan/plan.hpp defines the steps."""

from collections import defaultdict
from functools import cached_property
from itertools import count

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.control import Control
from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.operations import Operation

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

    def __len__(self) -> int:
        return len(self.groups)

    @cached_property
    def width(self) -> int:
        """The most labels of any table."""
        return int((self.groups + self.terminals).max())

    def at_operands(self, values: NDArray[np.float64]) -> tuple[NDArray[np.float64], ...]:
        """For each step, the values of its left and its right operand, or 0 where it has none."""
        padded = np.append(values, 0)
        return padded[self.lefts], padded[self.rights]
