"""The chromatic number, from the answers to "do q colours suffice?"."""

from collections.abc import Iterator

from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Outlook, subsolver
from cliquewidth.methods.shapes import is_chromatic
from cliquewidth.model.constraints.distinct import colorings
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control


@subsolver(is_chromatic, place="shortcut")
def close_in(instance: Instance, best: Incumbent, control: Control) -> None:
    """Asks only the shortcuts: about the bound, and then about one colour fewer each time."""

    def suffice(q: int) -> bool:
        _learn(best, q, subproblems.optimize(colorings(instance.graph, q), control, "shortcuts"))
        return best.cost <= q

    if not suffice(max(int(best.bound), 1)) and best.witness is not None:
        while not best.closed and suffice(int(best.cost) - 1):
            pass


@subsolver(is_chromatic, place="instead")
def fewest_colors(instance: Instance, best: Incumbent, control: Control) -> Iterator[Outlook]:
    """If the shortcuts have found a good colouring, what is left to decide is one colour fewer.

    Otherwise it never tries far more than are known to be needed, as tables grow with the colours.
    """
    n, informed = instance.vertices, best.witness is not None
    best.offer(range(n), n)
    best.prove(1, "a clique")
    while not best.closed:
        lower, upper = int(best.bound), int(best.cost)
        q = upper - 1 if informed else min(lower + lower // 4, (lower + upper - 1) // 2)
        search = subproblems.search(colorings(instance.host, q, is_step=True), control, "tables")
        for outlook in search.turns():
            yield outlook
            if not best.bound <= q < best.cost:
                break  # Another subsolver has decided it.
        _learn(best, q, search.best())


def _learn(best: Incumbent, q: int, decided: Incumbent) -> None:
    best.note_tables(decided)
    if decided.witness is not None:
        best.offer(decided.witness, len(set(decided.witness)))
    elif decided.closed:
        best.prove(q + 1, decided.proof)
