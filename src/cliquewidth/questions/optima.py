"""A best solution, and the check of any solution."""

from dataclasses import dataclass, field
from typing import Any, Generic, Unpack

from cliquewidth.errors import InvalidSolution
from cliquewidth.expressions.expression import Expression
from cliquewidth.graphs.forms import Form
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.instance import Source, names_of
from cliquewidth.questions.asking import asking
from cliquewidth.runtime.control import Options
from cliquewidth.solving.pipeline import optimize
from cliquewidth.solving.problem import Problem, Solution


@dataclass(frozen=True, kw_only=True)
class Result(Generic[Solution]):
    """The answer of `solve`. If it is not `feasible`, then `value` and `solution` are None."""

    feasible: bool
    value: Value | None
    solution: Solution | None
    #: Why it is not feasible, if there is a plainer cause than that the tables hold no solution.
    reason: str | None = None
    #: The labels of the expression given, or the most that a table had in the one found.
    width: int
    #: The most states that one table held.
    largest_table: int
    #: A bound on the chance that a better solution was missed. It is 0 unless Cut&Count ran.
    error_bound: float = 0
    # The name and form of the problem, for pictures.
    _problem: tuple[str, Form] | None = field(default=None, repr=False, compare=False)

    def _repr_html_(self) -> str:
        from cliquewidth.pictures.notebook import result_html

        return result_html(self)


def solve(
    problem: Problem[Solution], graph: Source, **options: Unpack[Options]
) -> Result[Solution]:
    """Find a best solution, check it, and return it with its value.

    The graph is a NetworkX graph, an `Expression`, a list of edges, an adjacency matrix or a path.
    The options are `seed`, `time_limit`, `memory_limit`, `threads`, `method`, `search_time`,
    `tree_decomposition`, `executor` and `checkpoint`. Raises `LimitError` if the graph is too wide
    for the limits.

    >>> solve(VertexCover(), nx.star_graph(5)).solution
    {0}
    """
    with asking(problem, graph, options) as (instance, control):
        best = optimize(problem._model(instance), control)
        value = solution = None
        if best.witness is not None:
            try:
                value = problem._check(instance, best.witness)
            except InvalidSolution as error:
                raise AssertionError("the solution found fails its check") from error
            solution = problem._solution(names_of(instance), best.witness)
    return Result(
        feasible=best.witness is not None,
        value=value,
        solution=solution,
        reason=best.reason,
        width=instance.width if isinstance(instance, Expression) else best.width,
        largest_table=best.largest_table,
        _problem=(problem.name, problem._form),
        error_bound=best.error_bound,
    )


def verify(problem: Problem[Any], graph: Source, solution: Any) -> Value:
    """The value of a solution. Raises `InvalidSolution`, which says what is wrong, if it is none.

    It checks that the solution keeps the rules, and not that it is a best one.

    >>> verify(DominatingSet(), nx.path_graph(4), {0, 3})
    2
    """
    with asking(problem, graph, {}) as (instance, _):
        number = {name: v for v, name in enumerate(names_of(instance))}
        return problem._check(instance, problem._witness(number, solution))
