"""To check a quantifier is a question of its own. Only here does a model reach up to `solving/`."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING, Any

from cliquewidth.graphs.forms import Witness
from cliquewidth.model.language.quantifiers import with_witnesses
from cliquewidth.runtime.control import Control, governing_control

if TYPE_CHECKING:
    from cliquewidth.model.instance import Instance
    from cliquewidth.model.language.statement import Statement


def some_witness(instance: Instance) -> Witness | None:
    """None if there is no solution. It keeps the limits of the question that is being asked."""
    from cliquewidth.solving.pipeline import Optimization

    outer = governing_control()
    control = Control({"memory_limit": outer.memory, "threads": outer.threads})
    search = Optimization(instance, control)
    try:
        deque(search.turns(), 0)
    finally:
        search.stop()
    outer.monitor.spend(control.monitor.work)
    return search.best().witness


def some_solution(statement: Statement) -> list[Any] | None:
    """For each variable, the number of its value at each place."""
    from cliquewidth.model.binding.bind import bind

    witness = some_witness((binding := bind(with_witnesses(statement))).instance)
    return None if witness is None else binding.indices(witness)[: len(statement.variables)]
