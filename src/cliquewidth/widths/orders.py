"""From an order of the vertices to a plan.

The vertices are closed one at a time, along the order or along its elimination forest. Let A be
those closed so far. A vertex w outside A gets its edges into A in one of two ways. As a *terminal*
it has a label of its own. Otherwise N(w) ∩ A must be a union of *groups*, and the groups are those
of these sets that are not themselves unions of others. Each step's groups are unions of the last
step's groups and the new vertex, so every order gives a valid plan.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from cliquewidth import _native
from cliquewidth.runtime.control import Control
from cliquewidth.tables.plans.plan import MAX_LABELS, Plan


@dataclass(frozen=True)
class Candidate:
    tree: _native.Modules
    order: Sequence[int]
    chain: bool
    plan: Plan
    crowding: Sequence[int]


def plan_mixture(found: Candidate, control: Control) -> Candidate | None:
    """The same order, with terminals for the vertices that lie in sparse parts of the graph."""
    terminal = [crowd <= found.plan.width // 2 for crowd in found.crowding]
    if not any(terminal):
        return None
    return plan_order(found.tree, found.order, control, terminal=terminal, chain=found.chain)


def plan_order(
    tree: _native.Modules,
    order: Sequence[int],
    control: Control,
    *,
    terminal: bool | Sequence[bool] = False,
    chain: bool = False,
    max_labels: int = MAX_LABELS,
) -> Candidate | None:
    """None if a table would have too many labels."""
    marks = [terminal] * len(order) if isinstance(terminal, bool) else terminal
    # Python's share of making and judging a plan.
    control.monitor.spend(150_000 + 250 * len(order))
    try:
        made = _native.plan_order(tree, order, marks, chain, max_labels, control.monitor)
    except _native.TooWide:
        return None
    return Candidate(tree, order, chain, Plan(made.plan), made.crowding)
