"""Gives a problem on sets of edges the tables that tell its edges apart."""

from dataclasses import replace
from functools import partial
from typing import Any

from cliquewidth.programs.edge_rules import EdgeRule, EdgeRuleSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model, Reduction
from cliquewidth.tables.state_space import Goal


def edge_states(rule: EdgeRule, goals: tuple[Goal, ...], maximize: bool = False) -> Reduction:
    return Reduction(partial(_apply, rule, maximize), goals, required=True)


def _apply(rule: EdgeRule, maximize: bool, model: Model[Any], control: Control) -> Kernel | None:
    if isinstance(model.space, EdgeRuleSpace):
        return None
    graph = replace(model.graph, weights=None)
    return Kernel(Model(model.problem, graph, EdgeRuleSpace.of(graph, rule, maximize)))
