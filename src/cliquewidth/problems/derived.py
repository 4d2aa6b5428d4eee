"""Problems that are made from another, and take the questions that it takes."""

from abc import abstractmethod
from collections.abc import Collection, Hashable
from typing import Any

from cliquewidth.graphs.forms import Form
from cliquewidth.problems.problem import Problem, Question, Solution


class Derived(Problem[Solution]):
    @property
    @abstractmethod
    def _origin(self) -> Problem[Any]: ...

    @property
    def _form(self) -> Form:
        return self._origin._form

    @property
    def _questions(self) -> Collection[Question]:
        return self._origin._questions

    @property
    def _ranks(self) -> bool:
        return self._origin._ranks

    @property
    def _landmarks(self) -> tuple[Hashable, ...]:
        return self._origin._landmarks

    def _takes(self, question: Question) -> bool:
        return self._origin._takes(question)

    def _why_not(self, question: Question) -> str:
        return self._origin._why_not(question)
