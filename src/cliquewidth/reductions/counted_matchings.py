"""To count matchings, neither weights nor single edges have to be told apart."""

from functools import partial
from typing import Any

from cliquewidth.programs.matching_counts import MatchingSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Infeasible, Kernel, Model, Reduction
from cliquewidth.tables.state_space import EVERY_GOAL


def counted_matchings(perfect: bool) -> Reduction:
    return Reduction(partial(_apply, perfect), ("count",), required=True)


def _apply(perfect: bool, model: Model[Any], control: Control) -> Kernel:
    return Kernel(Model(model.problem, model.instance, MatchingSpace.of(model.instance, perfect)))


def _refuse_odd(model: Model[Any], control: Control) -> None:
    if model.space.vertices % 2:
        raise Infeasible("the number of vertices is odd")


even_order = Reduction(_refuse_odd, EVERY_GOAL, required=True)
