"""The methods for a wide graph under a limit on the size of solutions.

Most rest on the problem without that limit. Its bounds still hold, and its solutions can often be
resized.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from cliquewidth.bounds.cheapest_items import cheapest_items
from cliquewidth.bounds.lagrangian import lagrangian
from cliquewidth.encodings.encoding import Encoder
from cliquewidth.encodings.sizes import encode_sized
from cliquewidth.heuristics.regions import sized_regions
from cliquewidth.heuristics.resizing import resized
from cliquewidth.programs.cuts import CutSpace
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import Optimization, opening
from cliquewidth.solving.problem import Branching, Case, Kernel, Methods, Model, Rival
from cliquewidth.solving.refusal import TooWide

# Resizing takes about so much Python work for each vertex and edge, and waits for as much other
# work.
_WORK_BETWEEN_LOOKS = 1000


def for_budgets(encode: Encoder | None = None) -> Methods:
    rivals = [Rival(_without_limit, opens=True), cheapest_items, sized_regions]
    if encode is None:
        return Methods(rivals=rivals)
    sized = partial(encode_sized, encode)
    return Methods(rivals=[*rivals, lagrangian(sized)], outside=[branch_and_cut(sized)])


def sized_cases(
    branching: Branching, model: Model[SizedSpace], ceiling: Callable[[], float], control: Control
) -> Iterator[Case]:
    for case in branching(model.unsized, ceiling, control):
        inner = case.kernel.model.sized(model.space.less(len(case.chosen)))
        if inner.space.sizes:
            shape = case.shape, len(case.chosen)
            yield case._replace(kernel=Kernel(inner, case.kernel.lift), shape=shape)


def _without_limit(model: Model[SizedSpace], best: Incumbent, control: Control) -> Iterator[None]:
    """The first turn takes only the quick methods, so that there is a solution at once."""
    for bounds in False, True:
        _learn(model, opening(model.unsized, control, bounds), best, control)
        yield
    search, look_at, seen = Optimization(model.unsized, control.aside(None), "rivals"), 0, None
    with suppress(TooWide):
        for _ in search.turns():
            due = control.monitor.work >= look_at or not seen or seen[0] == math.inf
            if due and seen != (seen := search.progress):
                _learn(model, search.best(), best, control)
                look_at = control.monitor.work + _WORK_BETWEEN_LOOKS * model.size
            yield
    _learn(model, search.best(), best, control)


def _learn(model: Model[SizedSpace], found: Incumbent, best: Incumbent, control: Control) -> None:
    space, bound = model.space, found.bound
    if space.cost_per_size:
        bound = space.least_cost_from(bound)
    best.prove(bound, f"{found.proof or 'a bound'} without the size")
    starts: list[Any] = [] if found.witness is None else [found.witness]
    if starts and isinstance(space.inner, CutSpace) and not space.conditions:
        starts.append([1 - side for side in starts[0]])
    for start in starts:
        if (witness := resized(model, start, control)) is not None:
            best.offer(witness, model.cost(witness))
