"""The solutions of a problem that hold no other, or lie in no other."""

from dataclasses import dataclass, replace
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.model.host import Host
from cliquewidth.model.language.extremes import extreme_rule
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term
from cliquewidth.problems.derived import Derived
from cliquewidth.problems.problem import Problem
from cliquewidth.problems.stated import Stated
from cliquewidth.runtime.units import excerpt


def minimal(problem: Problem[Any]) -> Problem[Any]:
    """The problem with only those of its solutions that hold no other.

    It takes any problem on one set, stated or built in, and keeps its objective.

    >>> count(minimal(DominatingSet()), nx.path_graph(5))
    4
    """
    return Extreme(problem, grows=False)


def maximal(problem: Problem[Any]) -> Problem[Any]:
    """The problem with only those of its solutions that lie in no other.

    >>> count(maximal(IndependentSet()), nx.cycle_graph(10))
    17
    """
    return Extreme(problem, grows=True)


@dataclass(frozen=True, repr=False)
class Extreme(Stated, Derived[Any]):
    problem: Problem[Any]
    grows: bool

    def __post_init__(self) -> None:
        if not isinstance(self.problem, Problem):
            raise InputError(
                f"{self._word} takes a problem such as DominatingSet(), not "
                f"{excerpt(self.problem)}."
            )
        if not self.problem._is_on_one_set:
            raise InputError(
                f"{self._word} takes a problem on one set, and {self.problem.name} is none."
            )

    def __repr__(self) -> str:
        return f"{self._word}({self.problem!r})"

    @property
    def _word(self) -> str:
        return "maximal" if self.grows else "minimal"

    @property
    def name(self) -> str:  # type: ignore[override]
        return f"{self._word} {self.problem.name}"

    @property
    def _origin(self) -> Problem[Any]:
        return self.problem

    def _rules_for(self, term: Term) -> list[Term]:
        raise InputError(f"holds is for built-in problems. Take {self._word} of the whole model.")

    def _as_statement(self, source: Any) -> Statement:
        statement = self.problem._as_statement(source)
        rule = self.problem._extreme_rule(statement.variables[0], self.grows)
        if rule is None:
            rule = extreme_rule(statement, self.grows)
        return replace(statement, rules=[*statement.rules, rule])

    def _choices_in(self, host: Host) -> Host:
        return self.problem._choices_in(host)
