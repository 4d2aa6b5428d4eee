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
from cliquewidth.methods import subproblems
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_tour
from cliquewidth.model.constraints.route import cycles
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.refusals import TooWide

_FEWEST_VERTICES = 5


@subsolver(is_tour, share=2, opens=True)
def lin_kernighan(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    if instance.vertices < _FEWEST_VERTICES:
        return
    weights, search, own = list(map(float, instance.edge_losses)), None, best.cost
    while True:
        if search is None or best.cost < own:
            start, own = best.witness or [], best.cost
            search = _native.lin_kernighan(
                instance.graph.numbered, weights, start, control.next_seed()
            )
        if (tour := search.advance(instance.turn, control.monitor)) is not None:
            best.offer(tour, own := instance.cost(tour))
        yield


@subsolver(is_tour, fades=False)
def any_cycle(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    """In a sparse graph, the hard part may be to find any tour."""
    search = subproblems.search(cycles(instance.graph), control.aside(None), "turns")
    with suppress(TooWide):
        for _ in search.turns():
            yield
            if best.witness is not None:
                return
    if (found := search.best()).witness is not None:
        best.offer(found.witness, instance.cost(found.witness))
    elif found.closed:
        best.prove(found.bound, found.proof, found.reason)
