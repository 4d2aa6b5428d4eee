"""The best solutions of Chromatic Number are all colourings with that many colours."""

from collections.abc import Callable
from functools import partial
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Witness
from cliquewidth.runtime.control import Control
from cliquewidth.solving.pipeline import optimize
from cliquewidth.solving.problem import Kernel, Model, Problem, Reduction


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
    fewest = int(optimize(model, control.aside(control.search_work)).cost)
    control.expect_end(True)
    return Kernel(coloring(max(fewest, 1))._model(model.instance))


def _refuse(model: Model[Any], control: Control) -> None:
    raise InputError(
        "chromatic-number has no end of solutions, as there can be any number of colours. Ask for "
        "the optimal ones, or take coloring with a number of colours."
    )
