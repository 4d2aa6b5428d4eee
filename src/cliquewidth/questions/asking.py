"""What every question does first: check its arguments, and read its graph."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import get_args

from cliquewidth.errors import InputError
from cliquewidth.expressions.expression import Expression
from cliquewidth.instances.instance import Instance, Source
from cliquewidth.runtime.control import Control, Options
from cliquewidth.runtime.units import excerpt
from cliquewidth.search.given import starting_from
from cliquewidth.slicing.checkpoint import Checkpoint, digest, digest_of
from cliquewidth.solving.problem import Problem, Question


@contextmanager
def asking(
    problem: object,
    graph: Source,
    options: Options,
    question: Question | None = None,
    optimal: bool = False,
    purpose: str = "solve",
) -> Iterator[tuple[Instance, Control]]:
    """Within this, every loop keeps to the limits that the options set."""
    if isinstance(problem, type) and issubclass(problem, Problem):
        raise InputError(f"The problem must be an object: write {problem.__name__}(...).")
    if not isinstance(problem, Problem):
        raise InputError(f"Expected a problem such as IndependentSet(), not {excerpt(problem)}.")
    for asked in (question, "optimal=True" if optimal else None):
        if asked and asked not in problem._questions:
            works = [q for q in get_args(Question) if q in problem._questions and "=" not in q]
            raise InputError(
                f"{problem.name} does not support {asked}. "
                f"What works: {', '.join(['solve', *works])} and verify."
            )
    control = Control(options)
    with control.governing():
        instance = starting_from(problem._instance(graph), options.get("tree_decomposition"))
        control.problem, control.given_expression = problem.name, isinstance(instance, Expression)
        if (folder := options.get("checkpoint")) is not None:
            if not isinstance(folder, str | os.PathLike):
                raise InputError(f"checkpoint must be the path of a folder, not {excerpt(folder)}.")
            if question in ("solutions", "sample", "marginals"):
                raise InputError(f"{question} takes no checkpoint. solve, count and polynomial do.")
            about = {
                "graph": digest_of(instance),
                "problem": problem.name,
                "parameters": digest(problem._identity(instance)),
                "question": f"{question or purpose}{' optimal' * bool(optimal)}",
                "method": "tight" if control.tight else "auto",
                "seed": int(options.get("seed") or 0),
                "memory_limit": options.get("memory_limit") and control.memory,
            }
            control.checkpoint = Checkpoint(folder, about)
        yield instance, control
