"""What every question does first: check its arguments, and read its graph."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, cast

from cliquewidth.errors import InputError, LimitError
from cliquewidth.expressions.expression import Expression
from cliquewidth.model.host import Host, Source
from cliquewidth.model.sources import with_points_unlisted
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import PLAIN, Problem, Question
from cliquewidth.runtime.control import Control, Options
from cliquewidth.runtime.units import excerpt
from cliquewidth.solving.slicing.checkpoint import Checkpoint, digest, digest_of
from cliquewidth.widths.given import starting_from

_FUNCTIONS: tuple[Question, ...] = (
    *PLAIN,
    "polynomial",
    "spectrum",
    "log_partition",
    "probability",
)


@contextmanager
def asking(
    problem: object,
    graph: "Source | None",
    options: Options,
    question: Question | None = None,
    variants: Mapping[Question, bool] | None = None,
    purpose: str = "solve",
    keeps_points: bool = False,
) -> Iterator[tuple[Problem[Any], Host, Control]]:
    """Within this, every loop keeps to the limits that the options set.

    It gives the problem as it is posed on this graph. With `keeps_points`, that may be `Unlisted`.
    """
    if isinstance(problem, type) and issubclass(problem, Problem):
        raise InputError(f"The problem must be an object: write {problem.__name__}(...).")
    if not isinstance(problem, Problem):
        order = " The problem comes before the graph." * isinstance(graph, Problem)
        raise InputError(
            f"Expected a problem such as IndependentSet(), not {excerpt(problem)}.{order}"
        )
    chosen = [variant for variant, given in (variants or {}).items() if given]
    optimal = "optimal=True" in chosen
    for asked in (question, *chosen):
        if asked and not problem._takes(asked):
            works = list(filter(problem._takes, _FUNCTIONS))
            raise InputError(
                f"{problem.name} does not support {asked}: {problem._why_not(asked)}. "
                f"What works: {', '.join(['solve', *works])} and verify."
            )
    control = Control(options)
    with control.governing():
        problem = problem._posed(graph, control)
        if keeps_points and problem._keeps_points and control.may_do_without_tables:
            graph = with_points_unlisted(graph)
        host = starting_from(problem._host(cast(Source, graph)), options.get("tree_decomposition"))
        control.problem, control.given_expression = problem.name, isinstance(host, Expression)
        if (folder := options.get("checkpoint")) is not None:
            if not isinstance(folder, str | os.PathLike):
                raise InputError(f"checkpoint must be the path of a folder, not {excerpt(folder)}.")
            if question not in (None, "count", "polynomial"):
                raise InputError(f"{question} takes no checkpoint. solve, count and polynomial do.")
            sizes = problem._sizes
            about = {
                "graph": digest_of(host),
                "problem": problem.name,
                "parameters": digest(
                    [*problem._identity(host), *([str(sizes)] if sizes is not None else [])]
                ),
                "question": f"{question or purpose}{' optimal' if optimal else ''}",
                "method": control.method.replace("tables", "auto"),
                "seed": int(options.get("seed") or 0),
                "memory_limit": options.get("memory_limit") and control.memory,
            }
            control.checkpoint = Checkpoint(folder, about)
        try:
            yield problem, host, control
        except LimitError as error:
            if isinstance(problem, PosedModel) and (blame := problem.blame()):
                error.args = (f"{error}{blame}", *error.args[1:])
            raise
        finally:
            control.ledger.close()
