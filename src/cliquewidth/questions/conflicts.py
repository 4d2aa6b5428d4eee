"""Why a model has no solution: a few of its rules that have none by themselves.

Rules are left out for as long as the others still conflict, many at a time at first.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from cliquewidth import _native
from cliquewidth.errors import LimitError
from cliquewidth.methods import subproblems
from cliquewidth.model.binding.bind import bind
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term, as_term, below, brief
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.refusals import TooWide

_FEW_RULES = 8
# All tries together get this much work, or as much as the proof took if that is more.
_LEAST_WORK = SECOND // 4
# Binding takes about so much for each try, each term, and each vertex or edge.
_PER_TRY, _PER_TERM, _PER_PLACE = SECOND // 500, 10_000, 400


def conflict(statement: Statement, control: Control, seconds: float) -> str | None:
    """None if it has not come down to a few rules in time."""
    end = control.monitor.work + min(max(_LEAST_WORK, control.monitor.work), seconds * SECOND / 2)
    rules, inner = list(statement.rules), control.aside(None)
    places = statement.places.count("vertex") + statement.places.count("edge")

    def work_to_bind(some: Sequence[Term]) -> int:
        return _PER_TRY + _PER_TERM * len(below(some)) + _PER_PLACE * places

    def have_no_solution(some: Sequence[Term]) -> bool:
        control.monitor.spend(work_to_bind(some))
        with (
            suppress(_native.OutOfWork, TooWide),
            control.allowing((end - control.monitor.work) / 3),
        ):
            fewer = replace(statement, rules=some, objective=as_term(0))
            instance = bind(fewer, control.may_try_all).instance
            return subproblems.optimize(instance, inner, "turns").bound == math.inf
        return False

    # It takes at least a try for each halving, and mostly two.
    is_in_reach = 2 * len(rules).bit_length() * work_to_bind(rules) < end - control.monitor.work
    size = len(rules) if is_in_reach else 0
    control.wrap_up(max(seconds, 0))
    with suppress(LimitError):
        while size > 1 and control.monitor.work < end:
            size, start = (size + 1) // 2, 0
            while start < len(rules) > 1 and control.monitor.work < end:
                if have_no_solution(others := rules[:start] + rules[start + size :]):
                    rules = others
                else:
                    start += size
    control.wrap_up()
    if len(rules) == 1:
        return f"the rule {brief(rules[0])} cannot hold"
    return (
        f"these rules conflict: {'; '.join(map(brief, rules))}"
        if len(rules) <= _FEW_RULES
        else None
    )
