"""Chained Lin-Kernighan search for short tours (Lin and Kernighan 1973; Martin, Otto, Felten 1991).

A move reverses one stretch of the tour after another, for as long as it could still gain. When no
move gains, two short stretches trade places, and the search goes on from there or takes that back.
A pair that is no edge counts as a very long one. An edge at a vertex of degree two is in every
tour, and where a reversal would break one, two stretches trade places instead. Only such moves keep
the directions of a tour along arcs.
"""

from collections.abc import Iterator
from contextlib import suppress

from cliquewidth import _native
from cliquewidth.programs.path_systems import PathSystemSpace
from cliquewidth.programs.tours import TourSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.pipeline import Optimization
from cliquewidth.solving.problem import Model, Rival
from cliquewidth.solving.refusal import TooWide

_FEWEST_VERTICES = 5


def _search(model: Model[TourSpace], best: Incumbent, control: Control) -> Iterator[None]:
    if model.space.vertices < _FEWEST_VERTICES:
        return
    weights, search, own = list(map(float, model.space.edge_losses)), None, best.cost
    while True:
        if search is None or best.cost < own:
            start, own = best.witness or [], best.cost
            search = _native.lin_kernighan(
                model.graph.numbered, weights, start, control.next_seed()
            )
        if (tour := search.advance(model.turn, control.monitor)) is not None:
            best.offer(tour, own := model.cost(tour))
        yield


def _any_cycle(model: Model[TourSpace], best: Incumbent, control: Control) -> Iterator[None]:
    """In a sparse graph, the hard part may be to find any tour."""
    plain = Model(model.problem, model.graph, PathSystemSpace.of(model.graph))
    search = Optimization(plain, control.aside(None), "rivals")
    with suppress(TooWide):
        for _ in search.turns():
            yield
            if best.witness is not None:
                return
    if (found := search.best()).witness is not None:
        best.offer(found.witness, model.cost(found.witness))
    elif found.closed:
        best.prove(found.bound, found.proof, found.reason)


lin_kernighan = Rival(_search, share=2, opens=True)
any_cycle = Rival(_any_cycle, fades=False)
