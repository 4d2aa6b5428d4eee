"""Shares the time for one part between its tables and the other methods."""

import math
from collections.abc import Iterator
from typing import Any, Literal, TypeAlias

from cliquewidth.instances.instance import is_cheap_to_list
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.planning import Outlook
from cliquewidth.solving.problem import ExactMethod, Model
from cliquewidth.solving.refusal import TooWide

# The last of the methods that may run.
Reach: TypeAlias = Literal["shortcuts", "tables", "rivals"]

# Before tables run, their rivals get this share of the predicted work, which is lost if they fail.
_SHARE_OF_RUN = 1 / 3
# They get this much before a part is refused.
_LAST_RESORT = 3 * SECOND


class Schedule:
    def __init__(
        self, model: Model[Any], exact: ExactMethod, reach: Reach, control: Control
    ) -> None:
        self.best, self.outlook = Incumbent(), Outlook()
        self._model, self._control = model, control
        self._methods = model.problem._methods
        self._listed = not control.tight and is_cheap_to_list(model.instance)
        self._exact = exact(model, self.best, control)
        rivals = self._methods.rivals if self._listed and reach == "rivals" else ()
        self._spent = {rival(model, self.best, control): 0 for rival in rivals}
        self._refusal: TooWide | None = None

    def take_shortcuts(self) -> None:
        for shortcut in self._methods.shortcuts if self._listed else ():
            if not self.best.closed:
                shortcut(self._model, self.best, self._control)

    def take_turn(self) -> None:
        if self._spent and sum(self._spent.values()) < self._allowance():
            self._advance(min(self._spent, key=self._spent.__getitem__))
        elif self._refusal:
            raise self._refusal
        else:
            try:
                self.outlook = next(self._exact, self.outlook)
            except TooWide as refusal:
                self._refusal, self.outlook = refusal, self.outlook._replace(work=math.inf)

    def _allowance(self) -> float:
        if self._refusal:
            return self._control.search_work or _LAST_RESORT
        return _SHARE_OF_RUN * self.outlook.work if self.outlook.ready else 0

    def _advance(self, rival: Iterator[None]) -> None:
        start = self._control.monitor.work
        if next(rival, True):
            del self._spent[rival]
        else:
            self._spent[rival] += self._control.monitor.work - start + 1
