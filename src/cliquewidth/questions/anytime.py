"""Runs the pipeline until it has a proof or a small enough gap, or a limit or Ctrl-C stops it."""

import math
from contextlib import suppress
from fractions import Fraction

from cliquewidth.errors import LimitError
from cliquewidth.graphs.scaled import Value
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control, listener
from cliquewidth.solving.pipeline import Optimization

# After a limit, parts without a solution get so many seconds for a first one.
_GRACE = 0.5
# Putting the best solution together takes Python work for each vertex. It is done again only after
# so much other work.
_WORK_BETWEEN_LOOKS = 4000


def best_so_far(
    instance: Instance, gap: Fraction | None, control: Control
) -> tuple[Incumbent, LimitError | KeyboardInterrupt | None]:
    """Also returns what has stopped the run, if anything has."""
    search, watched = Optimization(instance, control), gap is not None or listener.get() is not None
    seen, look_at = (math.inf, math.inf), 0
    try:
        for _ in search.turns():
            search.close_ahead()
            if not watched or control.monitor.work < look_at:
                continue
            look_at = control.monitor.work + _WORK_BETWEEN_LOOKS * search.parts
            if seen == (seen := search.progress) or (best := search.best()).closed:
                continue
            if best.witness is not None:
                look_at += _WORK_BETWEEN_LOOKS * instance.vertices
                value, bound = values_of(instance, best)
                control.show(f": best {value}, bound {bound}")
                if gap is not None and is_within(gap, value, bound):
                    return best, None
        control.wrap_up()
        return search.best(), None
    except (LimitError, KeyboardInterrupt) as stop:
        control.wrap_up(_GRACE)
        search.stop(drain=True)
        if control.anytime or not control.tables_only:
            with suppress(LimitError, MemoryError):
                search.salvage()
        control.wrap_up()
        best = search.best()
        if control.anytime and isinstance(stop, LimitError) and best.witness is None:
            return _insist(instance, best, stop, control)
        return best, stop
    finally:
        search.stop()


def _insist(
    instance: Instance, best: Incumbent, stop: LimitError, control: Control
) -> tuple[Incumbent, LimitError | KeyboardInterrupt]:
    """Whoever accepts any solution would sooner wait for a few more passes than get none."""
    try:
        return best if best.closed else subproblems.opening(instance, control, bounds=False), stop
    except (LimitError, MemoryError):
        return best, stop
    except KeyboardInterrupt as interrupt:
        return best, interrupt


def values_of(instance: Instance, best: Incumbent) -> tuple[Value, Value]:
    """The user's value of the incumbent's cost, and that of its bound."""
    return instance.value(int(best.cost)), instance.value(int(best.bound))


def is_within(gap: Fraction, value: Value, bound: Value) -> bool:
    return abs(Fraction(bound) - Fraction(value)) <= gap * abs(Fraction(bound))
