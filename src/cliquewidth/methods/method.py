"""The three kinds of method. Each has a name, and says which instances it suits."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Literal, NamedTuple, TypeAlias

from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.tables.program import Goal
from cliquewidth.tables.recurrence import Estimate

Suits: TypeAlias = Callable[[Instance], object]
Place: TypeAlias = Literal["shortcut", "instead", "turns", "child"]


class Reduction(NamedTuple):
    """`apply` returns a `Transformation`, or None if it does nothing. It may raise `Infeasible`.

    For other `goals` than one best solution it must keep all solutions, and for ranked ones their
    costs too. It then also applies under a `Size`, which it does not see.
    """

    name: str
    apply: Callable[[Instance, Control], Transformation | None]
    suits: Suits
    goals: tuple[Goal, ...] = ("one",)
    # Do programs and methods rely on it? Then it cannot be switched off.
    required: bool = False
    # Is it far from linear? The search for a first solution then skips it.
    slow: bool = False
    # Is it only for a part that has turned out to be wide? It may then give several parts, and
    # must return None unless the gain is worth planning anew.
    wide: bool = False


class Branching(NamedTuple):
    """It takes the place of one run of tables.

    Its `cases` share no solution, and hold all that cost less than the function says at the time.
    """

    name: str
    cases: Callable[[Instance, Callable[[], float], Control], Iterable[Transformation]]
    suits: Suits


@dataclass(frozen=True)
class Subsolver:
    """`run(instance, best, control)` improves the incumbent `best`. Its `place` says when:

    - A *shortcut* comes before the tables, and must be quick.
    - One that runs *instead* of them yields an `Outlook` after each turn, and closes the gap.
    - One that takes *turns* with them, once they have turned out to be costly, yields after about
      `instance.turn` of work. If one turn is all that it takes, it need not yield.
    - A *child* runs in a process of its own, and gets a `Reporter` in place of the control.
    """

    name: str
    run: Callable[[Instance, Incumbent, Any], Iterator[Any] | None]
    suits: Suits
    place: Place = "turns"
    share: float = 1  # Of the time.
    # Does it get less time for as long as it gains nothing? A complete search should not.
    fades: bool = True
    # Is its first turn a quick way to some solution or bound? Those come before all else.
    opens: bool = False
    # For a child that cannot count its work as it goes: its reports are taken as soon as they come.
    # Which of several best solutions wins then depends on the clock, unless there is one thread.
    races: bool = False
    # Does it start a search that may have child processes? Its turns are then closed at the end.
    has_children: bool = False
    # For a complete search in turns: the instances on which it mostly comes first. Plans with many
    # labels are then not looked at, and the children start late, as it wants the processors.
    leads: Suits | None = None

    def turns(self, instance: Instance, best: Incumbent, control: Any) -> Iterator[Any]:
        yield from self.run(instance, best, control) or ()

    def __reduce__(self) -> tuple[Any, ...]:
        return _find, (self.run.__module__, self.name)


def _find(module: str, name: str) -> Any:
    return getattr(import_module(module), name)


def reduction(suits: Suits, **traits: Any) -> Callable[[Any], Reduction]:
    """A decorator. The name is that of the function."""
    return lambda apply: Reduction(apply.__name__, apply, suits, **traits)


def subsolver(suits: Suits, **traits: Any) -> Callable[[Any], Subsolver]:
    """A decorator. The name is that of the function."""
    return lambda run: Subsolver(run.__name__, run, suits, **traits)


class Outlook(NamedTuple):
    """What tables would take on the best plan so far. The work is infinite unless that fits."""

    work: float = math.inf
    estimate: Estimate | None = None
    ready: bool = False  # Is the search over, so that the next turn is the run?


_WORK_BETWEEN_REPORTS = SECOND // 50


class Reporter:
    """A child calls it often, with the work that it has done outside the `monitor`."""

    def __init__(
        self, send: Callable[[int], None], in_step: bool = False, memory: int | None = None
    ) -> None:
        self.in_step = in_step  # Does the parent wait for each report?
        self.control = Control({"threads": 1, "memory_limit": memory}).aside(None)  # For tables.
        self.monitor, self.control.tries_hopeless = self.control.monitor, False
        self._send, self._sent = send, 0

    def __call__(self, work: float) -> None:
        self.monitor.spend(int(work))
        if self.monitor.work >= self._sent + _WORK_BETWEEN_REPORTS:
            self.flush()

    def flush(self) -> None:
        self._send(self.monitor.work - self._sent)
        self._sent = self.monitor.work
