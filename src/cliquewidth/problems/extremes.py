"""The solutions of a problem that hold no other, or lie in no other."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass, replace
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Form
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.extremes import extreme_rule
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import Problem, Question
from cliquewidth.runtime.control import Control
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
class Extreme(Problem[Any]):
    problem: Problem[Any]
    grows: bool

    _reads_own_input = True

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
    def _form(self) -> Form:
        return self.problem._form

    @property
    def _questions(self) -> Collection[Question]:
        return self.problem._questions

    @property
    def _ranks(self) -> bool:
        return self.problem._ranks

    @property
    def _landmarks(self) -> tuple[Hashable, ...]:
        return self.problem._landmarks

    def _why_not(self, question: Question) -> str:
        return self.problem._why_not(question)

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

    def _posed(self, source: Any, control: Control | None = None) -> Problem[Any]:
        return PosedModel(self, self._as_statement(source), True)._posed(source, control)

    def _host(self, source: Any) -> Host:
        return self._posed(source)._host(source)

    def _statement(self, host: Host) -> Instance:
        return self._posed(host)._statement(host)
