"""Problems that become a statement of the modelling language once they have their graph."""

from typing import Any

from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.problems.posed_model import PosedModel
from cliquewidth.problems.problem import Problem
from cliquewidth.runtime.control import Control


class Stated(Problem[Any]):
    """A subclass gives `_as_statement`."""

    _reads_own_input = True
    # Is a solution the value of one variable, and no tuple?
    _is_one = True

    def _posed(self, source: Any, control: Control | None = None) -> Problem[Any]:
        return PosedModel(self, self._as_statement(source), self._is_one)._posed(source, control)

    def _host(self, source: Any) -> Host:
        return self._posed(source)._host(source)

    def _statement(self, host: Host) -> Instance:
        return self._posed(host)._statement(host)
