"""Solves a network without its quantifiers, and rules out each solution that is wrong about one.

A judge that denies an inner solution is shown some. Each of those would also do for other values of
many outer variables, so the clause says only that one of the rest must change. For power domination
these are the fort cuts of Brimkov, Fast and Hicks (2019). The optimum under the clauses so far is a
bound. It is then patched up, with further clauses, until it is a solution.
"""

from collections.abc import Generator, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth import _native
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.instance import Instance
from cliquewidth.model.network.clauses import with_clauses
from cliquewidth.model.network.structure import Quantifier
from cliquewidth.model.objective import ByColor, Prices
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.refusals import TooWide

_PROOF = "counterexamples"
# One solution is shown at most so many, and so many stances of theirs in all.
_MOST_EXAMPLES, _MOST_STANCES = 2000, 10**7
# A search that is not done after so much work has its best solution checked, and after each time
# that it has taken so many times as long.
_FIRST_LOOK, _GROWTH = SECOND // 4, 2


def _suits(instance: Instance) -> bool:
    structure = instance.get(Network).structure if instance.has(Network) else None
    return structure is not None and bool(structure.quantifiers) and structure.edges is not None


@subsolver(_suits, share=8, fades=False, has_children=True)
def counterexamples(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    rounds = _Rounds(instance, best, control)
    with suppress(TooWide):
        while not best.closed:
            wrong = yield from rounds.search(None)
            while wrong is not None and not best.closed:
                wrong = yield from rounds.search(wrong)


class _Rounds:
    def __init__(self, instance: Instance, best: Incumbent, control: Control) -> None:
        self._instance, self._best, self._control = instance, best, control
        self._network = instance.get(Network)
        self._structure = self._network.structure
        self._clauses: dict[bytes, NDArray[Any]] = {}
        self._patience = _FIRST_LOOK
        self._wideners = {
            one.judge: _native.Widener(one.inner.native, one.inner_rests)
            for one in self._structure.quantifiers
        }

    def search(self, start: NDArray[Any] | None) -> Generator[None, None, NDArray[Any] | None]:
        """Returns the colours that it has found, if they have brought new clauses.

        From such a `start`, it keeps all that has a price, and proves nothing.
        """
        control, best = self._control, self._best
        inner = control.aside(None)
        inner.solving = inner.anytime = False
        search = subproblems.search(
            self._relaxed(start), inner, "children" if start is None else "turns"
        )
        look_at = control.monitor.work + (self._patience if start is None else _FIRST_LOOK)
        try:
            for _ in search.turns():
                yield
                if start is None and search.progress[0] <= best.bound:
                    break
                if control.monitor.work < look_at:
                    continue
                if (wrong := self._learn(search.best(), start)) is not None or start is not None:
                    return wrong
                self._patience *= _GROWTH
                look_at = control.monitor.work + self._patience
        finally:
            search.stop()
        best.note_tables(found := search.best())
        wrong = self._learn(found, start)
        yield
        return wrong

    def _learn(self, found: Incumbent, start: NDArray[Any] | None) -> NDArray[Any] | None:
        if start is None:
            self._best.prove(found.bound, _PROOF)
        if found.witness is None or found.cost >= self._best.cost:
            return None
        colors = np.array(found.witness[: self._structure.size])
        stances = colors % self._structure.stances
        clauses = [c for one in self._structure.quantifiers for c in self._against(one, stances)]
        if not clauses:
            self._best.offer(colors.tolist(), int(found.cost))
        self._clauses.update((clause.tobytes(), clause) for clause in clauses)
        return colors if clauses else None

    def _relaxed(self, start: NDArray[Any] | None) -> Instance:
        structure, count = self._structure, len(self._clauses)
        prices, allowed = cast(Prices, self._instance.objective), self._network.allowed
        if start is not None:
            is_free = prices.of_some(slice(None), start) == 0
            kept = np.repeat(is_free, structure.stances)
            kept[structure.starts[:-1] + start % structure.stances] = True
            allowed = allowed & kept
        relaxed = with_clauses(replace(structure, quantifiers=()), list(self._clauses.values()))
        kinds, rows = prices.table
        table = ByColor([*kinds, *[len(rows)] * count], [*rows, [0]])
        objective = replace(prices, table=table, losses=[0] * relaxed.size)
        network = Network(relaxed, np.concatenate([allowed, np.ones(count, np.uint8)]), 1)
        self._control.monitor.spend(SECOND // 1000 + 500 * relaxed.size)
        return replace(self._instance, objective=objective, constraints=(network,))

    def _against(self, quantifier: Quantifier, stances: NDArray[Any]) -> Iterator[NDArray[Any]]:
        """Clauses that these stances break, if the judge is wrong."""
        structure, inner, shows = self._structure, quantifier.inner, quantifier.outer_shows
        claim = stances[quantifier.judge]
        most = min(_MOST_EXAMPLES, _MOST_STANCES // inner.size + 1)
        examples = self._network.inner_solutions(
            self._instance, quantifier, stances, 1 if claim else most
        )
        firsts = structure.starts[:-1].repeat(structure.stances)

        def clause(differs: NDArray[Any]) -> NDArray[Any]:
            differs[structure.starts[quantifier.judge] + 1 - claim] = True
            return np.flatnonzero(differs & self._network.allowed.astype(bool))

        if claim and not len(examples):
            yield clause(shows != shows[structure.starts[:-1] + stances].repeat(structure.stances))
        places = structure.starts[:-1].repeat(inner.stances) + quantifier.inner_shows
        for example in () if claim else examples:
            wide = self._wideners[quantifier.judge].widened(example, self._control.monitor)
            (is_covered := np.zeros(len(shows), bool))[places[wide.astype(bool)]] = True
            yield clause(~is_covered[firsts + shows])
