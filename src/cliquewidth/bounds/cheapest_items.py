"""A solution of k vertices or edges costs at least as much as the k cheapest ones."""

import math
from collections.abc import Iterator
from itertools import accumulate

from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.edge_rules import EdgeRuleSpace
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival

_PRICED_BY_ITEM = (CliqueSpace, ColorSpace, ConnectedSpace, EdgeRuleSpace)


def _add_up(model: Model[SizedSpace], best: Incumbent, control: Control) -> Iterator[None]:
    space, objective = model.space, model.space.objective
    if space.cost_per_size:
        best.prove(space.least_cost_from(-math.inf), "the size")
    elif objective.amounts == space.amounts == (0, 1) and isinstance(space.inner, _PRICED_BY_ITEM):
        losses = objective.losses[space.vertices if space.form == "edges" else 0 :]
        totals = list(accumulate(sorted(losses), initial=-objective.least))
        if costs := [totals[size] for size in space.sizes if size < len(totals)]:
            best.prove(min(costs), "the size")
    yield from ()


cheapest_items = Rival(_add_up, opens=True)
