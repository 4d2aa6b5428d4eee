"""The best solutions of Chromatic Number are all colourings with that many colours."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Witness
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.semirings.counts import Count
from cliquewidth.solving.evaluation import planned
from cliquewidth.solving.pipeline import Optimization
from cliquewidth.solving.problem import Kernel, Model, Problem, Reduction
from cliquewidth.solving.splitting import split

# If the number of colours takes longer than this to find, it is asked whether it is worth finding.
_BEFORE_DOUBT = SECOND


def optimal_colorings(coloring: Callable[[int], Problem[Any]]) -> list[Reduction]:
    return [
        Reduction(lambda model, _: Kernel(model, _as_they_appear), required=True),
        Reduction(partial(_with_fewest, coloring), ("ranked",), required=True),
        Reduction(_refuse, ("all", "count"), required=True),
    ]


def _as_they_appear(colors: Witness) -> Witness:
    seen: dict[int, int] = {}
    return [seen.setdefault(color, len(seen)) for color in colors]


def _with_fewest(
    coloring: Callable[[int], Problem[Any]], model: Model[Any], control: Control
) -> Kernel:
    search = Optimization(model, control.aside(control.search_work))
    doubt_at: float = control.monitor.work + _BEFORE_DOUBT
    try:
        for _ in search.turns():
            if control.monitor.work > doubt_at and not (best := search.best()).closed:
                # More colours only make tables larger, so this refuses what is too wide anyway.
                doubt_at, least = math.inf, coloring(max(int(best.bound), 1))._model(model.instance)
                for _, part in split(least, "ranked", control):
                    ways = part.space.counters(False, control) or [Count(part.space)]
                    planned(part.instance, ways, control)
    finally:
        search.stop()
    fewest = int(search.best().cost)
    control.expect_end(True)
    return Kernel(coloring(max(fewest, 1))._model(model.instance))


def _refuse(model: Model[Any], control: Control) -> None:
    raise InputError(
        "chromatic-number has no end of solutions, as there can be any number of colours. Ask for "
        "the optimal ones, or take coloring with a number of colours."
    )
