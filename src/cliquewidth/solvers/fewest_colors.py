"""The chromatic number, from the answers to "do q colours suffice?"."""

from collections.abc import Callable, Iterator
from typing import Any

from cliquewidth.programs.proper_colorings import ChromaticSpace, ProperColorings
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import Optimization, optimize
from cliquewidth.solving.planning import Outlook
from cliquewidth.solving.problem import Model, Problem


def close_in(
    coloring: Callable[[int], Problem[Any]],
    model: Model[ChromaticSpace],
    best: Incumbent,
    control: Control,
) -> None:
    """Asks only the shortcuts: about the bound, and then about one colour fewer each time."""

    def suffice(q: int) -> bool:
        _learn(best, q, optimize(coloring(q)._model(model.graph), control, "shortcuts"))
        return best.cost <= q

    if not suffice(int(best.bound)):
        while not best.closed and suffice(int(best.cost) - 1):
            pass


def fewest_colors(
    coloring: Callable[[int], Problem[Any]],
    model: Model[ChromaticSpace],
    best: Incumbent,
    control: Control,
) -> Iterator[Outlook]:
    """If the shortcuts have found a good colouring, what is left to decide is one colour fewer.

    Otherwise it never tries far more than are known to be needed, as tables grow with the colours.
    """
    n, informed = model.space.vertices, best.witness is not None
    best.offer(range(n), n)
    best.prove(1, "a clique")
    while not best.closed:
        lower, upper = int(best.bound), int(best.cost)
        q = upper - 1 if informed else min(lower + lower // 4, (lower + upper - 1) // 2)
        space = ProperColorings.of(q, n, by_classes=True)
        search = Optimization(Model(coloring(q), model.instance, space), control, "tables")
        for outlook in search.turns():
            yield outlook
            if not best.bound <= q < best.cost:
                break  # A rival has decided it.
        _learn(best, q, search.best())


def _learn(best: Incumbent, q: int, decided: Incumbent) -> None:
    best.note_tables(decided)
    if decided.witness is not None:
        best.offer(decided.witness, len(set(decided.witness)))
    elif decided.closed:
        best.prove(q + 1, decided.proof)
