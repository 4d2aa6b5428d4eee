"""A best solution, and the check of any solution."""

import logging
import math
import time
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from numbers import Real
from typing import Any, Generic, Unpack

from cliquewidth.errors import InputError, InvalidSolution, OutOfTime
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs.forms import Form
from cliquewidth.graphs.points import Unlisted
from cliquewidth.graphs.scaled import Value
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.small.search import PROOF, SmallSearch, witness_of
from cliquewidth.model.host import Source, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import Problem, Solution
from cliquewidth.questions import small
from cliquewidth.questions.anytime import best_so_far, values_of
from cliquewidth.questions.asking import asking
from cliquewidth.questions.conflicts import conflict
from cliquewidth.questions.point_tours import along, best_tour_so_far
from cliquewidth.runtime.control import Options
from cliquewidth.runtime.units import excerpt
from cliquewidth.solving.refusal import Unproved

# If the graph is left out, the argument after it comes in its place.
_LEFT_OUT: Any = ...


@dataclass(frozen=True, kw_only=True)
class Result(Generic[Solution]):
    """The answer of `solve`. If it is not `feasible`, then `value` and `solution` are None."""

    feasible: bool
    value: Value | None
    solution: Solution | None
    #: No solution is better than this. It equals the value if that is optimal.
    bound: Value | None = None
    #: Whether the answer is proved. Only `anytime` and `gap` let `solve` return one that is not.
    optimal: bool = True
    #: What has proved it, for a person to read, such as "tables" or "MaxSAT".
    proof: str | None = None
    #: Why it is not feasible, if there is a plainer cause than that the tables hold no solution.
    reason: str | None = None
    #: The labels of the expression given, or the most that a table had in the one found.
    width: int
    #: The most states that one table held.
    largest_table: int
    #: A bound on the chance that a better solution was missed. It is 0 unless Cut&Count ran.
    error_bound: float = 0
    # What pictures need of the problem: its name and form, and its members of these names.
    _problem: tuple[str, Form] | None = field(default=None, repr=False, compare=False)
    _ranks: bool = field(default=False, repr=False, compare=False)
    _landmarks: tuple[Hashable, ...] = field(default=(), repr=False, compare=False)

    def __post_init__(self) -> None:
        if self.optimal and self.bound is None:
            object.__setattr__(self, "bound", self.value)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle of version 0.1 has no bound, as every result was proved."""
        vars(self).update(state)
        self.__post_init__()

    def _repr_html_(self) -> str:
        from cliquewidth.pictures.notebook import result_html

        return result_html(self)


def solve(
    problem: Problem[Solution],
    graph: "Source | None" = None,
    *,
    anytime: bool = False,
    gap: float | None = None,
    **options: Unpack[Options],
) -> Result[Solution]:
    """Find a best solution, check it, and return it with its value.

    The graph is a NetworkX graph, an `Expression`, a list of edges, an adjacency matrix or a path.
    The options are `seed`, `time_limit`, `memory_limit`, `threads`, `method`, `search_time`,
    `tree_decomposition`, `executor` and `checkpoint`.

    If a limit comes before the proof, it raises `LimitError`, whose `best` is the result so far.
    With `anytime` it returns that result instead. `gap` does the same, and also stops as soon as
    |bound - value| <= gap * |bound|. After Ctrl-C, the `KeyboardInterrupt` has a `best` too.

    >>> solve(VertexCover(), nx.star_graph(5)).solution
    {0}
    """
    if gap is not None and (
        isinstance(gap, bool) or not isinstance(gap, Real) or not 0 <= gap < math.inf
    ):
        raise InputError(f"gap must be a number from 0 on, such as 0.01, not {excerpt(gap)}.")
    if (tried := small.posed(problem, graph, options)) and (
        (answer := tried.search.native.best(tried.graph)) is not None
    ):
        return small_result(problem, tried.search, tried.names, answer)
    anytime = anytime or gap is not None
    with asking(problem, graph, options, keeps_points=anytime) as (problem, host, control):
        control.begin("setting up the problem")
        problem = problem.for_one_solution() if isinstance(problem, PosedModel) else problem
        control.solving, control.anytime = True, anytime
        share = None if gap is None else Fraction(str(gap))
        deadline = time.monotonic() + control.seconds_left
        if isinstance(host, Unlisted):
            instance, best, stop = best_tour_so_far(problem, host.points, share, control)
        else:
            best, stop = best_so_far(instance := problem._instance(host), share, control)
        if isinstance(problem, PosedModel) and best.bound == math.inf:
            best.reason = problem.reason or conflict(
                problem.statement, control, deadline - time.monotonic()
            )
        result = (
            _checked(problem, instance, best) if best.closed or best.witness is not None else None
        )
    if isinstance(stop, KeyboardInterrupt):
        vars(stop)["best"] = result
        raise stop
    if result is None:
        raise stop or AssertionError("the run has ended without an answer")
    if stop and not result.optimal:
        if not anytime:
            error = Unproved(stop, *values_of(instance, best))
            error.best = result
            raise error from None
        if isinstance(stop, OutOfTime) and options.get("time_limit") is None:
            more = "The result is not proved. A longer time limit may improve it."
            logging.getLogger("cliquewidth").warning(f"{stop} {more}")
    return result


def small_result(
    problem: Problem[Solution],
    search: SmallSearch,
    names: Sequence[Hashable],
    answer: tuple[int, bytes] | str,
) -> Result[Solution]:
    """From the answer of the exhaustive search, which has checked its solution."""
    value, solution, reason, form = None, None, None, problem._form
    if isinstance(answer, str):
        reason = answer or None
    else:
        value = search.value(answer[0])
        solution = problem._solution(names, witness_of(form, answer[1]))
    return Result(
        feasible=value is not None,
        value=value,
        solution=solution,
        bound=value,
        proof=PROOF,
        reason=reason,
        width=0,
        largest_table=0,
        _problem=(problem.name, form),
        _ranks=problem._ranks,
    )


def _checked(problem: Problem[Solution], instance: Instance, best: Incumbent) -> Result[Solution]:
    host, value, bound, solution = instance.host, None, None, None
    if best.witness is not None:
        try:
            instance.check(best.witness)
        except InvalidSolution as error:
            raise AssertionError("the solution found fails its check") from error
        value = problem._value(instance, best.witness)
        bound = value if best.closed else instance.value(int(best.bound))
        solution = problem._solution(names_of(host), best.witness)
    return Result(
        feasible=best.witness is not None,
        value=value,
        solution=solution,
        bound=bound,
        optimal=best.closed,
        proof=best.proof if best.closed else None,
        reason=best.reason or None,
        width=host.width if isinstance(host, Expression) else best.width,
        largest_table=best.largest_table,
        _problem=(problem.name, problem._form),
        _ranks=problem._ranks,
        _landmarks=problem._landmarks,
        error_bound=best.error_bound,
    )


def verify(problem: Problem[Any], graph: "Source | None", solution: Any = _LEFT_OUT) -> Value:
    """The value of a solution. Raises `InvalidSolution`, which says what is wrong, if it is none.

    It checks that the solution keeps the rules, and not that it is a best one.

    >>> verify(DominatingSet(), nx.path_graph(4), {0, 3})
    2
    """
    if solution is _LEFT_OUT:
        graph, solution = None, graph
    with asking(problem, graph, {}, keeps_points=True) as (problem, host, _):
        if isinstance(host, Unlisted):
            solution = list(solution) if isinstance(solution, Iterator) else solution
            host = along(host.points, problem._witness(host, solution))
        return problem._verified(host, solution)
